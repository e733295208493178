#include "model/rules/breach.h"

#include <stdio.h>
#include <stdlib.h>

enum { NONE = NOT_IN_FRAME };

struct segsim_place segsim_at_time(const segsim *sim)
{
    return (struct segsim_place){
        sim->chip.now_ps, sim->site,       sim->checker.framing.frames_begun,
        .byte = NONE,     .command = NONE, .bit = NONE};
}

struct segsim_place segsim_at_frame(const segsim *sim)
{
    const segsim_frame *frame = &sim->chip.bus.frame;
    struct segsim_place place = segsim_at_time(sim);
    place.byte = 0;
    place.command = (int16_t)(frame->count ? frame->bytes[0] : NONE);
    return place;
}

struct segsim_place segsim_at_byte(const segsim *sim)
{
    struct segsim_place place = segsim_at_frame(sim);
    place.byte = (int64_t)sim->chip.bus.frame.count - 1;
    return place;
}

/* `clock` counts from 0 in the byte under way, and is -1 for the last clock of the byte before. */
static struct segsim_place at_clock(const segsim *sim, int clock)
{
    const struct segsim_bus *bus = &sim->chip.bus;
    struct segsim_place place = segsim_at_frame(sim);

    place.byte = (int64_t)bus->frame.count - (bus->bit >= BYTE_CLOCKS);
    if (clock < 0 && place.byte > 0) {
        place.byte--;
        clock = byte_clocks(sim->chip.part) - 1;
    }
    bool reversed = sim->chip.part->info.msb_first && clock >= 0 && clock < BYTE_CLOCKS;
    place.bit = (int16_t)(reversed ? BYTE_CLOCKS - 1 - clock : clock);
    return place;
}

struct segsim_place segsim_at_clocked_bit(const segsim *sim)
{
    return at_clock(sim, sim->chip.bus.bit - 1);
}

struct segsim_place segsim_at_bit(const segsim *sim)
{
    const struct segsim_bus *bus = &sim->chip.bus;
    if (!bus->open)
        return segsim_at_time(sim);
    return at_clock(sim, bus->levels & BIT(SEGSIM_CLK) ? bus->bit - 1 : bus->bit);
}

void segsim_breach_add(struct segsim_breach *breach, const struct segsim_breach *more)
{
    if (breach->count == 0) {
        *breach = *more;
        return;
    }
    breach->count += more->count;
    bool sooner = more->first.frame < breach->first.frame;
    int64_t further = llabs(more->worst - more->limit) - llabs(breach->worst - breach->limit);
    if (sooner)
        breach->first = more->first;
    if (further > 0 || (further == 0 && sooner)) {
        breach->worst = more->worst;
        breach->limit = more->limit;
        breach->detail = more->detail;
    }
}

void segsim_breach(segsim *sim, segsim_rule rule, struct segsim_place place, int64_t value,
                   int64_t limit, int detail)
{
    struct segsim_breach *breach = &sim->checker.breaches[rule];
    if (breach->count == 0 && place.byte == 0 && place.command == NONE)
        sim->checker.awaiting_command |= RULE_BIT(rule);
    if (breach->count == 0)
        sim->checker.first_values[rule] = value;
    sim->checker.broken |= RULE_BIT(rule);
    segsim_breach_add(breach, &(struct segsim_breach){1, place, value, limit, detail});
}

void segsim_breach_as(segsim *sim, segsim_rule rule, const struct segsim_measurement *seen)
{
    segsim_breach(sim, rule, seen->place, seen->value_ps, seen->limit_ps, seen->detail);
}

void segsim_breaches_learn_command(segsim *sim)
{
    struct segsim_checker *checker = &sim->checker;
    const segsim_frame *frame = &sim->chip.bus.frame;
    for (int rule = 0; checker->awaiting_command; rule++, checker->awaiting_command >>= 1)
        if (checker->awaiting_command & 1)
            checker->breaches[rule].first.command = frame->bytes[0];

    /* In a recording, a shortest time can still become a breach at the end. */
    for (int rule = 0; sim->replaying && rule < SEGSIM_TIMING_RULES; rule++) {
        struct segsim_place *place = &checker->timing.shortest[rule].place;
        if (place->command == NONE && place->time_ps >= frame->start_ps)
            place->command = frame->bytes[0];
    }
}

uint64_t segsim_broken_rules(const segsim *sim)
{
    return sim->checker.broken;
}

static const segsim_rule host_rules[] = {
    SEGSIM_STUCK,          SEGSIM_CRASH,         SEGSIM_BUS_COLLISION, SEGSIM_MISSING_SETUP,
    SEGSIM_ASSUMED_TIMING, SEGSIM_STRAPPING_PIN, SEGSIM_UNCHECKED_BUS};
enum { HOST_RULES = sizeof host_rules / sizeof *host_rules };
_Static_assert(HOST_RULES * sizeof *((segsim *)0)->checker.host_words ==
                   sizeof((segsim *)0)->checker.host_words,
               "each of the host's rules needs room for its words");

/* HOST_RULES for a rule that the model sees for itself. */
static int host_rule_index(segsim_rule rule)
{
    int index = 0;
    while (index < HOST_RULES && host_rules[index] != rule)
        index++;
    return index;
}

const char *segsim_host_words(const segsim *sim, segsim_rule rule)
{
    int index = host_rule_index(rule);
    return index < HOST_RULES ? sim->checker.host_words[index] : NULL;
}

void segsim_report(segsim *sim, segsim_rule rule, const char *message)
{
    int index = host_rule_index(rule);
    if (index == HOST_RULES)
        return;
    struct segsim_checker *checker = &sim->checker;
    if (checker->breaches[rule].count == 0)
        snprintf(checker->host_words[index], sizeof *checker->host_words, "%s", message);
    segsim_breach(sim, rule, segsim_at_bit(sim), 0, 0, NO_DETAIL);
}
