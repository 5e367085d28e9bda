/* All that one run of the ensemble command yields: an ensemble for each N and beta of a sweep. */
#pragma once

#include "study/ensemble.h"

enum { STUDY_MAX_POINTS = 400, STUDY_MAX_SAMPLES = 20000000 };

typedef struct {
    char *problem; /* as --problem spells it */
    char *costs;   /* as --costs spells it */
    MethodId method;
    char *identity;   /* the options that decide the instances; shards must agree on it */
    int realisations; /* at each point, over all shards */
    Shard shard;
    GPtrArray *points; /* of Ensemble, owned */
    double seconds;    /* summed over the shards */
    bool interrupted;
} Study;

/* With no points yet. It copies the texts. */
Study *study_new(const char *problem, const char *costs, const char *identity, int realisations,
                 Shard shard);
void study_free(Study *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Study, study_free)

/* A new string for Study.identity. It covers the contents of the files that the recipe has read. */
char *study_identity(const Recipe *recipe);

static inline Ensemble *study_point(const Study *study, int index)
{
    return g_ptr_array_index(study->points, index);
}

/* The whole study, from each of its shards exactly once, in any order. Missing, doubled and
 * mismatched shards are an ERROR_INPUT, which calls them by their `names`. */
Study *study_merge(const Study *const *shards, const char *const *names, int count, Error *error);
