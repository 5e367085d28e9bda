#include "terminal/pace.h"

typedef struct {
    double seconds;       /* for the whole stage */
    double longest_dwell; /* so that a stage of few frames does not crawl */
} StagePace;

static const StagePace PACES[STAGE_COUNT] = {
    [STAGE_COOL] = {15, 0.4},  [STAGE_REPAIR] = {12, 0.8}, [STAGE_MERGE] = {14, 0.9},
    [STAGE_POLISH] = {8, 0.7}, [STAGE_PROVE] = {12, 0.5},
};

/* Time to read the sentence that ends a stage. */
static const double STAGE_END_DWELL = 2.5;
/* Time to see an average build up. */
static const double CHAIN_DWELL = 1.5;

double pace_dwell(const Timeline *timeline, int index)
{
    Stage stage = timeline_frame(timeline, index)->stage;
    if (index + 1 < timeline_count(timeline) &&
        timeline_frame(timeline, index + 1)->stage != stage) {
        return STAGE_END_DWELL;
    }
    if (timeline_settings(timeline)->method == METHOD_METROPOLIS) {
        return CHAIN_DWELL;
    }
    return fmin(PACES[stage].seconds / timeline_span(timeline, stage).count,
                PACES[stage].longest_dwell);
}
