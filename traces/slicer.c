#include "traces/slicer.h"

#include <math.h>

#include "support/times.h"

/*
 * The hysteresis. An edge must pass the threshold by a margin, and come several margins from the
 * furthest that the line has been. So a runt still counts, and noise on a slow edge does not.
 */
#define MARGIN_SHARE_OF_SUPPLY    0.06
#define MARGIN_SHARE_OF_THRESHOLD 0.2
#define SWING_MARGINS             3.5

/*
 * A pulse is averaged in blocks. The first has the rest of the rise and any ringing, and the last
 * is cut by the fall, so neither counts. A line that charges through a pull-up takes a sixth of
 * its time constant or more from V_IL to the threshold, so a block is at least three of those.
 */
enum { BLOCK_LEADS = 20, BLOCK_SAMPLES = 4 };

/*
 * The low level is judged for the line as a whole, since one shallow pulse may be the chip's own
 * ACK. Noise and undershoot take a few samples under V_IL, and a slow rise keeps many over it.
 */
enum { SHALLOW_SAMPLES_A_LOW_ONE = 3 };

/* A scope's times may be rounded. */
#define EVEN_WITHIN 0.3

static void add(running_mean *mean, double value)
{
    mean->sum += value;
    mean->count++;
}

static void join(running_mean *mean, running_mean more)
{
    mean->sum += more.sum;
    mean->count += more.count;
}

static double mean_of(running_mean mean)
{
    return mean.count ? mean.sum / (double)mean.count : NAN;
}

static double to_hundredths(double volts)
{
    return (double)llround(volts * 100) / 100;
}

void slicer_begin(slicer *line, segsim_thresholds volts, double period_ps, segsim_ps time_ps,
                  double first_volts)
{
    *line = (slicer){
        .volts = volts,
        .margin_volts = fmin(MARGIN_SHARE_OF_SUPPLY * volts.supply_volts,
                             MARGIN_SHARE_OF_THRESHOLD * volts.switching_volts),
        .first_ps = time_ps,
        .last_ps = time_ps,
        .last_volts = first_volts,
        .samples = 1,
        .stated_period_ps = period_ps,
        .high = first_volts >= volts.switching_volts,
        .switched_ps = -1,
        .furthest_volts = first_volts,
        .crossing.time_ps = SEGSIM_NEVER,
        .left_low_ps = SEGSIM_NEVER,
        .reached_high_ps = SEGSIM_NEVER,
        .rise.time_ps = time_ps,
        .least_volts = first_volts,
        .most_volts = first_volts,
        .first_fall_ps = SEGSIM_NEVER,
    };
}

double slicer_period_ps(const slicer *line)
{
    if (line->stated_period_ps > 0)
        return line->stated_period_ps;
    if (line->uneven || line->samples < 2)
        return 0;
    return (double)(line->last_ps - line->first_ps) / (double)(line->samples - 1);
}

/* Where there is only a row for each change, or a gap, nothing is known between two rows. */
static segsim_ps interval_to(slicer *line, segsim_ps time_ps)
{
    segsim_ps interval_ps = time_ps - line->last_ps;
    double period_ps = slicer_period_ps(line);
    bool even = fabs((double)interval_ps - period_ps) < EVEN_WITHIN * period_ps;
    line->uneven |= !even && line->samples > 1;
    return even ? interval_ps : 0;
}

typedef struct step {
    segsim_ps end_ps, length_ps;
    double from_volts, to_volts;
} step;

static bool rises_past(step move, double volts)
{
    return move.from_volts < volts && move.to_volts >= volts;
}

static segsim_ps time_at(step move, double volts)
{
    double share_left = (move.to_volts - volts) / (move.to_volts - move.from_volts);
    return move.end_ps - llround(share_left * (double)move.length_ps);
}

static void note_crossings(slicer *line, step move)
{
    const segsim_thresholds *volts = &line->volts;
    if (!line->high && rises_past(move, volts->low_volts)) {
        line->left_low_ps = time_at(move, volts->low_volts);
        line->reached_high_ps = SEGSIM_NEVER;
    }
    if (line->reached_high_ps == SEGSIM_NEVER && rises_past(move, volts->high_volts)) {
        line->reached_high_ps = time_at(move, volts->high_volts);
        line->under_high_ps = line->last_ps;
        if (line->left_low_ps != SEGSIM_NEVER) {
            segsim_ps rise_ps = line->reached_high_ps - line->left_low_ps;
            add(&line->rises, (double)rise_ps);
            line->slowest_rise_ps = later(line->slowest_rise_ps, rise_ps);
        }
    }
    if ((move.to_volts >= volts->switching_volts) == line->high)
        line->crossing.time_ps = SEGSIM_NEVER;
    else if (line->crossing.time_ps == SEGSIM_NEVER)
        line->crossing = (sliced_edge){.kind = line->high ? EDGE_FALL : EDGE_RISE,
                                       .time_ps = time_at(move, volts->switching_volts),
                                       .sampled_ps = move.end_ps};
}

static bool has_switched(const slicer *line, double volts)
{
    double past_volts = (volts - line->volts.switching_volts) * (line->high ? -1 : 1);
    return past_volts >= line->margin_volts &&
           fabs(volts - line->furthest_volts) >= SWING_MARGINS * line->margin_volts;
}

static void begin_pulse(slicer *line)
{
    line->rise = line->crossing;
    line->rise.lead_ps = line->rise.time_ps - earlier(line->left_low_ps, line->rise.time_ps);
    line->has_risen = line->holds_rise = true;
    line->block_began_ps = line->rise.time_ps;
    line->block_ps = BLOCK_LEADS * earlier(line->rise.lead_ps, SEGSIM_S(3600));
    join(&line->shallow_lows, line->shallow_so_far);
    line->block = line->settled = line->shallow_so_far = (running_mean){0};
    line->has_first_block = false;
}

static void average_pulse(slicer *line, segsim_ps time_ps, double volts)
{
    if (line->block.count >= BLOCK_SAMPLES && time_ps - line->block_began_ps >= line->block_ps) {
        if (line->has_first_block) {
            join(&line->settled, line->block);
            line->highest_settled_volts = fmax(line->highest_settled_volts, mean_of(line->block));
        }
        line->has_first_block = true;
        line->block = (running_mean){0};
        line->block_began_ps = time_ps;
    }
    add(&line->block, volts);
}

static int give_rise(slicer *line, segsim_ps high_ps, sliced_edge *edges)
{
    line->holds_rise = false;
    *edges = line->rise;
    edges->lag_ps = later(high_ps - line->rise.time_ps, 0);
    return 1;
}

/* When a rise that was cut short would have reached V_IH, had it kept its pace. */
static segsim_ps soonest_high_ps(const slicer *line, segsim_ps cut_ps)
{
    const segsim_thresholds *volts = &line->volts;
    double shares = (volts->high_volts - volts->switching_volts) /
                    (line->furthest_volts - volts->switching_volts);
    double lag_ps = fmin(shares * (double)(line->peak_ps - line->rise.time_ps), 1e15);
    return later(line->rise.time_ps + llround(lag_ps), cut_ps);
}

/* A pulse that stays under V_IH was too slow if the line can get there, and else is too low. */
static int end_pulse(slicer *line, sliced_edge end, sliced_edge *edges)
{
    double top_volts =
        line->highest_settled_volts > 0 ? line->highest_settled_volts : line->most_volts;
    bool can_reach = top_volts >= line->volts.high_volts, was_cut = end.kind == EDGE_FALL;
    int count = 0;
    end.lead_ps = end.time_ps - line->rise.time_ps;
    end.volts = line->settled.count ? to_hundredths(mean_of(line->settled)) : 0;
    if (line->holds_rise) {
        count =
            give_rise(line, can_reach && was_cut ? soonest_high_ps(line, end.time_ps) : 0, edges);
        end.volts = !can_reach && was_cut ? to_hundredths(top_volts) : 0;
    }
    /* The record may have begun during a rise, so its first pulse can only prove too high. */
    if (!line->has_risen && end.volts < line->volts.supply_volts)
        end.volts = 0;
    else
        join(&line->highs, line->settled);
    line->left_low_ps = line->reached_high_ps = SEGSIM_NEVER;
    edges[count] = end;
    return count + 1;
}

int slicer_take(slicer *line, segsim_ps time_ps, double volts, sliced_edge *edges)
{
    int count = 0;
    note_crossings(line, (step){time_ps, interval_to(line, time_ps), line->last_volts, volts});
    line->last_ps = time_ps;
    line->last_volts = volts;
    line->samples++;
    line->least_volts = volts < line->least_volts ? volts : line->least_volts;
    line->most_volts = volts > line->most_volts ? volts : line->most_volts;

    bool switched = has_switched(line, volts);
    if (switched) {
        if (line->high) {
            count = end_pulse(line, line->crossing, edges);
            line->first_fall_ps = earlier(line->first_fall_ps, line->crossing.time_ps);
        } else {
            begin_pulse(line);
        }
        line->high = !line->high;
        line->switched_ps = line->crossing.time_ps;
        line->crossing.time_ps = SEGSIM_NEVER;
    }
    if (switched || (volts > line->furthest_volts) == line->high) {
        line->furthest_volts = volts;
        line->peak_ps = time_ps;
    }
    if (!line->high) {
        if (volts < line->volts.low_volts)
            add(&line->lows, volts);
        else if (line->first_fall_ps != SEGSIM_NEVER)
            add(&line->shallow_so_far, volts);
        return count;
    }

    average_pulse(line, time_ps, volts);
    /* The lag ends at the last sample under V_IH, as the line may have been there just after. */
    if (line->holds_rise && line->reached_high_ps != SEGSIM_NEVER)
        return give_rise(line, line->under_high_ps, edges);
    return line->holds_rise && line->settled.count ? give_rise(line, 0, edges) : 0;
}

static bool stays_over_low(const slicer *line)
{
    return line->shallow_lows.count >
           SHALLOW_SAMPLES_A_LOW_ONE * (line->lows.count + BLOCK_SAMPLES);
}

static double low_level_volts(const slicer *line)
{
    return to_hundredths(stays_over_low(line) ? mean_of(line->shallow_lows)
                         : line->lows.count   ? mean_of(line->lows)
                                              : line->least_volts);
}

int slicer_finish(slicer *line, sliced_edge *edges)
{
    sliced_edge end = {.kind = EDGE_NONE, .time_ps = line->last_ps, .sampled_ps = line->last_ps};
    int count = line->high ? end_pulse(line, end, edges) : 0;
    if (stays_over_low(line)) {
        end.lead_ps = end.time_ps - line->first_fall_ps;
        end.volts = low_level_volts(line);
        end.is_low_level = true;
        edges[count++] = end;
    }
    return count;
}

segsim_ps slicer_horizon_ps(const slicer *line)
{
    return line->holds_rise ? line->rise.time_ps : earlier(line->crossing.time_ps, line->last_ps);
}

/* More would be false precision. */
static segsim_ps to_three_figures(double time_ps)
{
    double place_ps = time_ps < 1000 ? 1 : pow(10, floor(log10(time_ps)) - 2);
    return llround(round(time_ps / place_ps) * place_ps);
}

capture_wire slicer_summary(const slicer *line)
{
    return (capture_wire){
        .measured = true,
        .low_volts = low_level_volts(line),
        .high_volts = to_hundredths(line->highs.count ? mean_of(line->highs) : line->most_volts),
        .rises = line->rises.count,
        .mean_rise_ps = line->rises.count ? to_three_figures(mean_of(line->rises)) : 0,
        .slowest_rise_ps = to_three_figures((double)line->slowest_rise_ps),
    };
}
