/* Included by kernels.c once for each instruction set, with the macros that it undefines.
 * exp is worked out here because the C library's vector versions round differently on each path. */

typedef double NAMED(Reals) __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t NAMED(Bits) __attribute__((vector_size(LANES * sizeof(double))));
#define Reals NAMED(Reals)
#define Bits NAMED(Bits)
#define PICK(mask, yes, no) ((Reals)(((mask) & (Bits)(yes)) | (~(mask) & (Bits)(no))))

TARGET static inline Reals NAMED(load)(const double *from)
{
    Reals lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

/* exp(-a) for 0 <= a <= FERMI_CLAMP, to about 1e-14. */
TARGET static inline Reals NAMED(decay)(Reals a)
{
    const Reals shifted = ROUNDING_SHIFT - a * M_LOG2E;
    const Reals f = (ROUNDING_SHIFT - shifted) * M_LN2 - a;
    const Reals f2 = f * f;
    const Reals f4 = f2 * f2;
    const Reals low = (1 + f) + f2 * (1.0 / 2 + f * (1.0 / 6));
    const Reals middle = (1.0 / 24 + f * (1.0 / 120)) + f2 * (1.0 / 720 + f * (1.0 / 5040));
    const Reals high =
        (1.0 / 40320 + f * (1.0 / 362880)) + f2 * (1.0 / 3628800 + f * (1.0 / 39916800));
    const Bits exponent = ((Bits)shifted + EXPONENT_BIAS) & EXPONENT_MASK;
    return (low + f4 * (middle + f4 * high)) * (Reals)(exponent << MANTISSA_BITS);
}

TARGET static inline void NAMED(fermi_lanes)(Reals u, double *v, double *w)
{
    const Reals clamp = (Reals){0} + (double)FERMI_CLAMP;
    const Reals size = (Reals)((Bits)u & INT64_MAX);
    const Reals e = NAMED(decay)(PICK((Bits)(size < clamp), size, clamp));
    const Reals large = 1 / (1 + e);
    const Reals small = e * large;
    const Reals chance = PICK((Bits)(u > 0), small, large);
    const Reals variance = small * large;
    memcpy(v, &chance, sizeof chance);
    memcpy(w, &variance, sizeof variance);
}

TARGET static void NAMED(fermi)(const double *u, const double *du, double t, int count, double *v,
                                double *w)
{
    int at = 0;
    for (; at + LANES <= count; at += LANES) {
        const Reals here = NAMED(load)(u + at);
        NAMED(fermi_lanes)(t == 0 ? here : here - t * NAMED(load)(du + at), v + at, w + at);
    }
    double last_v[LANES] = {0};
    double last_w[LANES];
    for (int lane = 0; at + lane < count; lane++) {
        last_v[lane] = t == 0 ? u[at + lane] : u[at + lane] - t * du[at + lane];
    }
    NAMED(fermi_lanes)(NAMED(load)(last_v), last_v, last_w);
    for (int lane = 0; at + lane < count; lane++) {
        v[at + lane] = last_v[lane];
        w[at + lane] = last_w[lane];
    }
}

TARGET static int NAMED(below)(const double *cost, const double *top, double own, int from, int to,
                               int *found)
{
    int count = 0;
    int j = from;
    for (; j + SCAN_BLOCK <= to; j += SCAN_BLOCK) {
        uint32_t hits = 0;
#pragma GCC unroll 16
        for (int lane = 0; lane < SCAN_BLOCK; lane += LANES) {
            const Reals limit = own + NAMED(load)(top + j + lane);
            hits |= (uint32_t)LESS(NAMED(load)(cost + j + lane), limit) << lane;
        }
        for (; hits != 0; hits &= hits - 1) {
            found[count++] = j + __builtin_ctz(hits);
        }
    }
    for (; j < to; j++) {
        found[count] = j;
        count += cost[j] < own + top[j];
    }
    return count;
}

TARGET static double NAMED(minimum)(const double *values, int count)
{
    Reals even = (Reals){0} + (double)INFINITY;
    Reals odd = even;
    int at = 0;
    for (; at + 2 * LANES <= count; at += 2 * LANES) {
        const Reals first = NAMED(load)(values + at);
        const Reals second = NAMED(load)(values + at + LANES);
        even = PICK((Bits)(first < even), first, even);
        odd = PICK((Bits)(second < odd), second, odd);
    }
    double least = INFINITY;
    for (int lane = 0; lane < LANES; lane++) {
        least = MIN(least, MIN(even[lane], odd[lane]));
    }
    for (; at < count; at++) {
        least = MIN(least, values[at]);
    }
    return least;
}

TARGET static void NAMED(lower)(double *least, const double *values, double shift, int count)
{
    int at = 0;
    for (; at + LANES <= count; at += LANES) {
        const Reals old = NAMED(load)(least + at);
        const Reals offered = NAMED(load)(values + at) - shift;
        const Reals lesser = PICK((Bits)(offered < old), offered, old);
        memcpy(least + at, &lesser, sizeof lesser);
    }
    for (; at < count; at++) {
        least[at] = MIN(least[at], values[at] - shift);
    }
}

/* Always DOT_SUMS running sums, however many of them fit in a register. */
TARGET static double NAMED(dot)(const double *a, const double *b, int count)
{
    Reals sums[DOT_SUMS / LANES] = {{0}};
    int at = 0;
    for (; at + DOT_SUMS <= count; at += DOT_SUMS) {
#pragma GCC unroll 8
        for (int lane = 0; lane < DOT_SUMS; lane += LANES) {
            sums[lane / LANES] += NAMED(load)(a + at + lane) * NAMED(load)(b + at + lane);
        }
    }
    double s[DOT_SUMS];
    memcpy(s, sums, sizeof s);
    double rest = 0;
    for (; at < count; at++) {
        rest += a[at] * b[at];
    }
    return ((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7])) + rest;
}

TARGET static void NAMED(combine)(double *out, const double *a, double factor, const double *b,
                                  int count)
{
    int at = 0;
    for (; at + LANES <= count; at += LANES) {
        const Reals sum = NAMED(load)(a + at) + factor * NAMED(load)(b + at);
        memcpy(out + at, &sum, sizeof sum);
    }
    for (; at < count; at++) {
        out[at] = a[at] + factor * b[at];
    }
}

TARGET static void NAMED(scale)(double *out, const double *a, const double *b, int count)
{
    int at = 0;
    for (; at + LANES <= count; at += LANES) {
        const Reals product = NAMED(load)(a + at) * NAMED(load)(b + at);
        memcpy(out + at, &product, sizeof product);
    }
    for (; at < count; at++) {
        out[at] = a[at] * b[at];
    }
}

static const Kernels NAMED(table) = {
    PATH_NAME,    NAMED(fermi), NAMED(below),   NAMED(minimum),
    NAMED(lower), NAMED(dot),   NAMED(combine), NAMED(scale),
};

#undef PATH_NAME
#undef Reals
#undef Bits
#undef PICK
#undef LANES
#undef TARGET
#undef NAMED
#undef LESS
