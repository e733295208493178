#include "traces/capture.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/times.h"
#include "traces/analogue.h"
#include "traces/better_part.h"
#include "traces/bus_choice.h"
#include "traces/capture_rate.h"
#include "traces/channel_files.h"
#include "traces/first_start.h"
#include "traces/stated_rate.h"

/* Small enough that samples and changes stay in the cache on their way to the model. */
enum { BATCH = CAPTURE_CHANGES_MAX - SEGSIM_BUS_PINS };

enum { WIRING_TEXT_SIZE = SEGSIM_BUS_PINS * (CHANNEL_LABEL_SIZE + 8) };

struct capture {
    capture_options options;
    capture_info info;
    char labels[SEGSIM_BUS_PINS][CHANNEL_LABEL_SIZE];
    reader source;
    bus_filter filter;
    lookahead ahead; /* its samples are given out first, and then serve as the buffer */
    size_t given;
    capture_change changes[CAPTURE_CHANGES_MAX];
    size_t measurement_count;
    capture_measurement measurements[CAPTURE_MEASUREMENTS_MAX];
};

_Static_assert(CAPTURE_MEASUREMENTS_MAX >= SEGSIM_BUS_PINS * (BATCH + 1), "an edge may have one");

/* Adds to the lookahead's samples until there are `wanted`, or the file ends. */
static bool read_samples(capture *source, size_t wanted, problem *why)
{
    reader *in = &source->source;
    in->out = source->ahead.samples + source->ahead.count;
    in->out_end = source->ahead.samples + wanted;
    while (!in->ended && in->out < in->out_end) {
        if (!reader_read(in, why))
            return false;
        source->info.bytes_read = in->bytes_read;
        source->info.bytes_total = in->bytes_total;
        if (source->options.progress)
            source->options.progress(source->options.progress_context, &source->info);
    }
    source->ahead.count = (size_t)(in->out - source->ahead.samples);
    source->info.end_ps = later(in->now.time_ps, in->last.time_ps);
    return true;
}

/*
 * Voltages are often a second record of the logic channels. The logic ones are tried first, or with
 * --threshold the voltages; but no pin loses the only channel that has its name.
 */
static uint32_t second_records(const lookahead *ahead)
{
    uint32_t voltages = analogue_probes(ahead->source);
    uint32_t second = voltages && ahead->options->threshold_volts > 0 ? ~voltages : voltages;
    uint32_t spare = second;
    for (int pin = 0; pin < SEGSIM_BUS_PINS; pin++)
        if (!(lookahead_named(ahead, (segsim_pin)pin) & ~second))
            spare &= ~lookahead_named(ahead, (segsim_pin)pin);
    return spare;
}

static bus_choice choose_without(lookahead *ahead, uint32_t passed_over, segsim_part part)
{
    ahead->passed_over = passed_over;
    lookahead_tally(ahead);
    return bus_choose(ahead, part);
}

static bus_choice choose_one_record(lookahead *ahead, segsim_part part)
{
    ahead->passed_over = 0;
    bus_choice chosen = choose_without(ahead, second_records(ahead), part);
    return ahead->passed_over && !chosen.score.frames ? choose_without(ahead, 0, part) : chosen;
}

/* A busy channel, such as a system clock, can fill the lookahead before the bus has said a word. */
static bool read_and_choose(capture *source, bus_choice *chosen, problem *why)
{
    lookahead *ahead = &source->ahead;
    segsim_part part = source->options.chip;
    for (;;) {
        if (!read_samples(source, LOOKAHEAD_SAMPLES, why))
            return false;
        *chosen = choose_one_record(ahead, part);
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

/* Says so if one of these probes has a signal that never crosses the threshold. */
static bool tell_of_threshold(const capture *source, uint32_t probes, char *text, size_t size)
{
    const double least_signal_volts = 0.25;
    const reader *in = &source->source;
    for (probes &= analogue_probes(in) & in->watched & ~source->ahead.active; probes;
         probes &= probes - 1) {
        char label[CHANNEL_LABEL_SIZE];
        const slicer *line = analogue_slicer(in, __builtin_ctz(probes));
        if (line->most_volts - line->least_volts < least_signal_volts)
            continue;
        snprintf(
            text, size,
            "%s stays between %.3g V and %.3g V, and makes no edge at %.3g V; check the probe, "
            "--vdd and --threshold",
            probe_label(&in->channels, in->probes[__builtin_ctz(probes)], label), line->least_volts,
            line->most_volts, in->thresholds.switching_volts);
        return true;
    }
    return false;
}

/* Gives the range of the widest voltage, as a wrong probe setting or ringing can hide a bus. */
static void tell_of_voltages(const reader *in, char *text, size_t size)
{
    double widest_volts = 0;
    for (uint32_t probes = analogue_probes(in); probes; probes &= probes - 1) {
        char label[CHANNEL_LABEL_SIZE];
        const slicer *line = analogue_slicer(in, __builtin_ctz(probes));
        if (line->most_volts - line->least_volts <= widest_volts)
            continue;
        widest_volts = line->most_volts - line->least_volts;
        snprintf(text, size,
                 ". %s runs from %.3g V to %.3g V, with edges at %.3g V; check the probes' "
                 "attenuation and coupling, --vdd and --threshold, or against ringing give "
                 "--glitch-filter",
                 probe_label(&in->channels, in->probes[__builtin_ctz(probes)], label),
                 line->least_volts, line->most_volts, in->thresholds.switching_volts);
    }
}

static bool refuse_channels(const capture *source, const bus_choice *chosen, problem *why)
{
    const segsim_part_info *part = segsim_info(source->options.chip);
    const reader *in = &source->source;
    char names[700], one[WIRING_TEXT_SIZE], other[WIRING_TEXT_SIZE], hint[400] = "", flat[380] = "";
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
    else if (tell_of_threshold(source, UINT32_MAX, flat, sizeof flat))
        snprintf(hint, sizeof hint, ". %s", flat);
    else
        tell_of_voltages(in, hint, sizeof hint);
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

/* Where the named channels carry nothing at all, says so if others do, or if they are too low. */
static bool check_for_crossed_probes(const capture *source, const bus_choice *chosen, problem *why)
{
    if (!source->source.ended || chosen->score.frames || source->info.better_chip)
        return true;
    char flat[380] = "";
    if (tell_of_threshold(source, wiring_probes(chosen->pins, source->options.chip), flat,
                          sizeof flat))
        return fail_at(why, source->source.name, 0, "%s", flat);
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
        return reader_check_probes(in, why) && analogue_check_whole(in, why) &&
               refuse_channels(source, &chosen, why);
    }
    in->needed |= wiring_probes(chosen.pins, part);
    if (!reader_check_probes(in, why) || !check_for_crossed_probes(source, &chosen, why))
        return false;
    in->watched = wiring_probes(chosen.pins, part);

    bus_filter_init(&source->filter, part, chosen.pins, source->options.glitch_ps);
    source->info.begins_idle =
        begins_with_quick_start(part, chosen.pins, source->ahead.samples, source->ahead.count);
    source->info.chosen_by_activity = chosen.basis == CHOICE_BY_ACTIVITY;
    for (int pin = 0; pin < segsim_info(part)->bus_pins; pin++)
        source->info.channels[pin] =
            probe_label(&in->channels, in->probes[chosen.pins.probes[pin]], source->labels[pin]);
    return true;
}

static bool open_reader(capture *source, problem *why)
{
    const capture_options *options = &source->options;
    reader *in = &source->source;
    if (options->sample_hertz > 0 && !is_plausible_rate(options->sample_hertz))
        return fail(why, "--sample-rate must be from 0.001 Hz to the limit of 1000 GHz");
    in->given_hertz = options->sample_hertz;
    in->thresholds = segsim_input_thresholds(&(segsim_config){
        .chip = options->chip, .vdd_volts = options->vdd_volts, .readings = options->readings});
    if (options->threshold_volts > 0)
        in->thresholds.switching_volts = options->threshold_volts;
    if (!channel_files_open(in, options, why))
        return false;
    source->info.format = in->format_name;
    source->info.thresholds = in->thresholds;
    capture_rate_claim(in, options);
    return true;
}

static bool check_threshold(const capture *source, problem *why)
{
    const reader *in = &source->source;
    return source->options.threshold_volts == 0 || (analogue_probes(in) & in->watched) ||
           fail_at(why, in->name, 0,
                   "--threshold is for voltages, and the bus's channels are logic");
}

capture *capture_open(const capture_options *options, problem *why)
{
    capture *source = calloc(1, sizeof *source);
    if (!source) {
        segsim_problem_set(why, options->path, 0, "out of memory");
        return NULL;
    }
    source->options = *options;
    if (!open_reader(source, why) || !find_bus(source, why) || !check_threshold(source, why) ||
        !capture_rate_find(&source->source, options, &source->info, why)) {
        capture_close(source);
        return NULL;
    }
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

static void take_measurements(capture *source, segsim_ps until_ps)
{
    const int *probes = source->filter.pins.probes;
    capture_measurement *next = source->measurements;
    for (; next < source->measurements + CAPTURE_MEASUREMENTS_MAX &&
           analogue_next_measurement(&source->source, until_ps, next);
         next++)
        next->line = next->line == probes[SEGSIM_CLK]   ? SEGSIM_CLK
                     : next->line == probes[SEGSIM_DIO] ? SEGSIM_DIO
                                                        : SEGSIM_STB;
    source->measurement_count = (size_t)(next - source->measurements);
    for (int pin = 0; pin < segsim_info(source->options.chip)->bus_pins; pin++) {
        const slicer *line = analogue_slicer(&source->source, probes[pin]);
        if (line)
            source->info.wires[pin] = slicer_summary(line);
    }
}

bool capture_read(capture *source, const capture_change **changes, size_t *count, problem *why)
{
    lookahead *ahead = &source->ahead;
    *changes = source->changes;
    for (*count = 0; *count == 0;) {
        if (source->given == ahead->count && source->source.ended) {
            *count = bus_filter_flush(&source->filter, source->changes);
            take_measurements(source, SEGSIM_NEVER);
            break;
        }
        if (source->given == ahead->count) {
            source->given = ahead->count = 0;
            if (!read_samples(source, BATCH, why) ||
                !capture_rate_update(&source->source, &source->info, why))
                return false;
        }
        size_t batch = ahead->count - source->given < BATCH ? ahead->count - source->given : BATCH;
        *count =
            bus_filter_run(&source->filter, ahead->samples + source->given, batch, source->changes);
        source->given += batch;
        take_measurements(source, batch ? ahead->samples[source->given - 1].time_ps : 0);
    }
    source->info.glitches = source->filter.glitches;
    return analogue_check_whole(&source->source, why) && check_doubt(source, why);
}

size_t capture_measurements(const capture *source, const capture_measurement **measurements)
{
    *measurements = source->measurements;
    return source->measurement_count;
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
