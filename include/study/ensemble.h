/* Many random instances of one shape, each cooled: the paper's Algorithm 1.
 * Realisation r depends only on the recipe and r, and sums are taken in the order of r, so neither
 * threads nor shards change a bit of the result. Energies and potentials are in the user's sign. */
#pragma once

#include "model/recipe.h"
#include "study/correlation.h"
#include "study/theory.h"

#include <stdatomic.h>

/* The index-th of `count` shards, from 0, holds realisations index, index + count, and so on. */
typedef struct {
    int index, count;
} Shard;

#define SHARD_WHOLE ((Shard){0, 1})

typedef enum { SAMPLE_PENDING, SAMPLE_SOLVED, SAMPLE_FAILED } SampleState;

/* What one realisation yields. */
typedef struct {
    double energy;
    double cheapest;           /* the sum over the agents of each one's cheapest link */
    Moments agents;            /* x is the mean of an agent's cheapest 5 % of links, and y its μ */
    _Atomic SampleState state; /* set last, so that a watcher may read a running ensemble */
} Sample;

typedef struct {
    int n, k;    /* as the user counts them: n is the rows where there are two sides */
    double beta; /* 0 for the end of cooling */
    Theory theory;
    Shard shard;
    int count; /* of samples: the shard's part of the realisations */
    Sample *samples;
    int first_failed; /* a realisation, from 0, or -1 */
    Error failure;    /* of that one */

    /* After ensemble_keep_agents: the x and y of Sample.agents, n for each sample. */
    double *cheap_costs, *potentials;
} Ensemble;

/* Room for a shard's part of the realisations, all pending. */
Ensemble *ensemble_new(int realisations, Shard shard, Error *error);

/* The same, described as instances shaped like `problem` at the recipe's beta. Refuses the kinds of
 * problem that have no U_beta. */
Ensemble *ensemble_for(const Problem *problem, const Recipe *recipe, int realisations, Shard shard,
                       Error *error);
void ensemble_free(Ensemble *ensemble);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ensemble, ensemble_free)

bool ensemble_keep_agents(Ensemble *ensemble, Error *error);

/* The realisation, from 0, that a sample holds. */
int ensemble_realisation(const Ensemble *ensemble, int sample);

typedef struct EnsembleWatcher EnsembleWatcher;

/* Embed it as a first member. Both fields may be NULL. */
struct EnsembleWatcher {
    const atomic_bool *stop;
    /* Called on the caller's thread between realisations, several times a second. Work that is
     * no ensemble passes NULL. */
    void (*show)(EnsembleWatcher *watcher, const Ensemble *ensemble);
    atomic_long done; /* realisations so far, over every run that it has watched */
    long total;       /* that `done` will reach, set by whoever plans the runs */
};

/* Solves every sample, on the recipe's threads. `problem` is any instance of the recipe.
 * A realisation that fails is recorded and is no failure here. Being stopped is an ERROR_CANCELLED,
 * which leaves the samples so far. */
bool ensemble_run(Ensemble *ensemble, const Problem *problem, const Recipe *recipe,
                  EnsembleWatcher *watcher, Error *error);

/* Copies a shard's samples to their places in the whole. */
void ensemble_absorb(Ensemble *whole, const Ensemble *part);

/* Over the solved samples; NAN where they are too few. */
typedef struct {
    int solved, failed;
    double mean, sd, standard_error;
    double cheapest; /* the mean of Sample.cheapest */
    Moments agents;  /* of all their agents together */
} EnsembleSummary;

EnsembleSummary ensemble_summary(const Ensemble *ensemble);

/* A new array of double: the energies of the first `most` solved samples. */
GArray *ensemble_energies(const Ensemble *ensemble, int most);
