/* A session that runs at the user's pace, with all that the panel measures and controls on it. */
#ifndef SEGSIM_GUI_LIVE_SESSION_H
#define SEGSIM_GUI_LIVE_SESSION_H

#include "gui/logic/chip_picture.h"
#include "gui/logic/demo.h"
#include "gui/logic/faults.h"
#include "gui/logic/journal.h"
#include "gui/logic/key_map.h"
#include "gui/logic/keypad.h"
#include "gui/logic/timeline.h"
#include "gui/logic/viewpoint.h"
#include "options/command_line.h"
#include "run/report.h"

typedef enum step_size { STEP_SLOT, STEP_SCAN_CYCLE, STEP_FRAME } step_size;

enum { MOST_SLOWDOWN = 1000000, TYPED_LINE_SIZE = 128 };

/* About as long as the eye holds an image. A driver's flicker that is slower than this shows. */
#define AVERAGING_PS SEGSIM_MS(33)

/* How long a button stays down, and a key once it is scanned, for firmware to come and read it. */
#define DWELL_PS SEGSIM_MS(100)

/* A frame that is open for longer is taken to be stuck, and no longer just under way. */
#define STUCK_FRAME_PS SEGSIM_MS(100)

typedef struct live_chip {
    chip_picture now, then; /* the second is for the viewpoint's cursor */
    segsim recalled;        /* which it is a picture of */
    timeline *past;
    key_map keys;
    keypad keypad;
} live_chip;

/* One of the board's, on an MCU's pin. */
typedef struct live_button {
    bool is_held; /* by the user */
    bool is_down; /* which a quick click leaves it for a little longer */
    segsim_ps pressed_ps;
} live_button;

/* Observers point into it, so it must not move. Outside gui/logic/ it is for reading. */
typedef struct live_session {
    run_settings settings; /* the demo changes the chip and the board */
    session *run;          /* NULL if there is none, for one of the next two reasons */
    problem stopped;
    char starting[128];     /* what is being done to begin a run */
    unsigned session_count; /* so far: a restart is another, and so is each chip of the demo */

    live_chip chips[MOST_CHIPS];
    int chip_count;
    live_chip *chip; /* whose keys, bus and registers are shown */
    segsim *sim;     /* that chip's */
    faults faults;
    viewpoint view;

    journal by_hand;
    const command_line *given; /* for a saved scenario to quote; the caller sets it */
    live_button buttons[BOARD_MOST_BUTTONS];
    char typed_line[TYPED_LINE_SIZE];
    bool is_typing;
    problem notice; /* on what the user last did, or empty */

    const char *chosen_board; /* by the user, for each chip of the demo that it fits */
    bool has_demo;
    demo demo;

    int slowdown; /* 1 for real time; a power of ten */
    bool paused;
    bool wants_restart; /* which the window does, once it has said so */

    bool concluded, published;
    int status;     /* once it is published */
    report verdict; /* once it is concluded */
} live_session;

/*
 * With --screenshot the scan pins are not watched until the end, so idle time is free. A failure
 * leaves the session stopped.
 */
bool live_session_open(live_session *live, const run_settings *settings, problem *why);

/* Starts a new session in place of any that is there, or else changes nothing. */
bool live_session_switch(live_session *live, segsim_part chip, const char *board, problem *why);

/* Drops the run, with no report, and leaves this in its place. */
void live_session_stop(live_session *live, const problem *why);

/* Reads the inputs again, and begins at power-on. If that fails, the session is stopped. */
void live_session_restart(live_session *live);

/* Reports a `usable` run, unless that was done as the inputs ended. Returns the exit status. */
int live_session_close(live_session *live, bool usable);

void live_session_choose_chip(live_session *live, int chip);

/* How the run stands. What is done by hand after its end can still break rules. */
typedef enum run_standing {
    STANDING_OPEN,
    STANDING_FAILING,
    STANDING_PASSED,
    STANDING_PASSED_UNPROVEN, /* a capture is too coarse to show that its timing is right */
    STANDING_FAILED,
    STANDING_FAILED_AFTER_PASSING,
} run_standing;

run_standing live_session_standing(const live_session *live);

/* A chip as the viewpoint has it. */
const chip_picture *live_session_picture(const live_session *live, const live_chip *chip);

/* Runs on to this time, whatever the pace. */
bool live_session_run_until(live_session *live, segsim_ps until_ps, problem *why);

/* Lets this much of the user's time go by: less in slow motion, and none in a pause. */
bool live_session_advance(live_session *live, segsim_ps real_ps, problem *why);

/* Brings the brightness and the findings up to date, for a redraw. */
void live_session_measure(live_session *live);

/* Pauses, after running to the end of the next slot, scan cycle or frame. */
bool live_session_step(live_session *live, step_size step, problem *why);

/* Runs all the inputs, and takes the brightness and the waveform of the state that they leave. */
bool live_session_finish(live_session *live, problem *why);

#endif
