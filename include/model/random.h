/* Seeded random numbers, the same on every machine. */
#pragma once

#include <glib.h>
#include <gsl/gsl_rng.h>
#include <stdint.h>

/* Streams below this are the realisations of an ensemble; other uses count up from it. */
#define RANDOM_STREAM_OTHER UINT32_C(0x80000000)

/* A generator that is cheap to make. For one seed, no two streams start alike. */
gsl_rng *random_new(uint64_t seed, uint32_t stream);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_rng, gsl_rng_free)

/* A one-to-one hash whose every output bit depends on every input bit (SplitMix64). */
static inline uint64_t random_mix(uint64_t x)
{
    x += UINT64_C(0x9e3779b97f4a7c15);
    x = (x ^ (x >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94d049bb133111eb);
    return x ^ (x >> 31);
}
