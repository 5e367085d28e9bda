/* What the methods share. */
#pragma once

#include "solver/methods.h"

/* A problem with what is settled taken out, so that every link left is a real choice. */
typedef struct {
    const Problem *problem;
    int n;
    double temperature; /* 2 / beta */
    /* n x n, less an amount for each end whose degree is exact, which changes no V and keeps the
     * weights near 1. INFINITY for a link that is no choice. */
    double *cost;
    bool *fixed;   /* n x n: in every configuration */
    int *need;     /* n: of each degree, what the fixed links leave */
    double *guess; /* n: the paper's potential, less that amount */
} OpenLinks;

/* paper may be NULL, which leaves the costs as they are. */
OpenLinks open_links_new(const Problem *problem, const ThermalState *paper);
void open_links_clear(OpenLinks *open);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OpenLinks, open_links_clear)

typedef struct {
    const char *origin;
    bool sees_tours;
    /* Why it cannot take the problem, to follow its name; or NULL. */
    const char *(*obstacle)(const Problem *problem);
    /* Fills in v, n x n and all zeros, for the open links; and the state's entropy, work and
     * doubts. */
    bool (*solve)(const MethodTask *task, const OpenLinks *open, double *v, ThermalState *state,
                  Error *error);
} Method;

extern const Method sinkhorn_method, bethe_method, exact_method, metropolis_method;

static inline bool method_goes_on(const MethodTask *task, Error *error)
{
    return task->stop == NULL || !atomic_load(task->stop) ||
           error_set(error, ERROR_CANCELLED, "interrupted");
}

/* The largest error in a degree, of V on the open links. */
double open_links_residual(const OpenLinks *open, const double *v);

/* Fills in the state's energy, undecided agents and likely links from all of its V, n x n. */
void state_summarise(ThermalState *state, const Problem *problem, const double *v);
