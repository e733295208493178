#include "firmware/circuit/quick_end.h"

#include <stdio.h>

#include "support/times.h"

#define RULE_BIT(rule) (UINT64_C(1) << (rule))

/* Those that turn on the time since power-on, or between two edges. The others would only notice
 * the lead. */
#define AGE_RULES (RULE_BIT(SEGSIM_DURING_RESET) | RULE_BIT(SEGSIM_POWER_ON_WAIT))
#define JUDGED_RULES                                                                \
    (AGE_RULES | (RULE_BIT(SEGSIM_TIMING_RULES) - 1) | RULE_BIT(SEGSIM_SLOW_EDGE) | \
     RULE_BIT(SEGSIM_EARLY_SAMPLE))

void segsim_quick_end_start(quick_end *quick, const circuit *real)
{
    if (quick->has_started)
        return;
    segsim_circuit_copy(&quick->net, quick->sims, real);
    quick->unreported = (1U << real->chip_count) - 1;
    quick->has_started = true;
}

circuit *segsim_quick_end_reach(quick_end *quick, const circuit *real, segsim_ps time_ps,
                                segsim_ps spare_ps, int figure)
{
    if (spare_ps > 0) {
        segsim_quick_end_start(quick, real);
    } else if (quick->doubt_count == 0 && segsim_circuit_count_chips_with_frames(real) > 0) {
        quick->has_started = false;
        quick->unreported = 0;
    }
    if (!quick->unreported)
        return NULL;
    quick->lead_ps += earlier(spare_ps, time_ps - quick->lead_ps - quick->net.now_ps);
    segsim_circuit_wait_until(&quick->net, time_ps - quick->lead_ps);
    struct recent_doubt latest = {quick->net.now_ps, spare_ps, figure};
    if (spare_ps > 0)
        quick->recent[quick->doubt_count++ % RECENT_DOUBTS] = latest;
    if (spare_ps > quick->largest.spare_ps)
        quick->largest = latest;
    return &quick->net;
}

/* The figure that took most off the time that was too short, or else the latest. */
static int figure_behind(const quick_end *quick, const segsim_finding *finding)
{
    if (AGE_RULES & RULE_BIT(finding->rule))
        return quick->largest.figure;
    struct recent_doubt most = {.figure =
                                    quick->recent[(quick->doubt_count - 1) % RECENT_DOUBTS].figure};
    for (const struct recent_doubt *one = quick->recent; one < quick->recent + RECENT_DOUBTS; one++)
        if (one->time_ps > finding->first_ps - finding->first_span_ps &&
            one->time_ps <= finding->first_ps && one->spare_ps > most.spare_ps)
            most = *one;
    return most.figure;
}

/* Returns whether the quick chip's verdict bears out one of these rules. */
static bool report(const quick_end *quick, int chip, segsim *real, uint64_t rules,
                   const phrase_list *figures)
{
    segsim_result result;
    segsim_check(&quick->sims[chip], &result);
    for (int index = 0; index < result.finding_count; index++) {
        const segsim_finding *finding = &result.findings[index];
        if (!(rules & RULE_BIT(finding->rule)))
            continue;
        char message[512];
        snprintf(message, sizeof message, "%s, if %.*s", finding->message, PHRASE_SIZE - 1,
                 figures->items[figure_behind(quick, finding)]);
        segsim_set_site(real, finding->site);
        segsim_report(real, SEGSIM_ASSUMED_TIMING, message);
        return true;
    }
    return false;
}

void segsim_quick_end_judge(quick_end *quick, circuit *real, const phrase_list *figures)
{
    for (int chip = 0; quick->doubt_count > 0 && quick->unreported >> chip; chip++) {
        uint64_t rules = segsim_broken_rules(&quick->sims[chip]) & JUDGED_RULES;
        if (!(quick->unreported >> chip & 1) || rules == quick->judged[chip])
            continue;
        segsim *sim = segsim_circuit_chip(real, chip);
        uint64_t doubtful = rules & ~quick->judged[chip] & ~segsim_broken_rules(sim);
        quick->judged[chip] = rules;
        if (doubtful && report(quick, chip, sim, doubtful, figures))
            quick->unreported &= ~(1U << chip);
    }
}
