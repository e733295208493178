#include "run/playback.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support/append.h"

static void show_progress(void *context, const capture_info *info)
{
    playback *playing = context;
    if (clock() < playing->progress_due)
        return;
    playing->progress_due = clock() + CLOCKS_PER_SEC / 10;
    playing->progress_shown = true;
    fprintf(stderr, "\rreading: %.0f MB", (double)info->bytes_read / 1e6);
    if (info->bytes_total)
        fprintf(stderr, ", %.0f%%", 100.0 * (double)info->bytes_read / (double)info->bytes_total);
    fputs("\033[K\r", stderr);
}

static void hide_progress(playback *playing)
{
    if (playing->progress_shown)
        fputs("\033[K", stderr);
    playing->progress_shown = false;
}

bool playback_open(playback *playing, capture_options given, problem *why)
{
    *playing = (playback){.path = given.path, .progress_due = clock() + CLOCKS_PER_SEC / 2};
    if (isatty(STDERR_FILENO)) {
        given.progress = show_progress;
        given.progress_context = playing;
    }
    playing->source = capture_open(&given, why);
    hide_progress(playing);
    if (!playing->source)
        return false;
    playing->info = *capture_about(playing->source);
    playing->reading = read_ahead_start(playing->source);
    return playing->reading || fail(why, "out of memory");
}

static bool take_batch(playback *playing, segsim *sim, problem *why)
{
    playing->under_way = read_ahead_next(playing->reading);
    playing->played = playing->measured = 0;
    playing->info = playing->under_way->info;
    segsim_set_sample_period(sim, playing->info.sample_period_ps,
                             playing->info.rate_source == CAPTURE_RATE_ESTIMATED);
    return !playing->check_length || playing->check_length(playing->info.end_ps, why);
}

static void play_measurements(playback *playing, segsim *sim, segsim_ps until_ps)
{
    const batch *under_way = playing->under_way;
    for (; playing->measured < under_way->measurement_count; playing->measured++) {
        const capture_measurement *seen = &under_way->measurements[playing->measured];
        segsim_pin line = (segsim_pin)seen->line;
        if (seen->time_ps > until_ps)
            break;
        if (seen->is_low_level)
            segsim_replay_low_level(sim, line, seen->time_ps - seen->lead_ps, seen->volts);
        else if (seen->volts > 0)
            segsim_replay_level(sim, line, seen->time_ps - seen->lead_ps, seen->volts);
        else
            segsim_replay_rise(sim, line, seen->time_ps, seen->lead_ps, seen->lag_ps);
    }
}

/* Returns whether the batch is used up. */
static bool play_batch(playback *playing, segsim *sim, segsim_ps until_ps)
{
    const capture_change *first = playing->under_way->changes;
    const capture_change *change = first + playing->played,
                         *end = first + playing->under_way->count;
    for (; change != end && change->time_ps <= until_ps; change++) {
        if (playing->under_way->measurement_count)
            play_measurements(playing, sim, change->time_ps);
        segsim_replay(sim, change->time_ps, change->levels);
    }
    if (change == end)
        play_measurements(playing, sim, SEGSIM_NEVER);
    playing->played = (size_t)(change - first);
    return change == end;
}

static const char *name_of(const playback *playing)
{
    return strcmp(playing->path, "-") ? playing->path : "standard input";
}

static bool check_sample_rate(const playback *playing, const segsim *sim, problem *why)
{
    const capture_info *info = &playing->info;
    bool estimated = info->rate_source == CAPTURE_RATE_ESTIMATED;
    segsim_result result;

    segsim_check(sim, &result);
    if (result.needed_hertz == 0)
        return true;
    segsim_problem_set(
        why, name_of(playing), 0,
        "the sample rate of %.6g MHz%s is too low for this bus: pulses may have fallen between "
        "samples, so the bytes cannot be trusted. Capture at %.0f MHz or more%s",
        info->sample_hertz / 1e6, estimated ? " (estimated)" : "", result.needed_hertz / 1e6,
        estimated ? "; or if the times are exact, say --sample-rate exact" : "");
    if (info->better_chip)
        APPEND(why->text, ". The traffic also fits %s better: try --chip %s",
               segsim_info(info->better_chip)->label, segsim_info(info->better_chip)->name);
    return false;
}

static bool refuse_empty(const playback *playing, const segsim *sim, problem *why)
{
    const capture_info *info = &playing->info;
    segsim_part chip = segsim_part_of(sim);

    segsim_problem_set(why, name_of(playing), 0,
                       "no frame for %s was found, so nothing was checked; the channels were",
                       segsim_info(chip)->label);
    for (int line = 0; line < segsim_info(chip)->bus_pins; line++)
        APPEND(why->text, " %s=%s", segsim_pin_name(chip, line), info->channels[line]);
    if (info->better_chip)
        APPEND(why->text, ". The traffic fits %s: try --chip %s",
               segsim_info(info->better_chip)->label, segsim_info(info->better_chip)->name);
    else
        APPEND(why->text, ". Check --chip, --pins and the sample rate");
    return false;
}

static bool play(playback *playing, segsim *sim, segsim_ps until_ps, problem *why)
{
    bool used_up;
    if (!playing->under_way) {
        if (!take_batch(playing, sim, why))
            return false;
        if (playing->info.begins_idle)
            segsim_replay_from_idle(sim);
    }
    while ((used_up = play_batch(playing, sim, until_ps)) && !playing->under_way->last)
        if (!take_batch(playing, sim, why))
            return false;
    if (used_up && playing->under_way->failed)
        return fail(why, "%s", playing->under_way->why.text);

    segsim_ps end_ps = playing->info.end_ps;
    playing->ended = used_up && end_ps <= until_ps;
    segsim_wait_until(sim, playing->ended ? end_ps : until_ps);
    return !playing->ended || (check_sample_rate(playing, sim, why) &&
                               (segsim_frame_count(sim) || refuse_empty(playing, sim, why)));
}

bool playback_run(playback *playing, segsim *sim, segsim_ps until_ps, problem *why)
{
    bool played = play(playing, sim, until_ps, why);
    hide_progress(playing);
    return played;
}

segsim_ps playback_next_ps(const playback *playing)
{
    const batch *changes = playing->under_way;
    if (playing->ended)
        return SEGSIM_NEVER;
    if (!changes)
        return 0;
    return playing->played < changes->count ? changes->changes[playing->played].time_ps
                                            : playing->info.end_ps;
}

void playback_close(playback *playing)
{
    read_ahead_stop(playing->reading);
    capture_close(playing->source);
}
