/* A finished run of a random instance, ready to draw. */
#pragma once

#include "view/scene.h"

typedef struct {
    Problem *problem;
    Timeline *timeline;
    SceneCache *cache;
    ViewOptions options;
} TestFilm;

/* options as for random_problem: "n=12 k=2". */
TestFilm test_film_of(const char *options);
void test_film_clear(TestFilm *film);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TestFilm, test_film_clear)

Scene test_film_scene(const TestFilm *film, int index);
