#include "firmware/circuit/quick_end.h"

#include <stdio.h>

#include "support/times.h"

#define RULE_BIT(rule) (UINT64_C(1) << (rule))

/* Those that turn on the time between two edges. The others would only notice the lead. */
#define JUDGED_RULES                                                    \
    ((RULE_BIT(SEGSIM_TIMING_RULES) - 1) | RULE_BIT(SEGSIM_SLOW_EDGE) | \
     RULE_BIT(SEGSIM_EARLY_SAMPLE))

circuit *segsim_quick_end_reach(quick_end *quick, const circuit *real, segsim_ps time_ps,
                                segsim_ps spare_ps)
{
    if (spare_ps > 0 && !quick->has_started) {
        segsim_circuit_copy(&quick->net, quick->sims, real);
        quick->unreported = (1U << real->chip_count) - 1;
        quick->has_started = true;
    }
    if (!quick->unreported)
        return NULL;
    quick->lead_ps += earlier(spare_ps, time_ps - quick->lead_ps - quick->net.now_ps);
    segsim_circuit_wait_until(&quick->net, time_ps - quick->lead_ps);
    return &quick->net;
}

/* Returns whether the quick chip's verdict bears out one of these rules. */
static bool report(const segsim *quick, segsim *real, uint64_t rules, const char *figure,
                   int figure_size)
{
    segsim_result result;
    segsim_check(quick, &result);
    for (int index = 0; index < result.finding_count; index++) {
        const segsim_finding *finding = &result.findings[index];
        if (!(rules & RULE_BIT(finding->rule)))
            continue;
        char message[512];
        snprintf(message, sizeof message, "%s, if %.*s", finding->message, figure_size, figure);
        segsim_set_site(real, finding->site);
        segsim_report(real, SEGSIM_ASSUMED_TIMING, message);
        return true;
    }
    return false;
}

void segsim_quick_end_judge(quick_end *quick, circuit *real, const char *figure, int figure_size)
{
    for (int chip = 0; quick->unreported >> chip; chip++) {
        uint64_t rules = segsim_broken_rules(&quick->sims[chip]) & JUDGED_RULES;
        if (!(quick->unreported >> chip & 1) || rules == quick->judged[chip])
            continue;
        segsim *sim = segsim_circuit_chip(real, chip);
        uint64_t doubtful = rules & ~quick->judged[chip] & ~segsim_broken_rules(sim);
        quick->judged[chip] = rules;
        if (doubtful && report(&quick->sims[chip], sim, doubtful, figure, figure_size))
            quick->unreported &= ~(1U << chip);
    }
}
