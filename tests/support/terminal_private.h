/* Shared by the halves of the test terminal: the job that runs on it, and its screen. */
#pragma once

#include "support/terminal.h"

#include <termios.h>

struct Terminal {
    int master, slave; /* -1 after a hang-up */
    int reports;       /* from the shell: the program's id, then each status */
    pid_t shell, program;
    bool running;
    struct termios settings; /* before the program started */
    const char *folder;

    const char *answer;
    size_t answered; /* so much of the output has been searched for questions */
    VTerm *emulator;
    VTermScreen *screen;
    bool alternate_screen, cursor_hidden, mouse;
    GString *output, *text;
    size_t fed; /* so much of the output has gone to the emulator */
};

/* True once the program has ended or stopped, until terminal_wait. */
bool terminal_has_report(const Terminal *terminal);

void screen_open(Terminal *terminal, int columns, int rows);
void screen_close(Terminal *terminal);

/* Reads what the program has sent, waiting so long for it. False if nothing came. */
bool screen_read(Terminal *terminal, int milliseconds);

/* A time by which anything should have happened, even under a sanitizer on a busy machine.
 * FERMISCOPE_PATIENCE gives the seconds, for quicker failures while debugging. */
gint64 terminal_deadline(void);

/* Past the deadline, or once the program has gone, prints the screen and fails the test. awaited is
 * NULL where the program's end is what is waited for. */
void terminal_check_deadline(Terminal *terminal, gint64 deadline, const char *awaited);
