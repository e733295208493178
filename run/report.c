#include "run/report.h"

#include "run/basis.h"
#include "run/report_json.h"
#include "run/report_junit.h"
#include "support/append.h"

static void note_second_source(report *made)
{
    const segsim_second_source *named = session_second_source(made->run);
    if (named)
        snprintf(made->notes[made->note_count++], sizeof *made->notes,
                 "%s is modelled as %s, though %s", named->label, segsim_info(made->chip)->label,
                 named->note);
}

/* A text that was expected says more than one that is only garbled. */
static void note_better_board(report *made)
{
    char text[SEGSIM_TEXT_SIZE], *note = made->notes[made->note_count];
    for (size_t n = 0; n < made->expectations && !made->better_board; n++) {
        const expectation *outcome = session_expectation(made->run, n);
        if ((made->better_board = outcome->better_board))
            snprintf(note, sizeof *made->notes, "another board would have shown %s",
                     outcome->wanted);
    }
    if (!made->better_board &&
        (made->better_board = segsim_better_board(session_sim(made->run), NULL, text)))
        snprintf(note, sizeof *made->notes,
                 "the text is garbled, but reads \"%s\" on another board", text);
    if (made->better_board) {
        APPEND(made->notes[made->note_count], ": try --board %s", made->better_board);
        made->note_count++;
    }
}

void report_make(report *made, session *run)
{
    segsim *sim = session_sim(run);
    *made = (report){.run = run, .chip = segsim_part_of(sim), .end_ps = segsim_now(sim)};
    segsim_check(sim, &made->result);
    for (int n = 0; n < made->result.finding_count; n++)
        if (!session_locate(run, made->result.findings[n].site, made->places[n],
                            sizeof *made->places))
            made->places[n][0] = '\0';

    for (const expectation *outcome; (outcome = session_expectation(run, made->expectations));) {
        made->expectations++;
        made->failed_expectations += outcome->failures > 0;
    }
    if ((made->basis = session_basis(run)))
        basis_list_firmware(&made->assumptions, made->basis);
    if (session_capture(run))
        basis_list_capture(&made->assumptions, session_capture(run));
    note_second_source(made);
    note_better_board(made);
    made->ok = !made->result.failures && !made->failed_expectations && !session_unfinished(run);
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
    json_t *root = report_json(made);
    if (!root)
        return fail(why, "out of memory");
    FILE *out = output_open(path, why);
    if (out) {
        json_dumpf(root, out, REPORT_JSON_FLAGS | JSON_INDENT(2));
        fputc('\n', out);
    }
    json_decref(root);
    return out && output_close(out, path, why);
}

static bool save_junit(const report *made, const char *path, problem *why)
{
    FILE *out = output_open(path, why);
    if (!out)
        return false;
    report_junit(made, out);
    return output_close(out, path, why);
}

bool report_save(const report *made, const output_paths *paths, problem *why)
{
    /* One output that fails does not cost the others. */
    bool saved = session_close_vcd(made->run, why);
    saved &= !paths->json || save_json(made, paths->json, why);
    saved &= !paths->junit || save_junit(made, paths->junit, why);
    return saved;
}
