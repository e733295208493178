#include "gui/logic/faults.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

static const char *without_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static void take_expectation(fault *entry, const session *run, const expectation *outcome)
{
    *entry = (fault){.severity = SEGSIM_ERROR, .count = outcome->failures};
    snprintf(entry->title, sizeof entry->title, "%s", outcome->source);
    snprintf(entry->message, sizeof entry->message, "wanted %s, seen %s", outcome->wanted,
             outcome->seen);
    if (outcome->line)
        snprintf(entry->place, sizeof entry->place, "%s:%" PRIu64,
                 without_folder(session_scenario_path(run)), outcome->line);
}

static void take_finding(fault *entry, const session *run, const segsim_finding *finding)
{
    const segsim_rule_info *rule = segsim_rule_about(finding->rule);
    entry->severity = rule->severity;
    entry->count = finding->count;
    snprintf(entry->title, sizeof entry->title, "%s", rule->name);
    snprintf(entry->message, sizeof entry->message, "%s", finding->message);
    snprintf(entry->hint, sizeof entry->hint, "%s", finding->hint);

    /* Finding a line in firmware is too slow to do at every redraw. */
    if (finding->site && finding->site == entry->site)
        return;
    char place[PATH_MAX];
    bool known = session_locate(run, finding->site, place, sizeof place);
    snprintf(entry->place, sizeof entry->place, "%.*s", FAULT_PLACE_SIZE - 1,
             known ? without_folder(place) : "");
    entry->site = finding->site;
}

void faults_update(faults *list, session *run)
{
    list->count = 0;
    const expectation *outcome;
    for (size_t i = 0; (outcome = session_expectation(run, i)); i++)
        if (outcome->failures && list->count++ < FAULTS_KEPT)
            take_expectation(&list->kept[list->count - 1], run, outcome);

    segsim_result result;
    segsim_check(session_sim(run, 0), &result);
    for (int i = 0; i < result.finding_count; i++)
        if (list->count++ < FAULTS_KEPT)
            take_finding(&list->kept[list->count - 1], run, &result.findings[i]);
}
