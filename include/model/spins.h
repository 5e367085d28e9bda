/* The spin glass of the paper's last appendix: H is the sum over i < j of E_ij s_i s_j.
 * A link joins two aligned spins, so given spins fix the degrees, and A = 2 V - 1 stands for
 * s_i s_j. Energies here are in the user's sign. */
#ifndef FERMISCOPE_MODEL_SPINS_H
#define FERMISCOPE_MODEL_SPINS_H

#include "model/problem.h"

enum { SPINS_MAX = 500, SPINS_MAX_ENUMERATED = 24 };

/* Our beta is this many times the appendix's. */
enum { SPINS_BETA_RATIO = 4 };

/* Reads "+--+" or "1,-1,-1,1" as signed bytes of 1 and -1; NULL for other text. */
GByteArray *spins_parse(const char *text);

/* H of any spins. */
double spins_energy(const Problem *problem, const signed char *spins);

/* The sum of E_ij A_ij, from an energy, cost or bound over links in the minimised sign. */
double spins_energy_of_links(const Problem *problem, double energy);

/* The true ground state, by trying all spins; n is at most SPINS_MAX_ENUMERATED. Fills spins, which
 * holds n, and returns its H. */
double spins_ground_state(const Problem *problem, signed char *spins);

/* The largest error in the appendix's equation, at our beta. */
double spins_residual(const Problem *problem, double beta, const double *mu);

/* How many triangles links frustrate: those that no spins could give, as they have two links or
 * none. Links are a spin configuration just where this is 0. */
long spins_frustrated_triangles(const Problem *problem, Links links);

#endif
