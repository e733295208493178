#include "run/report_junit.h"

#include <inttypes.h>
#include <stdlib.h>

#include "run/basis.h"
#include "run/printable.h"
#include "support/append.h"
#include "support/times.h"

enum { TEXT_SIZE = 8192 };

/* The cases are gone through twice: with no file to count them, and then to write them. */
struct suite {
    FILE *out;
    const char *owner; /* of the cases that are being added: a chip, or the run */
    size_t tests, failures;
};

/* `message` and `detail` are NULL for a clean pass. A pass with a detail keeps it as output. */
static void add_case(struct suite *suite, const char *group, const char *name, bool failed,
                     const char *message, const char *detail)
{
    FILE *out = suite->out;
    suite->tests++;
    suite->failures += failed;
    if (!out)
        return;

    fprintf(out, "    <testcase classname=\"segsim.%s.%s\" name=\"", suite->owner, group);
    put_xml(out, name);
    if (!failed && !detail) {
        fputs("\"/>\n", out);
        return;
    }
    fputs(failed ? "\">\n      <failure message=\"" : "\">\n      <system-out>", out);
    if (failed) {
        put_xml(out, message);
        fputs("\">", out);
    }
    put_xml(out, detail);
    fprintf(out, "</%s>\n    </testcase>\n", failed ? "failure" : "system-out");
}

static void add_rule(struct suite *suite, const report *made, const chip_report *chip,
                     segsim_rule rule)
{
    const segsim_rule_info *about = segsim_rule_about(rule);
    const segsim_finding *found = segsim_found(&chip->result, rule);
    char detail[TEXT_SIZE];

    if (found) {
        const char *place = chip->places[found - chip->result.findings];
        snprintf(detail, sizeof detail, "%s: %s\nfirst at %s%s%s; %" PRIu64 " in all\n%s%shint: %s",
                 segsim_severity_name(about->severity), found->message, INSTANT(found->first_ps),
                 found->where[0] ? ", " : "", found->where, found->count, place, *place ? "\n" : "",
                 report_hint(made->basis, found, (char[REPORT_HINT_SIZE]){0}));
        report_sequel sequel;
        for (int n = 0; report_find_sequel(made, found, n, &sequel); n++)
            APPEND(detail, "\nalso: %s%s%s", sequel.message, *sequel.place ? "\n" : "",
                   sequel.place);
        add_case(suite, "rules", about->name, found->fails, found->message, detail);
    } else if ((int)rule >= SEGSIM_TIMING_RULES || segsim_limit(chip->part, rule)) {
        add_case(suite, "rules", about->name, false, NULL, NULL);
    }
}

static void add_expectation(struct suite *suite, const expectation *outcome)
{
    char name[TEXT_SIZE], message[TEXT_SIZE];
    if (outcome->line)
        snprintf(name, sizeof name, "line %" PRIu64 ": %s", outcome->line, outcome->source);
    else
        snprintf(name, sizeof name, "%s", outcome->source);
    if (outcome->runs)
        snprintf(message, sizeof message, "wanted %s, seen %s, at %s", outcome->wanted,
                 outcome->seen, INSTANT(outcome->time_ps));
    else
        snprintf(message, sizeof message, "the run was stopped before this");
    bool failed = outcome->failures || !outcome->runs;
    add_case(suite, "expectations", name, failed, message, failed ? message : NULL);
}

static const char *title_of(const chip_report *chip)
{
    return chip->about->name[0] ? chip->about->name : segsim_info(chip->part)->name;
}

static void add_cases(struct suite *suite, const report *made)
{
    const char *named = session_settings(made->run)->name, *run_name = named ? named : "run";
    const char *whole = made->chip_count == 1 ? title_of(made->chips) : run_name;
    suite->owner = whole;
    if (made->verdict) {
        add_case(suite, run_name, run_name, !made->ok, made->verdict, made->verdict);
        return;
    }
    for (const chip_report *chip = made->chips; chip < made->chips + made->chip_count; chip++) {
        suite->owner = title_of(chip);
        for (segsim_rule rule = 0; rule < SEGSIM_RULE_COUNT; rule++)
            add_rule(suite, made, chip, rule);
    }
    for (size_t n = 0; n < made->expectations; n++) {
        const expectation *outcome = session_expectation(made->run, n);
        suite->owner = outcome->chip == EVERY_CHIP ? whole : title_of(&made->chips[outcome->chip]);
        add_expectation(suite, outcome);
    }
    suite->owner = whole;
    for (size_t n = 0; n < made->case_count; n++) {
        const report_case *one = &made->cases[n];
        if (!one->skipped)
            add_case(suite, "sweep", one->name, !one->ok, one->outcome,
                     one->ok ? NULL : one->command);
    }
    if (!made->ok && !suite->failures)
        add_case(suite, run_name, "finished", true, "the run was stopped before its end", "");
}

/* `chip` is the name of the one that it is about, or empty. */
static void write_property(FILE *out, const char *chip, const char *name, const char *value)
{
    fprintf(out, "      <property name=\"%s%s%s\" value=\"", chip, *chip ? "." : "", name);
    put_xml(out, value);
    fputs("\"/>\n", out);
}

static void write_properties(const report *made, FILE *out)
{
    const firmware_basis *basis = made->basis;
    char text[BASIS_PINS_SIZE];
    fputs("    <properties>\n", out);
    for (const chip_report *chip = made->chips; chip < made->chips + made->chip_count; chip++) {
        write_property(out, chip->about->name, "text", chip->result.text);
        if (chip->wiring)
            write_property(out, chip->about->name, "pins", basis_pins(chip->wiring, text));
    }
    if (basis) {
        write_property(out, "", "engine", basis->engine);
        write_property(out, "", "mcu", basis->mcu);
        snprintf(text, sizeof text, "%.0f", basis->hertz);
        if (basis->hertz > 0)
            write_property(out, "", "mcu_clock_hz", text);
    }
    for (int n = 0; n < made->assumptions.count; n++)
        write_property(out, "", "assumption", made->assumptions.items[n]);
    fputs("    </properties>\n", out);
}

void report_junit(const report *made, FILE *out)
{
    const run_settings *settings = session_settings(made->run);
    const char *serial = session_serial(made->run);
    struct suite counted = {0}, written = {.out = out};

    add_cases(&counted, made);
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<testsuites tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n  <testsuite name=\"segsim",
            counted.tests, counted.failures);
    for (const chip_report *chip = made->chips; chip < made->chips + made->chip_count; chip++)
        fprintf(out, " %s%s%s", chip->about->name, chip->about->name[0] ? "=" : "",
                segsim_info(chip->part)->name);
    for (size_t n = 0; n < settings->file_count; n++) {
        fputc(' ', out);
        put_xml(out, settings->files[n]);
    }
    fprintf(out, "\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n", counted.tests,
            counted.failures);
    write_properties(made, out);
    add_cases(&written, made);
    if (*serial) {
        fputs("    <system-out>", out);
        put_xml(out, serial);
        fputs("</system-out>\n", out);
    }
    fputs("  </testsuite>\n</testsuites>\n", out);
}

void report_junit_error(const char *message, FILE *out)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<testsuites tests=\"1\" failures=\"0\" errors=\"1\">\n"
          "  <testsuite name=\"segsim\" tests=\"1\" failures=\"0\" errors=\"1\">\n"
          "    <testcase classname=\"segsim\" name=\"run\">\n"
          "      <error message=\"",
          out);
    put_xml(out, message);
    fputs("\">", out);
    put_xml(out, message);
    fputs("</error>\n    </testcase>\n  </testsuite>\n</testsuites>\n", out);
}
