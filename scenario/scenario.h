/* Scenarios: scripts that drive the bus, press keys and expect things. See docs/scenarios.md. */
#ifndef SEGSIM_SCENARIO_SCENARIO_H
#define SEGSIM_SCENARIO_SCENARIO_H

#include "scenario/hardware.h"
#include "segsim/segsim.h"
#include "support/text.h"

typedef struct scenario scenario;

/* What the lines before the first step ask for. Zero and NULL mean that they do not say. */
typedef struct scenario_settings {
    hardware parts;
    uint64_t device_line; /* the first that adds one */
    double vdd_volts, pullup_ohms, capacitance_pf;
} scenario_settings;

/* Reads the lines and the settings. `path` must outlive the scenario. */
scenario *scenario_load(text_file *file, const char *path, problem *why);

const char *scenario_path(const scenario *script);

/* All the lines that were read, in UTF-8, and each with a line feed. */
const char *scenario_text(const scenario *script);

const scenario_settings *scenario_settings_of(const scenario *script);

/* Once it is compiled: the rules that it expects of a chip, as in segsim_config.allowed. */
uint64_t scenario_expected_rules(const scenario *script, int chip);

/* Once it is compiled: the sum of its waits and time-outs. */
segsim_ps scenario_length_ps(const scenario *script);

void scenario_free(scenario *script);

/* In place of a chip's index, for a step that is about the whole run. */
enum { EVERY_CHIP = -1 };

/* What came of one line that expects something, over all the times that it ran. */
typedef struct expectation {
    uint64_t line;
    const char *source;
    int chip;
    uint64_t runs, failures;
    segsim_ps time_ps;           /* of the first failure, */
    char wanted[256], seen[256]; /* and its two sides */
    const char *better_board; /* for a text: a built-in board that would have shown it, or NULL */
} expectation;

#endif
