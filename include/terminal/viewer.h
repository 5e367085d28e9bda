/* The live viewer. It reads and writes no files itself: the caller lends it the means. */
#ifndef FERMISCOPE_TERMINAL_VIEWER_H
#define FERMISCOPE_TERMINAL_VIEWER_H

#include "view/lesson.h"

/* Something to write, on a thread of its own. */
typedef struct {
    const Shot *shot;         /* what was on the screen */
    const Timeline *timeline; /* of the shot's instance; finished, when a whole run is asked for */
    const char *path;         /* as the user typed it; NULL leaves the name to the service */
    const atomic_bool *stop;
    atomic_int *percent; /* long work keeps this up to date */
} SaveRequest;

/* Never overwrites. Returns the path that it wrote, as a new string, or NULL. */
typedef char *SaveService(const SaveRequest *request, Error *error);

typedef struct {
    Problem *(*load)(Recipe *recipe, Error *error); /* called on any thread */
    char **(*list_examples)(void);                  /* freed with g_strfreev */
    char *(*describe_example)(const char *name);    /* freed with g_free */
    SaveService *save_picture;
    SaveService *save_instance;
    SaveService *save_run;
} ViewerServices;

typedef struct {
    const ViewerServices *services;
    const Shot *shot;     /* what to open with: it plays unless the shot names a moment */
    Problem *problem;     /* the shot's, loaded; the viewer frees it */
    const Lesson *lesson; /* or NULL; its first step is then `shot` */
    bool mouse;
} ViewerSetup;

/* Takes over the terminal until the user quits, and leaves it as it was. A signal that ends the
 * viewer is raised again once all is tidy. Without a usable terminal it fails with ERROR_INPUT. */
bool viewer_run(const ViewerSetup *setup, Error *error);

#endif
