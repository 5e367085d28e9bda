#include "model/random.h"

/* One-to-one on 32 bits: MurmurHash3's last step. */
static uint32_t scramble(uint32_t x)
{
    x = (x ^ (x >> 16)) * UINT32_C(0x85ebca6b);
    x = (x ^ (x >> 13)) * UINT32_C(0xc2b2ae35);
    return x ^ (x >> 16);
}

gsl_rng *random_new(uint64_t seed, uint32_t stream)
{
    /* GSL keeps 32 bits of a seed, so both halves of ours key a permutation of the streams. */
    const uint64_t key = random_mix(seed);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    gsl_rng_set(random, scramble(scramble(stream ^ (uint32_t)key) + (uint32_t)(key >> 32)));
    return random;
}
