/* The parts of the inspector. */
#pragma once

#include "view/scene.h"

/* Both take a link, not an agent alone. */

/* Works out V_ij in numbers at the top of area, in the fullest form that fits its width and
 * leaves `spare` lines. Returns the height used. */
double inspector_draw_formula(Canvas *canvas, Rect area, const Scene *scene, Selected link,
                              int spare);

/* Row i of V: the likeliest partners, j among them, and the sum. */
void inspector_draw_row(Canvas *canvas, Rect area, const Scene *scene, Selected link);
