/* What the kinds of problem are assembled from. */
#pragma once

#include "model/arrangement.h"
#include "model/kind.h"
#include "model/source.h"

Problem *assemble_one_side(const ProblemKind *kind, Source *source, const Recipe *recipe,
                           Error *error);
Problem *assemble_two_sides(const ProblemKind *kind, Source *source, const Recipe *recipe,
                            Error *error);

/* Gives the problem the source's listed costs. */
void take_list(Problem *problem, Source *source);

/* So many pairs differed in their two directions, and so many of those were forbidden one way. */
void note_averaging(Source *source, long unequal, long one_way);

/* Takes the plan. Preferences start at 0, and every guest may take every seat. */
Problem *assemble_arrangement(const ProblemKind *kind, int guests, Plan plan, const Recipe *recipe);

/* How many agents a list of degrees implies, as read or else as typed; 0 for none. */
int degrees_listed(Counts list, const char *text);

/* Parses the degrees that the recipe spells out, where the source has none from a file. */
bool degrees_read(Source *source, const Recipe *recipe, Error *error);

/* Whether --leave-one-out needs an agent "nobody" to make the degrees' sum even. */
bool degrees_need_spare(const ProblemKind *kind, const Source *source, const Recipe *recipe);

bool degrees_from_options(Problem *problem, const Source *source, const Recipe *recipe,
                          Error *error);

/* Where neither list names anybody, NULL. Else first's names and then second's, with numbers in
 * place of a list that is NULL. */
char **labels_of_sides(char *const *first, int first_count, char *const *second, int second_count);

/* A square table's names, from whichever edge has them; or NULL. */
char *const *labels_of_square(const Table *table);

/* For the problems in which a missing cell means "no matter" and forbids nothing. */
void count_blanks_as_zero(Source *source, bool count_diagonal);

/* Random costs are drawn, and then multiplied by sign. */
void draw_points(gsl_rng *random, Point *points, int count);
void draw_cells(gsl_rng *random, Distribution law, double sign, double *cells, size_t count);
void draw_symmetric(gsl_rng *random, Distribution law, double sign, double *table, int n,
                    size_t stride);
