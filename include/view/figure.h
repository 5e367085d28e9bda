/* The paper's figures as slides. */
#pragma once

#include "study/figure_data.h"
#include "view/view_options.h"

/* Fills the canvas, with margins. Of the options it reads the title. */
void figure_draw(Canvas *canvas, const Figure *figure, const ViewOptions *options);
