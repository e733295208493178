/* The verdict on a run. It is reached on a copy, so the run itself can go on. */
#include <string.h>

#include "model/rules/causes.h"
#include "model/rules/command_rules.h"
#include "model/rules/display_rules.h"
#include "model/rules/excerpt.h"
#include "model/rules/framing_rules.h"
#include "model/rules/messages.h"
#include "model/rules/timing_rules.h"
#include "model/rules/trust.h"
#include "model/rules/visibility_rules.h"
#include "model/rules/wire_rules.h"

/* Lets rises under way finish: on an open-drain bus, the last STOP is one. */
static void settle(segsim *sim)
{
    while (sim->wires.next_ps <= SEGSIM_TIME_MAX)
        segsim_wait_until(sim, sim->wires.next_ps);
}

static segsim_severity severity_of(segsim_rule rule)
{
    return segsim_rule_about(rule)->severity;
}

static void add_finding(const segsim *sim, segsim_rule rule, segsim_result *result)
{
    const struct segsim_breach *breach = &sim->checker.breaches[rule];
    segsim_severity failing = sim->strict ? SEGSIM_WARNING : SEGSIM_ERROR;
    segsim_finding *finding = &result->findings[result->finding_count++];

    *finding = (segsim_finding){
        .rule = rule,
        .fails = severity_of(rule) >= failing && !(sim->allowed & RULE_BIT(rule)),
        .count = breach->count,
        .first_ps = breach->first.time_ps,
        .site = breach->first.site,
        .worst = breach->worst,
        .limit = breach->limit,
        .cause = segsim_cause_of(sim, rule),
    };
    if (segsim_is_too_short_a_time(rule))
        finding->first_span_ps = sim->checker.first_values[rule];
    segsim_explain(sim, finding);
    result->failures += finding->fails;
}

/* The next finding to list, if any: the gravest, the earliest, and its cause first. */
static segsim_rule next_rule(const segsim *sim, const segsim_result *result)
{
    const struct segsim_breach *breaches = sim->checker.breaches;
    segsim_rule next = SEGSIM_RULE_COUNT;
    for (segsim_rule rule = 0; rule < SEGSIM_RULE_COUNT; rule++) {
        if (!breaches[rule].count || segsim_found(result, rule))
            continue;
        if (next == SEGSIM_RULE_COUNT || severity_of(rule) > severity_of(next) ||
            (severity_of(rule) == severity_of(next) &&
             breaches[rule].first.time_ps < breaches[next].first.time_ps))
            next = rule;
    }
    for (segsim_rule rule = next; rule != SEGSIM_RULE_COUNT; rule = segsim_cause_of(sim, rule))
        if (severity_of(rule) == severity_of(next) && !segsim_found(result, rule))
            next = rule;
    return next;
}

/* Returns whether a recording's bytes can be trusted. */
static bool end_rules(segsim *sim)
{
    settle(sim);
    segsim_wire_rules_end(sim);
    segsim_framing_end(sim);
    bool trusted = segsim_trust_end(sim);
    if (trusted)
        segsim_command_rules_end(sim);
    segsim_display_end(sim);
    segsim_visibility_end(sim);
    segsim_timing_end(sim);
    for (segsim_rule rule = 0; rule < SEGSIM_RULE_COUNT; rule++)
        if (sim->waived & RULE_BIT(rule))
            sim->checker.breaches[rule].count = 0;
    return trusted;
}

static bool has_failing_error(const segsim_result *result)
{
    for (int n = 0; n < result->finding_count; n++)
        if (result->findings[n].fails && severity_of(result->findings[n].rule) == SEGSIM_ERROR)
            return true;
    return false;
}

bool segsim_check(const segsim *sim, segsim_result *result)
{
    segsim copy = *sim;
    const struct segsim_checker *checker = &copy.checker;

    copy.observer = NULL;
    bool trusted = end_rules(&copy);

    memset(result, 0, sizeof *result);
    segsim_text(&copy, result->text);
    segsim_get_state(&copy, &result->state);
    result->frame_count = checker->frame_count;
    result->bus_ps = checker->bus_ps;
    result->longest_frame_ps = checker->longest_frame_ps;
    result->peak_ma = checker->peak_ma;
    result->limit_ma = copy.chip.part->electrical.max_grid_ma;

    for (segsim_rule rule; (rule = next_rule(&copy, result)) != SEGSIM_RULE_COUNT;)
        add_finding(&copy, rule, result);
    if (!trusted && !has_failing_error(result))
        result->needed_hertz = segsim_needed_hertz(&copy);

    for (int rule = 0; rule < SEGSIM_TIMING_RULES; rule++) {
        const struct segsim_measurement *shortest = &checker->timing.shortest[rule];
        if (shortest->limit_ps)
            result->margins[result->margin_count++] = (segsim_margin){
                (segsim_rule)rule, shortest->value_ps, shortest->limit_ps, shortest->place.time_ps};
    }
    segsim_excerpt_get(&copy, &result->excerpt);
    result->ok = trusted && result->failures == 0 && result->frame_count > 0;
    return result->ok;
}

const segsim_finding *segsim_found(const segsim_result *result, segsim_rule rule)
{
    for (int n = 0; n < result->finding_count; n++)
        if (result->findings[n].rule == rule)
            return &result->findings[n];
    return NULL;
}
