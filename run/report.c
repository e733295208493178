#include "run/report.h"

#include <inttypes.h>

#include "run/outputs.h"

const char *format_moment(segsim_ps time_ps, char text[MOMENT_SIZE])
{
    snprintf(text, MOMENT_SIZE, "%" PRId64 ".%06" PRId64 " ms", time_ps / SEGSIM_MS(1),
             time_ps % SEGSIM_MS(1) / SEGSIM_NS(1));
    return text;
}

void report_make(report *made, session *run)
{
    problem why;
    bool concluded = session_conclude(run, &why);
    if (!concluded)
        complain(&why);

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
    made->ok = concluded && !made->result.failures && !made->failed_expectations &&
               !session_unfinished(run);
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

static bool save_junit(const report *made, const options *given, problem *why)
{
    FILE *out = output_open(given->junit, why);
    if (!out)
        return false;
    report_junit(made, given, out);
    return output_close(out, given->junit, why);
}

bool report_save(const report *made, const options *given, problem *why)
{
    /* One output that fails does not cost the others. */
    bool saved = session_close_vcd(made->run, why);
    saved &= !given->json || save_json(made, given->json, why);
    saved &= !given->junit || save_junit(made, given, why);
    return saved;
}

int report_write(const report *made, const options *given)
{
    problem why;
    if (!stdout_is_taken(given))
        report_print(made, given);
    int status = finish_stdout(made->ok ? EXIT_PASS : EXIT_FAIL);
    return report_save(made, given, &why) ? status : complain(&why);
}
