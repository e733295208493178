#include "run/report_error.h"

#include "run/report_json.h"
#include "run/report_junit.h"

static void save_error(const char *path, output_kind kind, const char *message)
{
    output_file out;
    problem ignored;
    if (!path || (output_place_of(path) != PLACE_FILE && output_was_streamed(kind)))
        return;
    if (output_open(&out, path, kind, &ignored)) {
        if (kind == OUTPUT_JSON)
            report_json_write(report_json_error(message), out.stream);
        else
            report_junit_error(message, out.stream);
        if (output_commit(&out, &ignored))
            return;
    }
    output_remove(path, kind);
}

void report_error(const output_paths *paths, const char *message)
{
    save_error(paths->json, OUTPUT_JSON, message);
    bool shares_stdout = paths->json && paths->junit &&
                         output_place_of(paths->json) == PLACE_STDOUT &&
                         output_place_of(paths->junit) == PLACE_STDOUT;
    if (!shares_stdout)
        save_error(paths->junit, OUTPUT_JUNIT, message);
    if (paths->screenshot)
        output_remove(paths->screenshot, OUTPUT_SCREENSHOT);
}

static void withdraw(const char *path, output_kind kind)
{
    if (path && output_place_of(path) == PLACE_FILE && is_earlier_output(path, kind))
        save_error(path, kind, "the run has not finished");
}

void report_withdraw(const output_paths *paths)
{
    withdraw(paths->json, OUTPUT_JSON);
    withdraw(paths->junit, OUTPUT_JUNIT);
}
