/* What surrounds the chip: the wires, the keypad, the LEDs, and the rules that watch them all. */
#ifndef SEGSIM_LAYERS_H
#define SEGSIM_LAYERS_H

#include "segsim/segsim.h"
#include "units.h"

/* Below this, the datasheets' figures for a low supply apply. */
#define LOW_SUPPLY_VOLTS 4.5

/* A frame of fewer clocks is only pins being set up, and nothing in it matters. */
enum { REAL_FRAME_CLOCKS = 2 };

static inline segsim_ps earlier(segsim_ps a, segsim_ps b)
{
    return a < b ? a : b;
}

static inline segsim_ps later(segsim_ps a, segsim_ps b)
{
    return a > b ? a : b;
}

/* sim.c */

/* Inverts one bus line, for the chip, then the rules, then the observer. */
void segsim_take_edge(segsim *sim, segsim_pin line);

void segsim_notify(segsim *sim);

/* wires.c */

const char *segsim_wires_init(segsim *sim, const segsim_config *config);

/* Takes the changes that are due by themselves: rises, the chip's output and a glitch. */
void segsim_wires_resolve(segsim *sim);

static inline bool is_released(const struct segsim_wire *wire)
{
    return wire->mode >= SEGSIM_RELEASE;
}

/* charge.c */

/* A released line begins to rise from 0 V. */
void segsim_charge_begin(segsim *sim, struct segsim_wire *wire);

/* Its pull-ups have changed from `was`, and it goes on from where it had got to. */
void segsim_charge_repull(segsim *sim, struct segsim_wire *wire, const struct segsim_charge *was);

/* The host drives it the rest of the way. */
void segsim_charge_finish(segsim *sim, struct segsim_wire *wire);

static inline const struct segsim_charge *charge_of(const struct segsim_wire *wire)
{
    return &wire->charges[wire->mode == SEGSIM_PULL_UP];
}

static inline bool is_pulled(const struct segsim_wire *wire)
{
    return charge_of(wire)->volts > 0;
}

/* keypad.c */

/* Sets the contacts from the pressed keys and their bounce. */
void segsim_keypad_update(segsim *sim);

/* leds.c */

const char *segsim_leds_init(segsim *sim, const segsim_config *config);

/* breach.c */

#define RULE_BIT(rule) (UINT64_C(1) << (rule))

enum { NOT_IN_FRAME = -1 };

/* Where the traffic now is. */
struct segsim_place segsim_at_bit(const segsim *sim); /* that CLK is high for, or low before */
struct segsim_place segsim_at_clocked_bit(const segsim *sim); /* that CLK last rose for */
struct segsim_place segsim_at_byte(const segsim *sim);        /* the latest whole one */
struct segsim_place segsim_at_frame(const segsim *sim);
struct segsim_place segsim_at_time(const segsim *sim);

/* Counts a breach. The worst is the one furthest from its limit. */
void segsim_breach(segsim *sim, segsim_rule rule, struct segsim_place place, int64_t value,
                   int64_t limit, int detail);
void segsim_breach_add(struct segsim_breach *breach, const struct segsim_breach *more);
void segsim_breach_as(segsim *sim, segsim_rule rule, const struct segsim_measurement *seen);

/* The frame's first byte is whole: tells the breaches that came before it. */
void segsim_breaches_learn_command(segsim *sim);

/* The rules. Each `edge` follows the chip's own, and each `end` closes a copy of the run. */

void segsim_timing_init(segsim *sim);
void segsim_timing_edge(segsim *sim, segsim_pin line, bool high, uint32_t events);
void segsim_timing_end(segsim *sim);

/* The latest frame is more than pins being set up, so the times that were held back count. */
void segsim_timing_confirm_frame(segsim *sim);

void segsim_protocol_byte(segsim *sim, uint32_t events);
void segsim_protocol_end(segsim *sim);

enum {
    FRAMING_EVENTS = FRAME_BEGAN | FRAME_ENDED | CLOCKED_ACK | PASSED_OWN_EDGE | CLOCKED_OUTSIDE |
                     STOPPED_OUTSIDE
};
void segsim_framing_edge(segsim *sim, uint32_t events);
void segsim_framing_end(segsim *sim);

/* Counts a breach of partial-byte, invalid-command or test-mode, if its frame can be trusted. */
void segsim_byte_error(segsim *sim, segsim_rule rule, struct segsim_place place, int clocks,
                       int detail);

/* These lines have changed in two samples running. */
void segsim_sampling_brief_pulse(segsim *sim, uint32_t lines, segsim_ps width_ps);

/* `whole` says that the frame had the right number of clocks. */
void segsim_sampling_frame_ended(segsim *sim, bool whole);
void segsim_sampling_outside_ended(segsim *sim, bool harmless);

/* Returns whether every frame can be trusted. */
bool segsim_sampling_end(segsim *sim);
double segsim_sampling_needed_hertz(const segsim *sim);

/* A rate that an analyser might offer, with at most this period. */
double segsim_round_hertz(segsim_ps longest_period_ps);

void segsim_visibility_look(segsim *sim);
void segsim_visibility_forget(segsim *sim);
void segsim_visibility_end(segsim *sim);

/* The finding that this one likely follows from, or SEGSIM_RULE_COUNT. */
segsim_rule segsim_cause_of(const segsim *sim, segsim_rule rule);

void segsim_wire_rules_edge(segsim *sim, segsim_pin line, bool high, uint32_t events);
void segsim_wire_rules_cut_short(segsim *sim, segsim_pin line);
void segsim_wire_rules_read(segsim *sim);
void segsim_wire_rules_driven_in_ack(segsim *sim, segsim_drive_mode mode);
void segsim_wire_rules_contention(segsim *sim, bool contending);
void segsim_wire_rules_level(segsim *sim, const struct segsim_wire *wire);
void segsim_wire_rules_end(segsim *sim);

/* The rule that a high level of this voltage breaks, or SEGSIM_RULE_COUNT. */
segsim_rule segsim_level_rule(const segsim *sim, double volts);

/* This one comes before the timing rules see the edge. */
void segsim_marginal_edge(segsim *sim, segsim_pin line, bool high, uint32_t events);

void segsim_display_changed(segsim *sim, uint32_t events);
void segsim_display_end(segsim *sim);

/* Details of breaches */

enum { NO_DETAIL };
enum { WAS_LOW, WAS_HIGH, WAS_START }; /* clk-pulse-width; stop-hold */
enum {
    LOST_PULSE,
    LOST_STROBE,
    LOST_START,
    LOST_STOP,
    STILL_RISING,
    FALSE_STOP,
    READ_LOW
};                                       /* slow-edge */
enum { KEY_BIT, ACK_BIT, BEFORE_FALL };  /* early-sample */
enum { READ_BY_HOST = SEGSIM_BUS_PINS }; /* floating-line and marginal-edge; else the line */
enum {
    RESTARTED,
    LEFT_OPEN,
    CUT_SHORT,
    EXTRA_CLOCK,
    CLOCKED_ON,
    LATE_STB,
    NO_START
};                             /* the framing rules */
enum { IN_GRID, IN_SEGMENT };  /* over-current */
enum { IN_PARAMETER = 0x100 }; /* undocumented-command, with the byte */

/* messages.c */

/* Fills in a finding's where, message and hint. */
void segsim_explain(const segsim *sim, segsim_finding *finding);

/* command_hints.c. Each adds a hint if it has one. */

/* Returns whether the byte looks like a command sent in the wrong bit order. */
bool segsim_hint_reversed(const segsim *sim, segsim_finding *finding, uint8_t byte);
void segsim_hint_undocumented(const segsim *sim, segsim_finding *finding, uint8_t byte);
void segsim_hint_past_ram(const segsim *sim, segsim_finding *finding);

#endif
