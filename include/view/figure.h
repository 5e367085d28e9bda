/* The paper's figures as slides. */
#ifndef FERMISCOPE_VIEW_FIGURE_H
#define FERMISCOPE_VIEW_FIGURE_H

#include "solver/figure.h"
#include "view/options.h"

/* Fills the canvas, with margins. Of the options it reads the title. */
void figure_draw(Canvas *canvas, const Figure *figure, const ViewOptions *options);

#endif
