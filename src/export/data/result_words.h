/* Lines of the summary for wishes and for amounts. */
#pragma once

#include "model/kind.h"
#include "solver/timeline.h"

/* In place of the list of links, where the problem has a better way to give them. */
void result_list_in_words(const Problem *problem, const Solution *solution, Report *report);

/* After the links. */
void result_sum_up(const Problem *problem, const Solution *solution, Report *report);
