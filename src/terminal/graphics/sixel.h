/* DEC's pictures, in bands of six rows. */
#pragma once

#include "terminal/graphics/protocols.h"

/* Leaves out the rows below the last whole band of six. */
void sixel_encode(const Pixels *pixels, Box part, GString *bytes);
