/* A frame as bytes, for the stages that a second run cannot be trusted to repeat. */
#pragma once

#include "export/metadata.h"

GBytes *kept_frame_save(const Frame *frame, const Problem *problem);

/* Any bytes are safe, but what they give may be nonsense: see kept_frame_for. */
KeptFrame *kept_frame_load(GBytes *bytes);
void kept_frame_free(KeptFrame *kept);

/* NULL unless the frame is one that a run of this problem could hold. */
const Frame *kept_frame_for(const KeptFrame *kept, const Problem *problem);
