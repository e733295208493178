/* The rules that traffic is held to, and what is reported when one is broken. */
#ifndef SEGSIM_RULES_H
#define SEGSIM_RULES_H

#include "segsim/part.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum segsim_rule {
    SEGSIM_CLK_PULSE_WIDTH,
    SEGSIM_DATA_SETUP,
    SEGSIM_DATA_HOLD,
    SEGSIM_STB_PULSE_WIDTH,
    SEGSIM_CLK_TO_STB,
    SEGSIM_READ_WAIT,
    SEGSIM_CLK_FREQUENCY,
    SEGSIM_START_SETUP,
    SEGSIM_START_HOLD,
    SEGSIM_STOP_SETUP,
    SEGSIM_STOP_HOLD,
    SEGSIM_PARTIAL_BYTE,
    SEGSIM_INVALID_COMMAND,
    SEGSIM_TEST_MODE,
    SEGSIM_DURING_RESET,
    SEGSIM_FLOATING_LINE,
    SEGSIM_SLOW_EDGE,
    SEGSIM_EARLY_SAMPLE,
    SEGSIM_STUCK,
    SEGSIM_CRASH,
    SEGSIM_UNDOCUMENTED_COMMAND,
    SEGSIM_ADDRESS_RANGE,
    SEGSIM_READ_OVERRUN,
    SEGSIM_UNEXPECTED_DATA,
    SEGSIM_WRITE_IN_READ_MODE,
    SEGSIM_MISSING_STOP,
    SEGSIM_NO_ACK,
    SEGSIM_BUS_CONTENTION,
    SEGSIM_POWER_ON_WAIT,
    SEGSIM_MODE_NOT_SET,
    SEGSIM_UNINITIALISED_RAM,
    SEGSIM_HIDDEN_DATA,
    SEGSIM_DISPLAY_LEFT_OFF,
    SEGSIM_KEYS_NOT_SCANNING,
    SEGSIM_LOGIC_LEVEL,
    SEGSIM_OVER_CURRENT,
    SEGSIM_UNPROVEN_TIMING,
    SEGSIM_MARGINAL_EDGE,
    SEGSIM_OVER_VOLTAGE,
    SEGSIM_ACK_CUT_SHORT,
    SEGSIM_PARTIAL_READ,
    SEGSIM_NOTHING_UNDERSTOOD,
    SEGSIM_NEVER_SHOWN,
    SEGSIM_FLICKER,
    SEGSIM_BUS_COLLISION,
    SEGSIM_MISSING_SETUP,
    SEGSIM_ASSUMED_TIMING,
    SEGSIM_STRAPPING_PIN,
    SEGSIM_UNCHECKED_BUS,
    SEGSIM_RULE_COUNT,
} segsim_rule;

/* The first rules are the timing rules: each is a least time between two edges. */
/* Their numbers are released, and index the limits and the margins. */
enum { SEGSIM_TIMING_RULES = SEGSIM_STOP_HOLD + 1 };

typedef enum segsim_severity { SEGSIM_NOTE, SEGSIM_WARNING, SEGSIM_ERROR } segsim_severity;

typedef struct segsim_rule_info {
    const char *name; /* "clk-pulse-width" */
    segsim_severity severity;
    const char *unit; /* of a finding's worst value and limit ("ps", "mV", ...), or NULL */
    const char *meaning, *remedy;
} segsim_rule_info;

/* NULL if there is no such rule. */
const segsim_rule_info *segsim_rule_about(segsim_rule rule);

/* By name, in any letter case. SEGSIM_RULE_COUNT if there is none. */
segsim_rule segsim_find_rule(const char *name);

/* "error", "warning" or "note". */
const char *segsim_severity_name(segsim_severity severity);

/* A timing rule's limit, or 0 if the part has none. */
segsim_ps segsim_limit(segsim_part part, segsim_rule rule);

/* Every breach of one rule. */
typedef struct segsim_finding {
    segsim_rule rule;
    bool fails; /* given its severity, and the config's `strict` and `allowed` */
    uint64_t count;
    segsim_ps first_ps;
    uint64_t site;        /* what segsim_set_site() had said for the first; 0 for nothing */
    int64_t worst, limit; /* in the rule's unit */
    char where[64];       /* "in bit 0 of command 40", or empty */
    char message[200];
    char hint[280];
    segsim_rule cause; /* another finding that this one likely follows from, or SEGSIM_RULE_COUNT */
    segsim_ps first_span_ps; /* the time that ended at `first_ps`, for such a rule as below */
} segsim_finding;

/* Whether a breach is a time on the bus that fell short of the finding's `limit`, if it has one. */
bool segsim_is_too_short_a_time(segsim_rule rule);

enum { SEGSIM_EXCERPT_EDGES = 32 };

/* The bus around a run's first timing error, from its first edge here until `end_ps`. */
typedef struct segsim_excerpt {
    segsim_ps times_ps[SEGSIM_EXCERPT_EDGES];
    uint8_t levels[SEGSIM_EXCERPT_EDGES]; /* after each edge, with line n in bit n */
    segsim_ps end_ps;
    int count; /* 0 if there was no such error */
} segsim_excerpt;

/* The shortest time that a timing rule saw. */
typedef struct segsim_margin {
    segsim_rule rule;
    segsim_ps shortest_ps, limit_ps, at_ps;
} segsim_margin;

#ifdef __cplusplus
}
#endif
#endif
