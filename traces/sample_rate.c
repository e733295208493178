/*
 * Times that are all multiples of a step give that step. But a period such as 24 MHz's is no whole
 * number of nanoseconds, so its times are rounded and their step says nothing. Analysers run at
 * round rates: each is tried, slowest first, and taken only if chance could not explain the fit.
 */
#include "traces/sample_rate.h"

#include <math.h>
#include <stdlib.h>

enum {
    COARSEST_ROUNDING_PS = 1000,
    LONG_PAUSE_SAMPLES = 1000,
    LEAST_STEPS = 8, /* in a period; with fewer, most intervals would fit anyway */
};

static segsim_ps common_divisor(segsim_ps a, segsim_ps b)
{
    while (a) {
        segsim_ps rest = b % a;
        b = a;
        a = rest;
    }
    return b;
}

/* The last decimal place that the times use. */
static segsim_ps last_place_ps(segsim_ps step_ps)
{
    segsim_ps place_ps = 1;
    for (; step_ps && step_ps % 10 == 0; step_ps /= 10)
        place_ps *= 10;
    return place_ps;
}

/* Rounding changes an interval by less than this. Finer times were rounded again, to 1 ps. */
static segsim_ps rounding_ps(const rate_estimate *estimate)
{
    return estimate->place_ps * (estimate->jittery || estimate->place_ps == 1 ? 2 : 1);
}

/* Longer intervals are past the precision of a double. */
static bool is_telling(const rate_estimate *estimate, segsim_ps interval_ps)
{
    return interval_ps && interval_ps / estimate->place_ps < SEGSIM_S(1);
}

static double miss_ps(segsim_ps interval_ps, double period_ps)
{
    double samples = fmax(1, round((double)interval_ps / period_ps));
    return fabs((double)interval_ps - samples * period_ps);
}

static bool fits(const rate_estimate *estimate, segsim_ps interval_ps, double period_ps)
{
    return !is_telling(estimate, interval_ps) ||
           miss_ps(interval_ps, period_ps) < 0.999 * (double)rounding_ps(estimate);
}

/* A rate may be stated to three figures, and a spreadsheet keeps only ten of a time. */
static void hold_to_claim(rate_estimate *estimate, segsim_ps interval_ps, segsim_ps end_ps)
{
    double slack_ps = 0.005 * (double)interval_ps + 1e-9 * (double)end_ps;
    estimate->worst_miss_ps =
        fmax(estimate->worst_miss_ps, miss_ps(interval_ps, estimate->claimed_ps) - slack_ps);
    estimate->worst_shortage_ps =
        fmax(estimate->worst_shortage_ps, estimate->claimed_ps - (double)interval_ps - slack_ps);
    if (!estimate->shortest_ps || interval_ps < estimate->shortest_ps)
        estimate->shortest_ps = interval_ps;
}

claim_verdict rate_judge_claim(const rate_estimate *estimate)
{
    double allowed_ps = 0.99 * (double)rounding_ps(estimate);
    return estimate->worst_shortage_ps > allowed_ps ? CLAIM_TOO_SLOW
           : estimate->worst_miss_ps > allowed_ps   ? CLAIM_OFF_GRID
                                                    : CLAIM_STANDS;
}

void rate_estimate_learn(rate_estimate *estimate, segsim_ps interval_ps, segsim_ps end_ps)
{
    if (estimate->claimed_ps > 0)
        hold_to_claim(estimate, interval_ps, end_ps);
    segsim_ps step_ps = common_divisor(estimate->step_ps, interval_ps);
    estimate->stale |= step_ps != estimate->step_ps;
    estimate->step_ps = step_ps;
    estimate->place_ps = last_place_ps(step_ps);
    if (estimate->fitted_ps > 0 && !fits(estimate, interval_ps, estimate->fitted_ps)) {
        estimate->stale = true;
        estimate->misfit_ps = interval_ps;
    }
}

/*
 * The longest multiple of a period that explains these sorted intervals, or 0. The round numbers
 * of a hand-made file fit many rates, so intervals count in full only beside the mark of
 * rounding: one number of samples that came out at two lengths.
 */
static double try_period(const rate_estimate *estimate, const segsim_ps *intervals_ps, size_t count,
                         double period_ps, double greatest_chance)
{
    int inexact = 0;
    double chance = 1, odds = 2 * (double)rounding_ps(estimate) / period_ps;
    bool rounded_both_ways = false;
    int64_t stride = 0, last_samples = 0;
    for (size_t i = 0; i < count; i++) {
        if (!fits(estimate, intervals_ps[i], period_ps))
            return 0;
        int64_t samples = llround((double)intervals_ps[i] / period_ps);
        /* Jitter may show only once, across a long pause, where no one would put it by hand. */
        if (miss_ps(intervals_ps[i], period_ps) > 0.001 * (double)estimate->place_ps)
            inexact += estimate->jittery && samples > LONG_PAUSE_SAMPLES ? 2 : 1;
        rounded_both_ways |= samples == last_samples;
        chance *= samples == last_samples ? 1 : odds;

        stride = common_divisor(stride, samples);
        last_samples = samples;
    }
    if (!rounded_both_ways)
        chance = inexact >= 2 ? odds * odds : 1;
    return chance < greatest_chance ? period_ps * (double)stride : 0;
}

static int compare_times(const void *a, const void *b)
{
    segsim_ps first = *(const segsim_ps *)a, second = *(const segsim_ps *)b;
    return (first > second) - (first < second);
}

static double fit_period(const rate_estimate *estimate)
{
    /* Rounded times may happen to be all even, but hardly all multiples of much more. */
    segsim_ps place_ps = estimate->place_ps;
    if (place_ps > COARSEST_ROUNDING_PS || estimate->step_ps > 4 * place_ps)
        return 0;

    segsim_ps intervals_ps[1 << RATE_TABLE_BITS];
    size_t count = 0;
    for (size_t i = 0; i < 1 << RATE_TABLE_BITS; i++)
        if (is_telling(estimate, estimate->seen_ps[i]))
            intervals_ps[count++] = estimate->seen_ps[i];
    qsort(intervals_ps, count, sizeof *intervals_ps, compare_times);

    /* Every rate of three figures, from 1 kHz to 10 GHz. Those of two are likelier. */
    for (int64_t scale = 10; scale <= 10000000; scale *= 10) {
        for (int64_t figures = 100; figures < 1000; figures++) {
            double period_ps = PS_PER_SECOND / (double)(figures * scale);
            if (period_ps < (double)(LEAST_STEPS * estimate->step_ps))
                return 0;
            if ((fmod(period_ps, (double)place_ps) == 0 && !estimate->jittery) ||
                !fits(estimate, estimate->misfit_ps, period_ps))
                continue;
            period_ps =
                try_period(estimate, intervals_ps, count, period_ps, figures % 10 ? 1e-6 : 1e-3);
            if (period_ps > 0)
                return period_ps;
        }
    }
    return 0;
}

void rate_estimate_update(rate_estimate *estimate)
{
    if (!estimate->stale)
        return;
    estimate->stale = false;
    estimate->fitted_ps = fit_period(estimate);

    bool fitted = estimate->fitted_ps > 0;
    segsim_ps period_ps =
        fitted ? (segsim_ps)ceil(estimate->fitted_ps) + rounding_ps(estimate) : estimate->step_ps;
    if (estimate->period_ps && estimate->period_ps <= period_ps)
        return;
    estimate->period_ps = period_ps;
    estimate->hertz = PS_PER_SECOND / (fitted ? estimate->fitted_ps : (double)period_ps);
}

segsim_ps rate_period_at(const rate_estimate *estimate, double hertz)
{
    /* Less a hair, so that a whole period that was turned into a rate comes back whole. */
    double exact_ps = fmin(PS_PER_SECOND / hertz, (double)SEGSIM_S(86400));
    segsim_ps period_ps = (segsim_ps)fmax(1, ceil(exact_ps * (1 - 1e-14)));
    segsim_ps place_ps = last_place_ps(estimate->step_ps);
    bool whole = fabs((double)period_ps - exact_ps) < 1e-3;
    if (place_ps >= period_ps || (whole && estimate->step_ps % period_ps == 0) ||
        (whole && period_ps % place_ps == 0))
        return period_ps;
    return period_ps + place_ps * (estimate->jittery ? 2 : 1);
}
