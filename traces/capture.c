#include "traces/capture.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "traces/better_part.h"
#include "traces/bus_choice.h"

/* Small enough that samples and changes stay in the cache on their way to the model. */
enum { BATCH = 1024, WIRING_TEXT_SIZE = SEGSIM_BUS_PINS * (CHANNEL_LABEL_SIZE + 8) };

struct capture {
    capture_options options;
    capture_info info;
    char labels[SEGSIM_BUS_PINS][CHANNEL_LABEL_SIZE];
    reader source;
    bus_filter filter;
    lookahead ahead; /* its samples are given out first, and then serve as the buffer */
    size_t given;
    capture_change changes[BATCH + SEGSIM_BUS_PINS];
};

/* Adds to the lookahead's samples until there are `wanted`, or the file ends. */
static bool read_samples(capture *source, size_t wanted, problem *why)
{
    reader *in = &source->source;
    in->out = source->ahead.samples + source->ahead.count;
    in->out_end = source->ahead.samples + wanted;
    while (!in->ended && in->out < in->out_end) {
        if (!in->format->read(in, why))
            return false;
        source->info.bytes_read = in->bytes_read;
        source->info.bytes_total = in->bytes_total;
        if (source->options.progress)
            source->options.progress(source->options.progress_context, &source->info);
    }
    source->ahead.count = (size_t)(in->out - source->ahead.samples);
    source->info.end_ps = in->now.time_ps;
    return true;
}

/* A busy channel, such as a system clock, can fill the lookahead before the bus has said a word. */
static bool read_and_choose(capture *source, bus_choice *chosen, problem *why)
{
    lookahead *ahead = &source->ahead;
    segsim_part part = source->options.chip;
    for (;;) {
        if (!read_samples(source, LOOKAHEAD_SAMPLES, why))
            return false;
        lookahead_tally(ahead);
        *chosen = bus_choose(ahead, part);
        if (source->source.ended || chosen->basis == CHOICE_BY_NAME)
            return true;

        uint32_t spared = 0;
        for (int pin = 0; pin < segsim_info(part)->bus_pins; pin++)
            if (__builtin_popcount(lookahead_named(ahead, (segsim_pin)pin)) == 1 &&
                chosen->basis != CHOICE_BY_ACTIVITY)
                spared |= lookahead_named(ahead, (segsim_pin)pin);
        if (chosen->score.grade > TRAFFIC_UNFRAMED)
            spared |= wiring_probes(chosen->pins, part);
        if (chosen->basis == CHOICE_TIED)
            spared |= wiring_probes(chosen->rival, part);
        if ((chosen->basis == CHOICE_BY_ACTIVITY && chosen->score.grade == TRAFFIC_CLEAN) ||
            !lookahead_drop_busiest(ahead, spared))
            return true;
    }
}

/* As --pins would take it. */
static const char *wiring_text(const capture *source, wiring pins, char text[WIRING_TEXT_SIZE])
{
    static const char *const keys[SEGSIM_BUS_PINS] = {"clk=", ",dio=", ",stb="};
    int length = 0;
    for (int pin = 0; pin < SEGSIM_BUS_PINS && segsim_pin_name(source->options.chip, pin); pin++) {
        char label[CHANNEL_LABEL_SIZE];
        probe_label(&source->source.channels, source->source.probes[pins.probes[pin]], label);
        length +=
            snprintf(text + length, WIRING_TEXT_SIZE - (size_t)length, "%s%s", keys[pin], label);
    }
    return text;
}

static bool refuse_channels(const capture *source, const bus_choice *chosen, problem *why)
{
    const segsim_part_info *part = segsim_info(source->options.chip);
    const reader *in = &source->source;
    char names[700], one[WIRING_TEXT_SIZE], other[WIRING_TEXT_SIZE], hint[400] = "";
    const char *listed = channels_listed(&in->channels, names, sizeof names);
    if (chosen->basis == CHOICE_TIED)
        return fail_at(why, in->name, 0,
                       "more than one set of channels could be the bus; choose with --pins '%s' "
                       "or --pins '%s'. The channels are %s",
                       wiring_text(source, chosen->pins, one),
                       wiring_text(source, chosen->rival, other), listed);

    if (source->info.better_chip)
        snprintf(hint, sizeof hint, ". The traffic fits %s: try --chip %s",
                 segsim_info(source->info.better_chip)->label,
                 segsim_info(source->info.better_chip)->name);
    else if (in->faulty)
        snprintf(hint, sizeof hint, ". One is of no use: in line %" PRIu64 ", %s",
                 in->faults[__builtin_ctz(in->faulty)].line,
                 in->faults[__builtin_ctz(in->faulty)].cause);
    int length = 0;
    for (int pin = 0; pin < part->bus_pins; pin++)
        if (__builtin_popcount(lookahead_named(&source->ahead, (segsim_pin)pin)) != 1)
            length += snprintf(one + length, sizeof one - (size_t)length, "%s%s",
                               length ? " or " : "", segsim_pin_name(source->options.chip, pin));
    return fail_at(why, in->name, 0,
                   "cannot tell which channel is %s of %s, by name or by any frame in the traffic; "
                   "name them with --pins clk=NAME,dio=NAME%s. The channels are %s%s",
                   length ? one : "each bus pin", part->label,
                   part->bus_pins == SEGSIM_BUS_PINS ? ",stb=NAME" : "", listed, hint);
}

/* Where the named channels carry nothing at all, says so if others do. */
static bool check_for_crossed_probes(const capture *source, const bus_choice *chosen, problem *why)
{
    if (!source->source.ended || chosen->score.frames || source->info.better_chip)
        return true;
    bus_choice unnamed = bus_choose_ignoring_names(&source->ahead, source->options.chip);
    char ours[WIRING_TEXT_SIZE], theirs[WIRING_TEXT_SIZE];
    return unnamed.score.grade < TRAFFIC_CLEAN ||
           fail_at(
               why, source->source.name, 0,
               "there is no frame on %s, but there are with --pins '%s'; are the probes, or the "
               "driver's pins, crossed?",
               wiring_text(source, chosen->pins, ours), wiring_text(source, unnamed.pins, theirs));
}

static bool find_bus(capture *source, problem *why)
{
    reader *in = &source->source;
    segsim_part part = source->options.chip;
    bus_choice chosen;
    source->ahead.options = &source->options;
    source->ahead.source = in;
    if (!lookahead_place_probes(&source->ahead, why) || !read_and_choose(source, &chosen, why))
        return false;
    source->info.better_chip = better_part(&source->ahead, &chosen);

    if (chosen.basis < CHOICE_GUESSED) {
        /* A bad value may be what hid the bus. */
        in->needed |= in->faulty & ~in->never_logic;
        return reader_check_probes(in, why) && refuse_channels(source, &chosen, why);
    }
    in->needed |= wiring_probes(chosen.pins, part);
    if (!reader_check_probes(in, why) || !check_for_crossed_probes(source, &chosen, why))
        return false;
    in->watched = wiring_probes(chosen.pins, part);

    bus_filter_init(&source->filter, part, chosen.pins, source->options.glitch_ps);
    source->info.chosen_by_activity = chosen.basis == CHOICE_BY_ACTIVITY;
    for (int pin = 0; pin < segsim_info(part)->bus_pins; pin++)
        source->info.channels[pin] =
            probe_label(&in->channels, in->probes[chosen.pins.probes[pin]], source->labels[pin]);
    return true;
}

static void update_estimate(capture *source)
{
    rate_estimate *estimate = &source->source.estimate;
    rate_estimate_update(estimate);
    /* With no interval, there is nothing to measure either. */
    source->info.sample_period_ps = estimate->period_ps ? estimate->period_ps : SEGSIM_NS(1);
    source->info.sample_hertz = estimate->period_ps ? estimate->hertz : 1e9;
}

static void find_rate(capture *source)
{
    const reader *in = &source->source;
    capture_info *info = &source->info;
    bool given = source->options.sample_hertz > 0;
    if (source->options.exact || (!given && in->stated_exact)) {
        info->rate_source = CAPTURE_RATE_EXACT;
    } else if (given || in->stated_hertz > 0) {
        info->rate_source = given ? CAPTURE_RATE_GIVEN : CAPTURE_RATE_STATED;
        info->sample_hertz = given ? source->options.sample_hertz : in->stated_hertz;
        info->sample_period_ps = rate_period_at(&in->estimate, info->sample_hertz);
    } else {
        info->rate_source = CAPTURE_RATE_ESTIMATED;
        update_estimate(source);
    }
}

capture *capture_open(const capture_options *options, problem *why)
{
    capture *source = calloc(1, sizeof *source);
    if (!source) {
        segsim_problem_set(why, options->path, 0, "out of memory");
        return NULL;
    }
    source->options = *options;
    if (!reader_open(&source->source, options->path, options->sample_hertz, why) ||
        !find_bus(source, why)) {
        capture_close(source);
        return NULL;
    }
    source->info.format = source->source.format_name;
    find_rate(source);
    return source;
}

static bool check_doubt(const capture *source, problem *why)
{
    const bus_filter *filter = &source->filter;
    return !filter->doubt ||
           fail_at(why, source->source.name, 0,
                   "%s is unknown (x) %s, at %.15g ns, so what the chip takes is unknown too; look "
                   "for two drivers, a register with no reset, or a gap in the record",
                   source->labels[filter->doubtful_pin], filter->doubt,
                   (double)filter->doubt_ps / 1000);
}

bool capture_read(capture *source, const capture_change **changes, size_t *count, problem *why)
{
    lookahead *ahead = &source->ahead;
    *changes = source->changes;
    for (*count = 0; *count == 0;) {
        if (source->given == ahead->count && source->source.ended) {
            *count = bus_filter_flush(&source->filter, source->changes);
            break;
        }
        if (source->given == ahead->count) {
            source->given = ahead->count = 0;
            if (!read_samples(source, BATCH, why))
                return false;
            if (source->info.rate_source == CAPTURE_RATE_ESTIMATED)
                update_estimate(source);
        }
        size_t batch = ahead->count - source->given < BATCH ? ahead->count - source->given : BATCH;
        *count =
            bus_filter_run(&source->filter, ahead->samples + source->given, batch, source->changes);
        source->given += batch;
    }
    source->info.glitches = source->filter.glitches;
    return check_doubt(source, why);
}

const capture_info *capture_about(const capture *source)
{
    return &source->info;
}

void capture_close(capture *source)
{
    if (!source)
        return;
    reader_close(&source->source);
    free(source);
}
