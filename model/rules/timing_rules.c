#include "model/rules/timing_rules.h"

#include "model/rules/excerpt.h"
#include "model/rules/marginal_rules.h"
#include "model/rules/signs.h"

/* Earlier than any time, yet safe to subtract from one. */
#define LONG_AGO (-SEGSIM_S(500000))

/* Longer times than this are between an edge and one that never was. */
#define LONGEST_PS (-LONG_AGO - SEGSIM_S(1))

enum verdict { MET, UNPROVEN, BROKEN };

static segsim_ps limit_of(const segsim *sim, segsim_rule rule)
{
    return sim->chip.part->limits_ps[rule];
}

static bool is_mean(const segsim *sim, segsim_rule rule)
{
    return rule == SEGSIM_CLK_FREQUENCY && sim->chip.part->mean_clock_rate;
}

/* The true time is less than this far from the measured one. */
static segsim_ps doubt_ps(const segsim *sim, segsim_rule rule)
{
    segsim_ps period_ps = sim->checker.timing.sample_period_ps;
    return is_mean(sim, rule) ? (period_ps + BYTE_CLOCKS - 2) / (BYTE_CLOCKS - 1) : period_ps;
}

/* By how much a time is over its limit. */
static segsim_ps spare_ps(const struct segsim_measurement *seen)
{
    return seen->value_ps - seen->limit_ps;
}

static enum verdict judge(const segsim *sim, segsim_rule rule, segsim_ps spare_ps)
{
    if (spare_ps >= doubt_ps(sim, rule))
        return MET;
    return spare_ps <= -doubt_ps(sim, rule) ? BROKEN : UNPROVEN;
}

static void set_notable(segsim *sim, segsim_rule rule)
{
    struct segsim_timing *timing = &sim->checker.timing;
    segsim_ps limit_ps = limit_of(sim, rule);
    timing->notable_ps[rule] =
        limit_ps ? limit_ps + later(spare_ps(&timing->shortest[rule]), doubt_ps(sim, rule)) : 0;
}

void segsim_set_sample_period(segsim *sim, segsim_ps period_ps, bool estimated)
{
    sim->checker.timing.sample_period_ps = period_ps > 0 ? earlier(period_ps, SEGSIM_S(3600)) : 0;
    sim->checker.timing.period_estimated = estimated;
    sim->checker.sign_watch.brief_ps = sim->checker.timing.sample_period_ps * 3 / 2;
    for (segsim_rule rule = 0; rule < (int)SEGSIM_TIMING_RULES; rule++)
        set_notable(sim, rule);
}

void segsim_timing_init(segsim *sim)
{
    struct segsim_timing *timing = &sim->checker.timing;
    timing->rise_ps = timing->fall_ps = timing->dio_ps = timing->end_ps = LONG_AGO;
    timing->frame_gap_ps = LONGEST_PS;
    for (int rule = 0; rule < SEGSIM_TIMING_RULES; rule++)
        timing->shortest[rule].value_ps = LONGEST_PS;
    segsim_set_sample_period(sim, 0, false);
}

static void break_limit(segsim *sim, const struct segsim_measurement *seen)
{
    segsim_excerpt_trigger(sim, seen->rule);
    segsim_breach_as(sim, seen->rule, seen);
}

OUT_OF_LINE static void record(segsim *sim, const struct segsim_measurement *seen)
{
    struct segsim_measurement *shortest = &sim->checker.timing.shortest[seen->rule];
    if (spare_ps(seen) < spare_ps(shortest)) {
        *shortest = *seen;
        set_notable(sim, seen->rule);
    }
    enum verdict verdict = judge(sim, seen->rule, spare_ps(seen));
    if (verdict == BROKEN)
        break_limit(sim, seen);
    else if (verdict == UNPROVEN)
        segsim_breach_as(sim, SEGSIM_UNPROVEN_TIMING, seen);
}

static struct segsim_place place_of(const segsim *sim, segsim_rule rule, int detail)
{
    switch (rule) {
    case SEGSIM_CLK_PULSE_WIDTH:
        if (!sim->chip.bus.open)
            return segsim_at_time(sim);
        /* CLK has just fallen, but the high time belongs to the bit before. */
        return detail == WAS_HIGH ? segsim_at_clocked_bit(sim) : segsim_at_bit(sim);
    case SEGSIM_DATA_HOLD:
        return segsim_at_clocked_bit(sim);
    case SEGSIM_DATA_SETUP:
    case SEGSIM_CLK_FREQUENCY:
        return segsim_at_bit(sim);
    case SEGSIM_STOP_HOLD:
        return segsim_at_time(sim);
    default:
        return segsim_at_frame(sim);
    }
}

OUT_OF_LINE static void take_note(segsim *sim, segsim_rule rule, segsim_ps value_ps, int detail)
{
    struct segsim_timing *timing = &sim->checker.timing;
    struct segsim_measurement seen = {
        .place = place_of(sim, rule, detail),
        .value_ps = value_ps,
        .limit_ps = detail == IN_KEY_READ ? sim->chip.part->read_cycle_ps : limit_of(sim, rule),
        .rule = (uint8_t)rule,
        .detail = (uint8_t)detail,
    };
    if (timing->clocks >= REAL_FRAME_CLOCKS ||
        (rule == SEGSIM_CLK_PULSE_WIDTH && timing->pulse_ended_frame))
        record(sim, &seen);
    else if (timing->held_count < sizeof timing->held / sizeof *timing->held)
        timing->held[timing->held_count++] = seen;
}

/* Nearly every time is legal and no new record, or in a coarse capture, as unproven as the last. */
static inline void measure(segsim *sim, segsim_rule rule, segsim_ps value_ps, int detail)
{
    const struct segsim_timing *timing = &sim->checker.timing;
    if (value_ps >= timing->notable_ps[rule])
        return;
    uint64_t *unproven = &sim->checker.breaches[SEGSIM_UNPROVEN_TIMING].count;
    segsim_ps over_ps = value_ps - limit_of(sim, rule);
    if (*unproven && timing->clocks >= REAL_FRAME_CLOCKS &&
        over_ps >= spare_ps(&timing->shortest[rule]) && judge(sim, rule, over_ps) == UNPROVEN)
        ++*unproven;
    else
        take_note(sim, rule, value_ps, detail);
}

static void watch_evenness(struct segsim_timing *timing, segsim_ps cycle_ps, bool first_of_byte)
{
    timing->uneven |= !first_of_byte && cycle_ps != timing->cycle_ps;
    timing->cycle_ps = cycle_ps;
}

OUT_OF_LINE void segsim_timing_confirm_frame(segsim *sim)
{
    struct segsim_timing *timing = &sim->checker.timing;
    for (int n = 0; n < timing->held_count; n++)
        record(sim, &timing->held[n]);
    timing->held_count = 0;
    segsim_marginal_settle(sim, true);
}

/* A pulse is timed if any of it lies in a frame. */
static void time_pulse(segsim *sim, segsim_ps width_ps, int detail)
{
    struct segsim_timing *timing = &sim->checker.timing;
    if (sim->chip.bus.open || timing->pulse_ended_frame)
        measure(sim, SEGSIM_CLK_PULSE_WIDTH, width_ps, detail);
    timing->pulse_ended_frame = false;
}

/* Where a recording has missed pulses, what looks like a key bit may be a later frame's. */
static bool ends_key_cycle(const segsim *sim)
{
    const struct segsim_signs *signs = &sim->checker.sign_watch.signs;
    return clocks_key_bit(&sim->chip.bus) && sim->chip.bus.bit > 1 &&
           !(signs->brief_pulses && segsim_can_miss_pulses(sim));
}

static void begin_byte(struct segsim_timing *timing, const struct segsim_bus *bus, segsim_ps now_ps)
{
    timing->byte_ps = now_ps;
    if (!bus->frame.count)
        timing->frame_gap_ps = earlier(timing->frame_gap_ps, now_ps - timing->rise_ps);
    else if (!bus->reading)
        timing->byte_gap_ps = later(timing->byte_gap_ps, now_ps - timing->rise_ps);
}

static void time_rise_in_frame(segsim *sim, segsim_ps now_ps, uint32_t events)
{
    struct segsim_timing *timing = &sim->checker.timing;
    const struct segsim_bus *bus = &sim->chip.bus;

    if (timing->clocks < REAL_FRAME_CLOCKS && ++timing->clocks == REAL_FRAME_CLOCKS)
        segsim_timing_confirm_frame(sim);

    if (events & TOOK_HOST_BIT)
        measure(sim, SEGSIM_DATA_SETUP, now_ps - timing->dio_ps, 0);

    if (bus->bit == 1)
        begin_byte(timing, bus, now_ps);
    else if (timing->period_estimated && !(events & CLOCKED_ACK))
        watch_evenness(timing, now_ps - timing->rise_ps, bus->bit == 2);
    if (sim->chip.part->read_cycle_ps && ends_key_cycle(sim)) {
        take_note(sim, SEGSIM_CLK_FREQUENCY, now_ps - timing->rise_ps, IN_KEY_READ);
    } else if (!sim->chip.part->mean_clock_rate) {
        if (timing->rose_in_frame)
            measure(sim, SEGSIM_CLK_FREQUENCY, now_ps - timing->rise_ps, 0);
    } else if (events & TOOK_BYTE) {
        measure(sim, SEGSIM_CLK_FREQUENCY, (now_ps - timing->byte_ps) / (BYTE_CLOCKS - 1), 0);
    }

    /* On two wires the read command's last clock is its ACK. */
    timing->awaiting_read = has_stb(sim->chip.part) ? events & BEGAN_READ
                                                    : events & CLOCKED_ACK && bus->reading &&
                                                          bus->frame.count == bus->frame.sent;
    timing->rose_in_frame = true;
}

static void time_fall(segsim *sim, segsim_ps now_ps)
{
    struct segsim_timing *timing = &sim->checker.timing;
    if (timing->stopping)
        measure(sim, SEGSIM_STOP_HOLD, now_ps - timing->end_ps, 0);
    time_pulse(sim, now_ps - timing->rise_ps, WAS_HIGH);
    if (sim->chip.bus.open) {
        if (!timing->fell_in_frame)
            measure(sim, SEGSIM_START_HOLD, now_ps - sim->chip.bus.frame.start_ps, 0);
        if (timing->awaiting_read)
            measure(sim, SEGSIM_READ_WAIT, now_ps - timing->rise_ps, 0);
        timing->fell_in_frame = true;
    }
    timing->stopping = false;
    timing->fall_ps = now_ps;
}

/* Each rule here has a limit on one kind of bus only, so both kinds can take the same path. */
OUT_OF_LINE static void cross_boundary(segsim *sim, segsim_ps now_ps, uint32_t events)
{
    struct segsim_timing *timing = &sim->checker.timing;
    bool ends_real_frame = events & FRAME_ENDED && timing->clocks >= REAL_FRAME_CLOCKS;
    timing->pulse_ended_frame |= ends_real_frame;
    if (events & FRAME_ENDED)
        segsim_marginal_settle(sim, false);
    if (events & FRAME_BEGAN) {
        if (timing->stopping)
            measure(sim, SEGSIM_STOP_HOLD, now_ps - timing->end_ps, WAS_START);
        timing->stopping = false;
        timing->clocks = timing->held_count = 0;
        timing->rose_in_frame = timing->fell_in_frame = timing->awaiting_read = false;
        sim->checker.awaiting_command = 0;
        measure(sim, SEGSIM_STB_PULSE_WIDTH, now_ps - timing->end_ps, 0);
        measure(sim, SEGSIM_START_SETUP, now_ps - timing->rise_ps, 0);
    } else if (ends_real_frame) {
        measure(sim, SEGSIM_CLK_TO_STB, now_ps - timing->rise_ps, 0);
        measure(sim, SEGSIM_STOP_SETUP, now_ps - timing->rise_ps, 0);
        timing->stopping = true;
        timing->end_ps = now_ps;
    }
}

void segsim_timing_edge(segsim *sim, segsim_pin line, bool high, uint32_t events)
{
    struct segsim_timing *timing = &sim->checker.timing;
    segsim_ps now_ps = sim->chip.now_ps;

    segsim_excerpt_edge(sim);
    if (line == SEGSIM_CLK) {
        if (!high) {
            time_fall(sim, now_ps);
            return;
        }
        time_pulse(sim, now_ps - timing->fall_ps, WAS_LOW);
        if (sim->chip.bus.open)
            time_rise_in_frame(sim, now_ps, events);
        timing->holding = events & TOOK_HOST_BIT;
        timing->rise_ps = now_ps;
        return;
    }

    if (line == SEGSIM_DIO) {
        if (timing->holding)
            measure(sim, SEGSIM_DATA_HOLD, now_ps - timing->rise_ps, 0);
        timing->holding = false;
        timing->dio_ps = now_ps;
    }
    if (events & (FRAME_BEGAN | FRAME_ENDED))
        cross_boundary(sim, now_ps, events);
    /* If the chip misses the end of a frame that only set the pins up, it loses nothing. */
    if (line == SEGSIM_STB && high && (timing->clocks || sim->checker.frame_count))
        timing->end_ps = now_ps;
}

/* The sample period that would most likely tell this time from its limit. */
static segsim_ps settling_period_ps(const segsim *sim, segsim_rule rule)
{
    const struct segsim_timing *timing = &sim->checker.timing;
    segsim_ps limit_ps = timing->shortest[rule].limit_ps,
              gap_ps = spare_ps(&timing->shortest[rule]);
    segsim_ps period_ps = earlier(gap_ps < 0 ? -gap_ps : gap_ps, limit_ps) / 2;
    return earlier(period_ps > limit_ps / 10 ? period_ps : limit_ps / 10,
                   timing->sample_period_ps / 2 + 1);
}

/* The period may have shortened since the times were judged, so the shortest are judged again. */
void segsim_timing_end(segsim *sim)
{
    struct segsim_timing *timing = &sim->checker.timing;
    struct segsim_breach *breaches = sim->checker.breaches;
    struct segsim_breach *unproven = &breaches[SEGSIM_UNPROVEN_TIMING];
    segsim_ps needed_ps = SEGSIM_NEVER;

    for (segsim_rule rule = 0; rule < (int)SEGSIM_TIMING_RULES; rule++) {
        const struct segsim_measurement *shortest = &timing->shortest[rule];
        enum verdict verdict = judge(sim, rule, spare_ps(shortest));
        if (verdict == BROKEN && breaches[rule].count == 0)
            break_limit(sim, shortest);
        if (verdict != UNPROVEN)
            continue;
        timing->unproven_rules |= BIT(rule);
        if (settling_period_ps(sim, rule) < needed_ps) {
            needed_ps = timing->needed_period_ps = settling_period_ps(sim, rule);
            unproven->worst = shortest->value_ps;
            unproven->limit = shortest->limit_ps;
            unproven->detail = (int32_t)rule;
        }
    }
    if (!timing->unproven_rules)
        unproven->count = 0;
}
