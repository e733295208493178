/* Scenarios: scripts that drive the bus, press keys and expect things. See docs/scenarios.md. */
#ifndef SEGSIM_SCENARIO_SCENARIO_H
#define SEGSIM_SCENARIO_SCENARIO_H

#include "scenario/stage.h"
#include "support/text.h"

typedef struct scenario scenario;

/* What the lines before the first step ask for. Zero and NULL mean that they do not say. */
typedef struct scenario_settings {
    segsim_part chip;
    uint64_t chip_line;
    const char *board;
    double vdd_volts, pullup_ohms, capacitance_pf;
} scenario_settings;

/* Reads the lines and the settings. `path` must outlive the scenario. */
scenario *scenario_load(text_file *file, const char *path, problem *why);

const scenario_settings *scenario_settings_of(const scenario *script);

/* Checks every step against the chip and the board, so that nothing is refused once it runs. */
bool scenario_compile(scenario *script, segsim_part chip, const segsim_board *board,
                      bool with_firmware, problem *why);

/* The rules that it expects to be broken, as segsim_config.allowed wants them. */
uint64_t scenario_expected_rules(const scenario *script);

/* The sum of its waits and time-outs. */
segsim_ps scenario_length_ps(const scenario *script);

void scenario_free(scenario *script);

/* What came of one line that expects something, over all the times that it ran. */
typedef struct expectation {
    uint64_t line;
    const char *source;
    uint64_t runs, failures;
    segsim_ps time_ps;           /* of the first failure, */
    char wanted[256], seen[256]; /* and its two sides */
} expectation;

typedef struct player player;

/*
 * The scenario and the stage must outlive the player. `readings` are the chip's, which the default
 * timing follows. NULL if memory ran out.
 */
player *player_start(const scenario *script, stage *on, uint32_t readings);

/* Plays until `until_ps`, or to the end if that is sooner. A frame may be left half sent. */
bool player_run(player *playing, segsim_ps until_ps, problem *why);

bool player_ended(const player *playing);

/* To be called as each frame ends, so that blinking can be told. */
void player_saw_frame(player *playing);

/* Every expectation in the scenario, in order. */
const expectation *player_outcomes(const player *playing, size_t *count);

void player_free(player *playing);

#endif
