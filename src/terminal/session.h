/* All that the viewer knows and does, apart from the terminal itself: input goes in, and a grid of
 * cells comes out. */
#ifndef FERMISCOPE_TERMINAL_SESSION_H
#define FERMISCOPE_TERMINAL_SESSION_H

#include "input.h"
#include "playhead.h"
#include "view/dashboard.h"

typedef struct Session Session;
typedef struct Dialog Dialog;
typedef struct Painter Painter;

/* What a key does. `amount` comes from the key's row of the table: a direction, or a choice. */
typedef void Action(Session *session, int amount);

/* What the arrows are for. */
typedef enum { MODE_WATCH, MODE_INSPECT, MODE_MOVE } Mode;

typedef enum {
    MESSAGE_BRIEF,
    MESSAGE_NOTE,
    MESSAGE_FILE_NOTES, /* what was understood and assumed, which must not be missed */
    MESSAGE_ERROR,
} MessageKind;

typedef struct {
    char *text; /* plain; NULL for none */
    MessageKind kind;
    double expires;
} Message;

typedef enum {
    CHANGE_EDIT,     /* the same agents: the selection and the pin stay */
    CHANGE_INSTANCE, /* other agents */
    CHANGE_STEP,     /* a step of the lesson, which brings its own look */
} ChangeKind;

/* A run that replaces the one on show once it has something to show, so a failure loses nothing. */
typedef struct {
    Playhead head; /* head.run is NULL while no change is under way */
    ChangeKind kind;
    char *announcement;
    Recipe *next; /* of an edit that waits its turn, or NULL */
} Change;

typedef struct {
    int step;
    bool revealed; /* its answer */
} Place;

typedef struct {
    const Lesson *lesson; /* or NULL */
    Place shown;
    Place wanted;   /* ahead of `shown` while its instance loads */
    char *question; /* with the numbers of its own picture, which the answer may replace */
    char *caption;  /* as last drawn, since hit tests need the same layout */
    char *caption_title;
    int lines; /* the most that the step's words have needed at this width */
} Course;

typedef enum { DRAG_NONE, DRAG_DIAL, DRAG_MOMENT, DRAG_CURSOR, DRAG_AGENT } DragKind;

typedef struct {
    DragKind kind;
    Vec start;
    int column;         /* where the mouse last was */
    int agent, partner; /* under the mouse; partner is -1 for none */
} Drag;

typedef struct {
    int columns, rows;
    ColourDepth depth;
    bool unicode;
} Display;

struct Session {
    const ViewerServices *services;
    Playhead head; /* head.run is the run on show */
    bool failure_reported;
    Change change;
    GPtrArray *retired; /* of LiveRun: replaced, and freed once nothing works on them */
    GPtrArray *saves;   /* of Save, in the order asked for */
    Course course;

    ViewOptions view;
    int speed; /* a power of two */
    PanelId focus;
    bool zoomed;
    Mode mode;
    bool inspector_added; /* to view.panels, until inspecting ends */

    int saved_edits;       /* so many of the recipe's edits are in a file */
    int edits_before_move; /* a move in many nudges is one edit */

    Display display;
    Painter *painter;
    double behind_since; /* when the picture fell behind the keys, or INFINITY */
    CellGrid *grid;      /* as last drawn */
    Dialog *dialog;      /* or NULL */
    Message message;
    Drag drag;
    bool repaint; /* the user asked for the whole screen afresh */
    bool quit;
};

/* Takes over setup->problem. */
Session *session_new(const ViewerSetup *setup, Display display);

/* Finishes the pictures and instances that wait to be saved, and stops all else. False if one of
 * those saves failed. */
bool session_close(Session *session, Error *error);

void session_resize(Session *session, Display display);
void session_input(Session *session, Input input);

/* Catches up with the clock and the workers. Returns when it next wants to be called, or INFINITY
 * to wait for input or a worker. */
double session_update(Session *session, double now);

/* Of playing, as a factor. */
double session_speed(const Session *session);

/* True while what was last asked for is not yet on show. */
bool session_is_waiting(const Session *session);

/* Valid until the next call on the session. */
Scene session_scene(const Session *session);

/* Where the dashboard goes: all but the key bar. */
Rect session_area(const Session *session);

/* A new grid that suits the display and the theme. */
CellGrid *session_blank_grid(const Session *session);

/* The head that keys steer: that of the run about to be shown, if there is one. */
Playhead *session_steered(Session *session);

/* What the workers are busy with, as a new string, or NULL. */
char *session_activity(const Session *session, double now);

void session_say(Session *session, MessageKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);
void session_report(Session *session, const Error *error);

#endif
