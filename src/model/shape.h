/* The parts of problem_shape. Each takes what it needs out of the source. */
#ifndef FERMISCOPE_MODEL_SHAPE_H
#define FERMISCOPE_MODEL_SHAPE_H

#include "model/source.h"

/* A seating or nestedness problem. */
Problem *shape_arrangement(ProblemKind kind, Source *source, const Recipe *recipe, Error *error);

/* Parses the degrees that the recipe spells out, where the source has none from a file. */
bool shape_read_degrees(Source *source, const Recipe *recipe, Error *error);

/* Whether --leave-one-out needs an agent "nobody" to make the degrees' sum even. */
bool shape_needs_spare(const Source *source, const Recipe *recipe);

bool shape_degrees(Problem *problem, const Source *source, const Recipe *recipe, Error *error);

/* Chooses the spins, and from them the degrees. */
bool shape_spins(Problem *problem, const Recipe *recipe, Error *error);

/* Where neither list names anybody, NULL. Else first's names and then second's, with numbers in
 * place of a list that is NULL. */
char **shape_labels(char *const *first, int first_count, char *const *second, int second_count);

/* A square table's names, from whichever edge has them; or NULL. */
char *const *shape_square_labels(const Table *table);

/* For the problems in which a missing cell means "no matter" and forbids nothing. */
void shape_blanks_as_zero(Source *source, bool count_diagonal);

#endif
