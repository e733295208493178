/*
 * Keeping count of breaches: one record for each rule, however long the run.
 *
 * Each set of rules has a function that follows the chip's own at an edge, and an `end` that closes
 * a copy of the run. Its header gives the details that its breaches carry for messages.c.
 */
#ifndef SEGSIM_MODEL_RULES_BREACH_H
#define SEGSIM_MODEL_RULES_BREACH_H

#include "model/sim.h"

#define RULE_BIT(rule) WIDE_BIT(rule)

enum { NO_DETAIL, NOT_IN_FRAME = -1 };

/* A frame of fewer clocks is only pins being set up, and nothing in it matters. */
enum { REAL_FRAME_CLOCKS = 2 };

/* Where the traffic now is. */
struct segsim_place segsim_at_bit(const segsim *sim); /* that CLK is high for, or low before */
struct segsim_place segsim_at_clocked_bit(const segsim *sim); /* that CLK last rose for */
struct segsim_place segsim_at_byte(const segsim *sim);        /* the latest whole one */
struct segsim_place segsim_at_frame(const segsim *sim);
struct segsim_place segsim_at_time(const segsim *sim);

/* Counts a breach. The worst is the one furthest from its limit. */
void segsim_breach(segsim *sim, segsim_rule rule, struct segsim_place place, int64_t value,
                   int64_t limit, int detail);
void segsim_breach_as(segsim *sim, segsim_rule rule, const struct segsim_measurement *seen);
void segsim_breach_add(struct segsim_breach *breach, const struct segsim_breach *more);

/* The frame's first byte is whole: tells the breaches that came before it. */
void segsim_breaches_learn_command(segsim *sim);

/* What the host said with segsim_report(). NULL for a rule that is not the host's to report. */
const char *segsim_host_words(const segsim *sim, segsim_rule rule);

#endif
