/* A session that runs at the user's pace, with all that the panel measures and controls on it. */
#ifndef SEGSIM_GUI_LIVE_SESSION_H
#define SEGSIM_GUI_LIVE_SESSION_H

#include "gui/logic/brightness.h"
#include "gui/logic/demo.h"
#include "gui/logic/faults.h"
#include "gui/logic/history.h"
#include "gui/logic/key_map.h"
#include "gui/logic/keypad.h"
#include "run/report.h"

typedef enum step_size { STEP_SLOT, STEP_SCAN_CYCLE, STEP_FRAME } step_size;

enum { MOST_SLOWDOWN = 1000000 };

/* A frame that is open for longer is taken to be stuck, and no longer just under way. */
#define STUCK_FRAME_PS SEGSIM_MS(100)

/* Observers point into it, so it must not move. Outside live_session.c it is for reading. */
typedef struct live_session {
    run_settings settings; /* the demo changes the chip and the board */
    session *run;
    segsim *sim;
    unsigned session_count;   /* so far: the demo starts one for each chip and board */
    const char *chosen_board; /* by the user, for each chip that it fits */
    bool has_demo;
    demo demo;

    brightness_meter meter;
    history history;
    key_map keys;
    keypad keypad;
    faults faults;

    int slowdown; /* 1 for real time; a power of ten */
    bool paused;
    bool multiplexed; /* brightness is that of an instant, and not of whole scan cycles */

    bool concluded, published;
    report verdict; /* once it is concluded */
    int status;     /* once that is published */
} live_session;

/* With --screenshot the scan pins are not watched until the end, so idle time is free. */
bool live_session_open(live_session *live, const run_settings *settings, problem *why);

/* Reports a `usable` run, unless that was done as the inputs ended. Returns the exit status. */
int live_session_close(live_session *live, bool usable);

/* Lets this much of the user's time go by: less in slow motion, and none in a pause. */
bool live_session_advance(live_session *live, segsim_ps real_ps, problem *why);

/* Brings the brightness and the findings up to date, for a redraw. */
void live_session_measure(live_session *live);

/* Pauses, after running to the end of the next slot, scan cycle or frame. */
bool live_session_step(live_session *live, step_size step, problem *why);

/* Runs all the inputs, and takes the brightness and the waveform of the state that they leave. */
bool live_session_finish(live_session *live, problem *why);

/* For the demo: powers up the next chip that the settings allow, or the next board that fits. */
bool live_session_next_chip(live_session *live, problem *why);
bool live_session_next_board(live_session *live, problem *why);

/* Whether there is a demo that may change its chip and board. One VCD file cannot hold two. */
bool live_session_can_switch(const live_session *live);

#endif
