/* A scenario's steps, once compiled. */
#ifndef SEGSIM_SCENARIO_STEP_H
#define SEGSIM_SCENARIO_STEP_H

#include "scenario/bus_master.h"
#include "scenario/scenario.h"

enum { DEEPEST_REPEAT = 16 };

enum step_kind {
    STEP_WAIT,
    STEP_FRAME,
    STEP_PINS,
    STEP_TIMING,
    STEP_OUTPUTS,
    STEP_ORDER,
    STEP_PRESS,
    STEP_RELEASE,
    STEP_GLITCH,
    STEP_POWER,
    STEP_RESET_MCU,
    STEP_DATE,
    STEP_SET_PIN,
    STEP_TYPE,
    STEP_REPEAT,
    STEP_END,
    STEP_EXPECT,
};

enum check_kind {
    CHECK_NOTHING,
    CHECK_READ,
    CHECK_TEXT,
    CHECK_SERIAL,
    CHECK_RAM,
    CHECK_DUTY,
    CHECK_GRIDS,
    CHECK_DISPLAY,
    CHECK_LED,
    CHECK_BLINKING,
    CHECK_PIN,
    CHECK_FINDING,
    CHECK_FRAME_TIME,
};

enum power_change { POWER_OFF, POWER_ON, POWER_CYCLE };

/* A pin or an interval that the step leaves as it is. */
enum { UNCHANGED = -2 };

typedef struct step {
    uint64_t line;
    char *source;
    enum step_kind kind;
    enum check_kind check;
    int chip;       /* its index, or EVERY_CHIP */
    size_t outcome; /* the index of its expectation, if it checks anything */

    segsim_ps time_ps; /* a wait, a time-out, a width, a period or a limit */
    uint64_t number;   /* a count, an address, a choice, a set of keys, a pin or a rule */
    bool wanted;       /* on, high or found */
    double duty;
    segsim_led led; /* grid 0 is the display as a whole */
    char *text;
    uint8_t *bytes; /* sent, and then those expected back; or expected in RAM */
    frame_request frame;
    union {
        segsim_ps intervals_ps[INTERVAL_COUNT];
        int modes[SEGSIM_BUS_PINS];
        int64_t seconds_since_1970;
        pin_input input; /* for the pin that `text` names */
    };
} step;

static inline bool step_is_for(const step *taken, int chip)
{
    return taken->chip == EVERY_CHIP || taken->chip == chip;
}

struct scenario {
    const char *path;
    char *text; /* all its lines, as they were read */
    scenario_settings settings;
    char *boards[1 + MOST_CHIPS]; /* that the settings point to */
    int board_count;
    step *steps;
    size_t step_count, capacity, expectation_count;
    uint64_t expected_rules[MOST_CHIPS];
    segsim_ps length_ps;
};

#endif
