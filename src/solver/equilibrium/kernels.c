#include "solver/equilibrium/kernels.h"

#include <glib.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

/* Adding 1.5 * 2^52 rounds to a whole number and leaves it in the low bits. */
static const double ROUNDING_SHIFT = 0x1.8p52;

enum { MANTISSA_BITS = 52, EXPONENT_BIAS = 1023, EXPONENT_MASK = 0x7FF };
enum { SCAN_BLOCK = 16, DOT_SUMS = 8 };

#define PATH_NAME "portable"
#define LANES 2
#define TARGET
#define NAMED(name) name##_portable
#define LESS(a, b) (((a)[0] < (b)[0]) | ((a)[1] < (b)[1]) << 1)
#include "solver/equilibrium/kernels_body.h"

#if defined(__x86_64__)
#define PATH_NAME "AVX2"
#define LANES 4
#define TARGET __attribute__((target("avx2")))
#define NAMED(name) name##_avx2
#define LESS(a, b) _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ))
#include "solver/equilibrium/kernels_body.h"

#define PATH_NAME "AVX-512"
#define LANES 8
#define TARGET __attribute__((target("avx512f")))
#define NAMED(name) name##_avx512
#define LESS(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#include "solver/equilibrium/kernels_body.h"
#endif

const Kernels *kernels_for(KernelPath path)
{
#if defined(__x86_64__)
    if (path == KERNELS_AVX512 && __builtin_cpu_supports("avx512f")) {
        return &table_avx512;
    }
    if (path == KERNELS_AVX2 && __builtin_cpu_supports("avx2")) {
        return &table_avx2;
    }
#endif
    return path == KERNELS_PORTABLE ? &table_portable : NULL;
}

const Kernels *kernels_best(void)
{
    for (KernelPath path = KERNELS_AVX512; path > KERNELS_PORTABLE; path--) {
        const Kernels *kernels = kernels_for(path);
        if (kernels != NULL) {
            return kernels;
        }
    }
    return &table_portable;
}
