#include "export/film/film_frames.h"

#include "solver/dial.h"

/* Each thread holds a page of pixels, and together they hold no more than this. */
static const double MAX_PIXELS_AT_ONCE = 150e6;

bool film_check_stop(const Film *film, Error *error)
{
    return film->stop == NULL || !atomic_load(film->stop) ||
           error_set(error, ERROR_CANCELLED, "interrupted; nothing was written");
}

/* A frame of the timeline, or where beta is set the equilibrium there. */
typedef struct {
    int index;
    double beta;
} Cue;

static void add_cue(GArray *cues, int index, double beta)
{
    const Cue cue = {index, beta};
    g_array_append_val(cues, cue);
}

static double beta_at(const Timeline *timeline, int index)
{
    return timeline_frame(timeline, index)->state->beta;
}

static double cue_beta(const Timeline *timeline, Cue cue)
{
    return cue.beta > 0 ? cue.beta : beta_at(timeline, cue.index);
}

/* Every frame up to the shot's moment. */
static bool cue_whole_run(const Film *film, GArray *cues, Error *error)
{
    const int last = shot_frame_index(film->shot, film->timeline, error);
    const double beta = film->shot->recipe->settings.beta;
    for (int index = 0; index <= last; index++) {
        if (beta == 0 || beta_at(film->timeline, index) < beta) {
            add_cue(cues, index, 0);
        }
    }
    if (beta > 0) {
        add_cue(cues, last, beta);
    }
    return last >= 0;
}

/* Where the position-th of count lies from 0 to length - 1. One alone is the last. */
static double spread(int position, int count, int length)
{
    return count == 1 ? length - 1 : (double)position * (length - 1) / (count - 1);
}

static int count_cooling(const Timeline *timeline, const Cue *run, int length)
{
    int count = 0;
    while (count < length && timeline_frame(timeline, run[count].index)->stage == STAGE_COOL) {
        count++;
    }
    return count;
}

/* Where more frames are wanted than the run has, the extra ones are new values of beta within the
 * cool stage, so that none is shown twice. */
static void cue_exactly(const Film *film, const Cue *run, int length, GArray *cues)
{
    const int cooling = count_cooling(film->timeline, run, length);
    if (film->count <= length || cooling < 2) {
        for (int i = 0; i < film->count; i++) {
            g_array_append_val(cues, run[lround(spread(i, film->count, length))]);
        }
        return;
    }
    const int stretched = cooling + film->count - length;
    for (int i = 0; i < stretched; i++) {
        const double place = spread(i, stretched, cooling);
        const int before = (int)place;
        if (place == before) {
            g_array_append_val(cues, run[before]);
        } else {
            const double hot = cue_beta(film->timeline, run[before]);
            const double cold = cue_beta(film->timeline, run[before + 1]);
            add_cue(cues, run[before].index, hot * pow(cold / hot, place - before));
        }
    }
    g_array_append_vals(cues, run + cooling, (guint)(length - cooling));
}

static bool cue_film(const Film *film, GArray *cues, Error *error)
{
    for (int i = 0; i < film->beta_count; i++) {
        add_cue(cues, 0, film->betas[i]);
    }
    if (film->beta_count > 0) {
        return true;
    }
    if (film->count == 0) {
        return cue_whole_run(film, cues, error);
    }
    g_autoptr(GArray) run = g_array_new(false, false, sizeof(Cue));
    if (!cue_whole_run(film, run, error)) {
        return false;
    }
    cue_exactly(film, &g_array_index(run, Cue, 0), (int)run->len, cues);
    return true;
}

/* A new dial each time gives the very numbers that `export --beta` gives. */
static Frame *solve_at(const Film *film, double beta, Error *error)
{
    g_autoptr(Dial) dial = dial_new(film->timeline, film->stop);
    return film_check_stop(film, error) ? dial_frame(dial, beta, error) : NULL;
}

static bool load_frame(const Film *film, Cue cue, ShotFrame *found, Error *error)
{
    found->index = cue.index;
    if (cue.beta > 0) {
        found->frame = found->dialled = solve_at(film, cue.beta, error);
    } else {
        found->frame = timeline_frame(film->timeline, cue.index);
    }
    return found->frame != NULL;
}

bool film_frames_load(FilmFrames *sequence, const Film *film, Error *error)
{
    g_autoptr(GArray) cues = g_array_new(false, false, sizeof(Cue));
    if (!view_options_check(&film->shot->view, timeline_problem(film->timeline), error) ||
        !cue_film(film, cues, error)) {
        return false;
    }
    *sequence =
        (FilmFrames){.film = film, .frames = g_new0(ShotFrame, cues->len), .count = (int)cues->len};
    for (int i = 0; i < sequence->count; i++) {
        if (!load_frame(film, g_array_index(cues, Cue, i), &sequence->frames[i], error)) {
            return false;
        }
    }
    const double pinned_beta = film->shot->view.pinned_beta;
    sequence->pinned = pinned_beta > 0 ? solve_at(film, pinned_beta, error) : NULL;
    return pinned_beta == 0 || sequence->pinned != NULL;
}

void film_frames_clear(FilmFrames *sequence)
{
    for (int i = 0; i < sequence->count; i++) {
        shot_frame_clear(&sequence->frames[i]);
    }
    g_clear_pointer(&sequence->pinned, dial_frame_free);
    g_free(sequence->frames);
    *sequence = (FilmFrames){0};
}

Scene film_frames_scene(const FilmFrames *sequence, int position, SceneCache *cache)
{
    const ShotFrame *found = &sequence->frames[position];
    return (Scene){
        .timeline = sequence->film->timeline,
        .cache = cache,
        .options = &sequence->film->shot->view,
        .frame = found->frame,
        .index = found->dialled != NULL ? OFF_TIMELINE : found->index,
        .pinned = sequence->pinned,
    };
}

static int thread_count(const FilmFrames *sequence)
{
    const Film *film = sequence->film;
    const int asked = film->shot->recipe->settings.threads;
    const int affordable = (int)(MAX_PIXELS_AT_ONCE / film->page.width / film->page.height);
    const int wanted = asked > 0 ? asked : (int)g_get_num_processors();
    return CLAMP(wanted, 1, MIN(sequence->count, affordable));
}

bool film_frames_play(const FilmFrames *sequence, Projector *projector, Error *error)
{
    const Film *film = sequence->film;
    atomic_bool failed = false;
#pragma omp parallel num_threads(thread_count(sequence))
    {
        SceneCache *cache = scene_cache_new();
#pragma omp for ordered schedule(dynamic)
        for (int position = 0; position < sequence->count; position++) {
            const Scene scene = film_frames_scene(sequence, position, cache);
            Error cause = {0};
            GBytes *bytes = !failed && film_check_stop(film, &cause)
                                ? projector->render(projector, &scene, &cause)
                                : NULL;
#pragma omp ordered
            if (!failed) {
                if (bytes == NULL ||
                    !projector->store(projector, position, &scene, bytes, &cause)) {
                    *error = cause;
                    failed = true;
                } else if (film->progress != NULL) {
                    film->progress(position + 1, sequence->count);
                }
            }
            g_bytes_unref(bytes);
        }
        scene_cache_free(cache);
    }
    return !failed && film_check_stop(film, error);
}
