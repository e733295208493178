#include "traces/capture_rate.h"

#include <math.h>

#include "support/times.h"
#include "traces/analogue.h"

void capture_rate_claim(reader *source, const capture_options *options)
{
    double hertz = options->sample_hertz > 0 ? options->sample_hertz
                   : source->stated_doubt    ? 0
                                             : source->stated_hertz;
    source->estimate.claimed_ps = hertz > 0 ? PS_PER_SECOND / hertz : 0;
}

/* The longest period of the bus's voltages, or 0 if there are none or they are uneven. */
static double analogue_period_ps(const reader *source)
{
    double longest_ps = 0;
    for (uint32_t rest = analogue_probes(source) & source->watched; rest; rest &= rest - 1) {
        double period_ps = slicer_period_ps(analogue_slicer(source, __builtin_ctz(rest)));
        if (period_ps == 0)
            return 0;
        longest_ps = fmax(longest_ps, period_ps);
    }
    return longest_ps;
}

static bool refuse_given_rate(const reader *source, segsim_ps apart_ps, problem *why)
{
    return fail_at(why, source->name, 0,
                   "has samples only %s apart, so it was not sampled at %.6g Hz; leave "
                   "--sample-rate out, or give the true rate with its unit, as in 24MHz",
                   DURATION(apart_ps), source->given_hertz);
}

/* Every sample of a voltage is in the file, so its rate is as good as stated. */
static bool take_analogue_rate(reader *source, double period_ps, capture_info *info, problem *why)
{
    source->estimate = (rate_estimate){0};
    if (source->given_hertz > 0 && source->given_hertz * period_ps < 0.99 * PS_PER_SECOND)
        return refuse_given_rate(source, llround(period_ps), why);
    info->rate_source = source->given_hertz > 0 ? CAPTURE_RATE_GIVEN : CAPTURE_RATE_STATED;
    info->sample_hertz = source->given_hertz > 0 ? source->given_hertz : PS_PER_SECOND / period_ps;
    info->sample_period_ps = rate_period_at(&source->estimate, info->sample_hertz);
    return true;
}

bool capture_rate_find(reader *source, const capture_options *options, capture_info *info,
                       problem *why)
{
    bool given = options->sample_hertz > 0;
    bool has_two_rates = source->separate_clocks && (source->watched & ~analogue_probes(source));
    double analogue_ps = analogue_period_ps(source);
    if (options->exact || (!given && source->stated_exact)) {
        info->rate_source = CAPTURE_RATE_EXACT;
        return true;
    }
    if (analogue_ps > 0 && !has_two_rates)
        return take_analogue_rate(source, analogue_ps, info, why);
    if (given || source->stated_hertz > 0) {
        info->rate_source = given ? CAPTURE_RATE_GIVEN : CAPTURE_RATE_STATED;
        info->sample_hertz = given ? options->sample_hertz : source->stated_hertz;
        info->sample_period_ps = rate_period_at(&source->estimate, info->sample_hertz);
    } else {
        /* With no interval, there is nothing to measure either. */
        info->rate_source = CAPTURE_RATE_ESTIMATED;
        info->sample_period_ps = SEGSIM_NS(1);
        info->sample_hertz = 1e9;
    }
    /* Of the logic's rate and the voltages', the slower sets the doubt. */
    return capture_rate_update(source, info, why) &&
           (analogue_ps <= (double)info->sample_period_ps ||
            take_analogue_rate(source, analogue_ps, info, why));
}

bool capture_rate_update(reader *source, capture_info *info, problem *why)
{
    rate_estimate *estimate = &source->estimate;
    claim_verdict verdict = rate_judge_claim(estimate);
    bool estimated = info->rate_source == CAPTURE_RATE_ESTIMATED;
    if (info->rate_source == CAPTURE_RATE_EXACT || (!estimated && verdict == CLAIM_STANDS))
        return true;
    if (source->given_hertz > 0 && verdict == CLAIM_TOO_SLOW)
        return refuse_given_rate(source, estimate->shortest_ps, why);

    rate_estimate_update(estimate);
    if (!estimate->period_ps || (!estimated && estimate->period_ps >= info->sample_period_ps))
        return true;
    if (!estimated)
        info->disproved_hertz = info->sample_hertz;
    info->rate_source = CAPTURE_RATE_ESTIMATED;
    info->sample_period_ps = estimate->period_ps;
    info->sample_hertz = estimate->hertz;
    return true;
}
