#include "gui/logic/faults.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/files.h"
#include "run/basis.h"
#include "run/excerpt_drawing.h"
#include "run/inputs.h"
#include "support/append.h"
#include "support/text.h"

enum { FIRST_EXPECTATION_ID = 1 + MOST_CHIPS * SEGSIM_RULE_COUNT };

/* A look at the traffic on all the pins is too slow to take at every redraw. */
#define FORESIGHT_PERIOD_PS SEGSIM_MS(250)

/* `place` is "file:line". A file that cannot be read gives no text. */
static void read_source_line(char *place, char *text, size_t size)
{
    char *colon = strrchr(place, ':'), *line = NULL;
    if (!colon)
        return;
    *colon = '\0';
    uint64_t number = strtoull(colon + 1, NULL, 10);
    problem ignored;
    text_file *file = strcmp(place, "-") != 0 ? text_open(place, &ignored) : NULL;
    if (!file)
        return;
    while (text_read_line(file, &line, &ignored) && line)
        if (text_line_number(file) == number) {
            snprintf(text, size, "%s", line + strspn(line, " \t"));
            break;
        }
    text_close(file);
}

static void set_title(fault *entry, const session *run, const char *title, const char *remark)
{
    bool is_one_of_several = session_chip_count(run) > 1;
    snprintf(entry->title, sizeof entry->title, "%s%s%.40s%s",
             is_one_of_several ? session_chip(run, entry->chip)->name : "",
             is_one_of_several ? ": " : "", title, remark);
}

static void take_expectation(fault *entry, const session *run, size_t index)
{
    const expectation *outcome = session_expectation(run, index);
    *entry = (fault){.id = FIRST_EXPECTATION_ID + index,
                     .count = outcome->failures,
                     .time_ps = outcome->time_ps,
                     .severity = SEGSIM_ERROR,
                     .fails = true,
                     .chip = outcome->chip > 0 ? outcome->chip : 0};
    snprintf(entry->title, sizeof entry->title, "%s", outcome->source);
    snprintf(entry->message, sizeof entry->message, "wanted %s, seen %s", outcome->wanted,
             outcome->seen);
    if (outcome->line)
        snprintf(entry->place, sizeof entry->place, "%s:%" PRIu64,
                 file_name(session_scenario_path(run)), outcome->line);
}

/* Finding a line in firmware is too slow to do at every redraw. */
static void find_place(fault *entry, const session *run, uint64_t site)
{
    if (site && site == entry->site)
        return;
    char place[PATH_MAX];
    entry->site = site;
    entry->place[0] = entry->source[0] = '\0';
    if (!session_locate(run, site, place, sizeof place))
        return;
    APPEND(entry->place, "%s", file_name(place));
    read_source_line(place, entry->source, sizeof entry->source);
}

static void take_finding(fault *entry, const session *run, int chip, const segsim_finding *finding)
{
    bool is_allowed = session_chip(run, chip)->config.allowed >> finding->rule & 1;
    const segsim_rule_info *rule = segsim_rule_about(finding->rule);
    const char *advice = basis_advice(session_basis(run), finding->rule);
    entry->id = 1 + (uint64_t)chip * SEGSIM_RULE_COUNT + finding->rule;
    entry->count = finding->count;
    entry->time_ps = finding->first_ps;
    entry->span_ps = finding->first_span_ps;
    entry->limit_ps = segsim_is_too_short_a_time(finding->rule) ? finding->limit : 0;
    entry->is_short_rise = is_of_a_short_rise(finding);
    entry->fails = finding->fails;
    entry->severity = is_allowed ? SEGSIM_NOTE : finding->fails ? SEGSIM_ERROR : rule->severity;
    entry->chip = chip;
    set_title(entry, run, rule->name, is_allowed ? " (allowed)" : "");
    snprintf(entry->message, sizeof entry->message, "%s", finding->message);
    snprintf(entry->hint, sizeof entry->hint, "%s%s%s", finding->hint, advice ? "; " : "",
             advice ? advice : "");
    find_place(entry, run, finding->site);
}

static void take_foreseen(fault *entry, const session *run, int chip, const end_finding *found)
{
    const segsim_config *config = &session_chip(run, chip)->config;
    const segsim_rule_info *rule = segsim_rule_about(found->rule);
    segsim_finding finding = {.rule = found->rule,
                              .fails = found->voids_the_run || rule->severity == SEGSIM_ERROR ||
                                       config->strict,
                              .count = 1,
                              .first_ps = found->time_ps,
                              .site = found->site};
    APPEND(finding.hint, "%s", rule->remedy);
    take_finding(entry, run, chip, &finding);
    set_title(entry, run, rule->name, ", so far");
    APPEND(entry->message, "%s", found->message);
}

/* A run with no end would never be told what `segsim run` finds as it ends. */
static void foresee(faults *list, session *run)
{
    segsim_ps now_ps = session_now(run);
    if (!session_is_endless(run) || session_ended(run)) {
        memset(list->foreseen, 0, sizeof list->foreseen);
        return;
    }
    if (now_ps < FIRMWARE_DEFAULT_PS || now_ps < list->foreseen_ps + FORESIGHT_PERIOD_PS)
        return;
    list->foreseen_ps = now_ps;
    firmware *running = session_target(run)->firmware;
    for (int chip = 0; chip < session_chip_count(run); chip++) {
        end_finding *found = &list->foreseen[chip];
        bool is_found = segsim_firmware_seems_stuck(running, chip, found) ||
                        segsim_firmware_has_another_bus(running, chip, found);
        bool is_allowed = session_chip(run, chip)->config.allowed >> found->rule & 1;
        if (!is_found || (is_allowed && !found->voids_the_run))
            found->message[0] = '\0';
    }
}

void faults_update(faults *list, session *run)
{
    list->count = 0;
    foresee(list, run);
    for (int chip = 0; chip < session_chip_count(run); chip++)
        if (*list->foreseen[chip].message)
            take_foreseen(&list->kept[list->count++], run, chip, &list->foreseen[chip]);

    const expectation *outcome;
    for (size_t i = 0; list->count < FAULTS_KEPT / 2 && (outcome = session_expectation(run, i));
         i++)
        if (outcome->failures)
            take_expectation(&list->kept[list->count++], run, i);

    for (int chip = 0; chip < session_chip_count(run); chip++) {
        segsim_result result;
        segsim_check(session_sim(run, chip), &result);
        for (int i = 0; i < result.finding_count && list->count < FAULTS_KEPT; i++)
            take_finding(&list->kept[list->count++], run, chip, &result.findings[i]);
    }
}

bool faults_fail(const faults *list)
{
    for (const fault *entry = list->kept; entry < list->kept + list->count; entry++)
        if (entry->fails)
            return true;
    return false;
}

const fault *faults_most_telling(const faults *list)
{
    for (const fault *entry = list->kept; entry < list->kept + list->count; entry++)
        if (entry->id < FIRST_EXPECTATION_ID)
            return entry;
    return list->kept;
}

const fault *faults_find(const faults *list, uint64_t id)
{
    for (const fault *entry = list->kept; entry < list->kept + list->count; entry++)
        if (entry->id == id)
            return entry;
    return NULL;
}
