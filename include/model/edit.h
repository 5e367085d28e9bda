/* What if: one change to an instance. */
#pragma once

#include "model/problem.h"

typedef enum { EDIT_COST, EDIT_FORBID, EDIT_FORCE, EDIT_MOVE } EditKind;

/* In the user's terms, so that it means the same before and after the problem is loaded. */
typedef struct {
    EditKind kind;
    int first, second; /* as problem_number gives them; bipartite: a row and a column */
    double cost;       /* EDIT_COST, in the user's sign; it also lifts a ban or a force */
    double x, y;       /* EDIT_MOVE: the new place of agent `first`, counted over both sides */
} Edit;

/* From agents as the problem counts them. cost, in the user's sign, is for EDIT_COST only. */
Edit edit_of_link(const Problem *problem, EditKind kind, Link link, double cost);
Edit edit_of_move(int agent, double x, double y);

/* As --edit spells it: "cost:3,7,0.25", "forbid:3,7", "force:3,7" or "move:3,0.5,0.5". */
bool edit_parse(const char *text, Edit *edit, Error *error);
char *edit_text(const Edit *edit);

/* On failure the problem is unchanged. It does not ask whether the problem stays feasible. */
bool edit_apply(const Edit *edit, Problem *problem, Error *error);

/* Each Edit of the array in turn, up to the first that fails. */
bool edits_apply(const GArray *edits, Problem *problem, Error *error);
