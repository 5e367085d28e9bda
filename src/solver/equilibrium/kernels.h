/* The solver's inner loops, compiled for several instruction sets and chosen at run time.
 * Every path does the same arithmetic in the same order, so all give the same bits. */
#pragma once

/* Beyond this r / T, V is 0 or 1 for every purpose, and products of V stay normal numbers. */
enum { FERMI_CLAMP = 120 };

typedef enum { KERNELS_PORTABLE, KERNELS_AVX2, KERNELS_AVX512, KERNEL_PATH_COUNT } KernelPath;

typedef struct {
    const char *name;

    /* v = 1 / (1 + exp(u - t du)) and w = v (1 - v). du is not read where t is 0. */
    void (*fermi)(const double *u, const double *du, double t, int count, double *v, double *w);

    /* Lists each j in [from, to) with cost[j] < own + top[j], and returns how many. */
    int (*below)(const double *cost, const double *top, double own, int from, int to, int *found);

    /* INFINITY for no values. */
    double (*minimum)(const double *values, int count);

    /* least[j] = min(least[j], values[j] - shift) */
    void (*lower)(double *least, const double *values, double shift, int count);
    double (*dot)(const double *a, const double *b, int count);

    /* out = a + factor b, and out = a b; out may be either input. */
    void (*combine)(double *out, const double *a, double factor, const double *b, int count);
    void (*scale)(double *out, const double *a, const double *b, int count);
} Kernels;

/* NULL where this processor cannot run the path. */
const Kernels *kernels_for(KernelPath path);

/* The widest path that this processor runs. */
const Kernels *kernels_best(void);
