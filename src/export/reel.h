/* The frames that a film shows, in order, and a way to draw them on every core. */
#ifndef FERMISCOPE_EXPORT_REEL_H
#define FERMISCOPE_EXPORT_REEL_H

#include "export/film.h"
#include "view/scene.h"

/* Declare as `g_auto(Reel) reel = {0};`. */
typedef struct {
    const Film *film;
    ShotFrame *frames;
    int count;
    Frame *pinned;
} Reel;

/* Picks the frames, and solves those that lie between the timeline's. */
bool reel_load(Reel *reel, const Film *film, Error *error);
void reel_clear(Reel *reel);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reel, reel_clear)

Scene reel_scene(const Reel *reel, int position, SceneCache *cache);

/* Embed this as the first member of a struct that holds the destination. */
typedef struct Projector Projector;
struct Projector {
    /* Called for many frames at once. Returns the frame's bytes, or NULL. */
    GBytes *(*render)(const Projector *self, const Scene *scene, Error *error);
    /* Called for one frame at a time, in order. */
    bool (*store)(Projector *self, int position, const Scene *scene, GBytes *bytes, Error *error);
};

bool reel_play(const Reel *reel, Projector *projector, Error *error);

/* Fails with ERROR_CANCELLED once the film's flag is set. */
bool film_check_stop(const Film *film, Error *error);

#endif
