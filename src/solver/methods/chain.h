/* One configuration, changed a little at a time by Metropolis's rule. Where few links are allowed,
 * swaps among them alone cannot reach every configuration. So a chain may break the rules at a
 * penalty, and counts only while it breaks none. */
#pragma once

#include "solver/methods/method.h"

typedef struct {
    const OpenLinks *open;
    uint64_t dice;
    int *tour;   /* for a tour; else NULL, and the next three serve */
    Links links; /* the open links in use */
    bool *used;  /* n x n */
    int *room;   /* n: what each agent could still take */
    bool has_limits;
    int faults; /* forbidden links in use, and fixed ones that a tour lacks */
    double penalty;
} Chain;

/* start is any links that meet the degrees; a tour needs none. */
Chain chain_new(const OpenLinks *open, Links start, uint64_t seed);
void chain_clear(Chain *chain);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Chain, chain_clear)

/* About a step for each link. */
int chain_sweep_length(const Chain *chain);
void chain_sweep(Chain *chain, double temperature);

/* Cools from hot to cold over so many sweeps, and tunes the penalty so that it is often paid and
 * often not. */
void chain_cool(Chain *chain, double hot, double cold, long sweep, long sweeps);

/* A temperature at which the costs hardly matter. */
double chain_hot_temperature(const OpenLinks *open);

/* Of a chain without faults: its open links, lent until the next call; and all its links, new and
 * sorted. */
Links chain_open_links(Chain *chain);
Links chain_configuration(Chain *chain);
