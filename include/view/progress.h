/* Long work, as a terminal shows it while it runs. */
#pragma once

#include "study/ensemble.h"
#include "view/chart.h"

/* One line: a bar, the count, and the time that is left. */
void progress_draw_bar(Canvas *canvas, Rect row, long done, long total, double seconds);

/* The histogram of U so far, beside its mean and the theory. The ensemble may be running. `axis`
 * starts as zeros and is kept between calls, so that the bins stay where they are. */
void progress_draw_histogram(Canvas *canvas, Rect area, const Ensemble *ensemble, Axis *axis);
