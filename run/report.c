#include "run/report.h"

#include "run/basis.h"
#include "run/report_json.h"
#include "run/report_junit.h"
#include "support/append.h"
#include <string.h>

static void note_second_source(chip_report *chip)
{
    const segsim_second_source *named = chip->about->second_source;
    if (named)
        snprintf(chip->notes[chip->note_count++], sizeof *chip->notes,
                 "%s is modelled as %s, though %s", named->label, segsim_info(chip->part)->label,
                 named->note);
}

/* A text that was expected says more than one that is only garbled. `missed` may be NULL. */
static void note_better_board(chip_report *chip, const expectation *missed)
{
    char text[SEGSIM_TEXT_SIZE], *note = chip->notes[chip->note_count];
    const char *name = chip->about->name;
    chip->better_board = missed ? missed->better_board : segsim_better_board(chip->sim, NULL, text);
    if (!chip->better_board)
        return;
    if (missed)
        snprintf(note, sizeof *chip->notes, "another board would have shown %s", missed->wanted);
    else
        snprintf(note, sizeof *chip->notes,
                 "the text is garbled, but reads \"%s\" on another board", text);
    append(note, sizeof *chip->notes, ": try --board %s%s%s", name, *name ? "=" : "",
           chip->better_board);
    chip->note_count++;
}

static void judge_chip(report *made, int index)
{
    session *run = made->run;
    chip_report *chip = &made->chips[index];
    chip->about = session_chip(run, index);
    chip->part = chip->about->config.chip;
    chip->sim = session_sim(run, index);
    chip->capture = session_capture(run, index);
    chip->wiring = made->basis ? &made->basis->wiring.chips[index] : NULL;
    chip->digest = session_digest(run, index);
    segsim_check(chip->sim, &chip->result);
    for (int n = 0; n < chip->result.finding_count; n++)
        if (!session_locate(run, chip->result.findings[n].site, chip->places[n],
                            sizeof *chip->places))
            chip->places[n][0] = '\0';

    const expectation *missed = NULL;
    for (size_t n = 0; n < made->expectations; n++) {
        const expectation *outcome = session_expectation(run, n);
        if (outcome->chip != index)
            continue;
        chip->expectations++;
        chip->failed_expectations += outcome->failures > 0;
        missed = !missed && outcome->better_board ? outcome : missed;
    }
    note_second_source(chip);
    note_better_board(chip, missed);
}

void report_make(report *made, session *run)
{
    /* Touching the pages of every chip would be a tenth of a short run's time. */
    memset(made, 0,
           offsetof(report, chips) + (size_t)session_chip_count(run) * sizeof *made->chips);
    made->run = run;
    made->end_ps = segsim_now(session_sim(run, 0));
    made->chip_count = session_chip_count(run);
    made->basis = session_basis(run);
    for (const expectation *outcome; (outcome = session_expectation(run, made->expectations));) {
        made->expectations++;
        made->failed_expectations += outcome->failures > 0;
    }
    made->ok = !made->failed_expectations && !session_unfinished(run);
    if (made->basis)
        basis_list_firmware(&made->assumptions, made->basis);
    for (int n = 0; n < made->chip_count; n++) {
        judge_chip(made, n);
        made->ok &= !made->chips[n].result.failures;
        if (made->chips[n].capture)
            basis_list_capture(&made->assumptions, made->chips[n].capture);
    }
}

const char *report_chip_name(const report *made, const expectation *outcome)
{
    return outcome->chip == EVERY_CHIP ? "" : made->chips[outcome->chip].about->name;
}

bool report_find_sequel(const report *made, const segsim_finding *finding, int index,
                        report_sequel *found)
{
    const omission_list *omissions = made->basis ? &made->basis->omissions : NULL;
    if (finding->rule != SEGSIM_MISSING_SETUP || !omissions ||
        index + 1 >= omissions->messages.count)
        return false;
    found->message = omissions->messages.items[index + 1];
    if (!session_locate(made->run, omissions->sites[index + 1], found->place, sizeof found->place))
        found->place[0] = '\0';
    return true;
}

const char *report_hint(const firmware_basis *basis, const segsim_finding *finding,
                        char text[REPORT_HINT_SIZE])
{
    const char *advice = basis_advice(basis, finding->rule);
    snprintf(text, REPORT_HINT_SIZE, "%s%s%s", finding->hint, advice ? "; " : "",
             advice ? advice : "");
    return text;
}

static bool save_json(const report *made, const char *path, problem *why)
{
    output_file out;
    json_t *root = report_json(made);
    if (!root)
        return fail(why, "out of memory");
    if (!output_open(&out, path, OUTPUT_JSON, why)) {
        json_decref(root);
        return false;
    }
    report_json_write(root, out.stream);
    return output_commit(&out, why);
}

static bool save_junit(const report *made, const char *path, problem *why)
{
    output_file out;
    if (!output_open(&out, path, OUTPUT_JUNIT, why))
        return false;
    report_junit(made, out.stream);
    return output_commit(&out, why);
}

bool report_save(const report *made, const output_paths *paths, problem *why)
{
    if (!session_close_vcd(made->run, why))
        return false;
    /* Files come first, since a pass that has gone to a stream cannot be taken back. */
    for (output_place place = 0; place < OUTPUT_PLACES; place++) {
        if (paths->json && output_place_of(paths->json) == place &&
            !save_json(made, paths->json, why))
            return false;
        if (paths->junit && output_place_of(paths->junit) == place &&
            !save_junit(made, paths->junit, why))
            return false;
    }
    return true;
}
