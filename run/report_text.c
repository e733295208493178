#include "run/report_text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "run/basis.h"
#include "run/board_drawing.h"
#include "run/printable.h"
#include "support/times.h"

struct palette {
    const char *red, *yellow, *green, *cyan, *bold, *plain;
};

static struct palette palette_for(FILE *out)
{
    const char *off = getenv("NO_COLOR"), *terminal = getenv("TERM");
    if (!isatty(fileno(out)) || (off && *off) || (terminal && strcmp(terminal, "dumb") == 0))
        return (struct palette){"", "", "", "", "", ""};
    return (struct palette){"\033[1;31m", "\033[1;33m", "\033[1;32m",
                            "\033[1;36m", "\033[1m",    "\033[0m"};
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void print_wires(segsim_part chip, const capture_info *info)
{
    const segsim_thresholds *volts = &info->thresholds;
    bool any = false;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++) {
        const capture_wire *wire = &info->wires[line];
        if (!wire->measured)
            continue;
        if (!any)
            printf("voltages  edges at %.3g V; rises are from %.3g V to %.3g V\n",
                   volts->switching_volts, volts->low_volts, volts->high_volts);
        any = true;
        printf("          %s low %.2f V, high %.2f V, ", segsim_pin_name(chip, line),
               wire->low_volts, wire->high_volts);
        if (wire->rises)
            printf("rise time %s (at worst %s)\n", DURATION(wire->mean_rise_ps),
                   DURATION(wire->slowest_rise_ps));
        else
            printf("no whole rise\n");
    }
}

static void print_capture(const report *made, const capture_info *info)
{
    printf("capture   %s, ", info->format);
    if (info->rate_source == CAPTURE_RATE_EXACT)
        printf("exact times");
    else
        printf("%.6g MHz%s", info->sample_hertz / 1e6,
               info->rate_source == CAPTURE_RATE_ESTIMATED ? " (estimated)" : "");
    if (info->disproved_hertz > 0)
        printf(", as its times disprove %.6g MHz", info->disproved_hertz / 1e6);
    if (info->glitches)
        printf(", %" PRIu64 " glitch%s filtered", info->glitches, info->glitches == 1 ? "" : "es");
    printf("\nchannels ");
    for (int line = 0; line < segsim_info(made->chip)->bus_pins; line++) {
        printf(" %s=", segsim_pin_name(made->chip, line));
        put_printable(stdout, info->channels[line], false);
    }
    printf("%s\n", info->chosen_by_activity ? " (chosen by their activity; --pins overrides)" : "");
    print_wires(made->chip, info);
}

static void print_line(const char *heading, const char *text)
{
    printf("%-10s", heading);
    put_printable(stdout, text, false);
}

static void print_pins(const chip_wiring *chip)
{
    print_line("pins", basis_pins(chip, (char[BASIS_PINS_SIZE]){0}));
    printf("%s\n", chip->origin == PINS_FOUND     ? " (found from the traffic)"
                   : chip->origin == PINS_ASSUMED ? " (assumed)"
                                                  : "");
}

static void print_basis(const report *made)
{
    const firmware_basis *basis = made->basis;
    print_line("engine", basis->engine);
    printf(", as %s", basis->mcu);
    if (basis->hertz > 0)
        printf(" at %.6g MHz", basis->hertz / 1e6);
    printf("\n");
    for (int n = 0; n < made->assumptions.count; n++) {
        print_line(n ? "" : "assumed", made->assumptions.items[n]);
        printf("\n");
    }
}

static void print_state(const report *made)
{
    const segsim_state *state = &made->result.state;
    printf("text      \"%s\"\n", made->result.text);
    printf("display   %s", !state->display_known ? "taken as on"
                           : state->asleep       ? "asleep"
                           : state->display_on   ? "on"
                                                 : "off");
    if (state->duty_known)
        printf(", duty %d/16", state->duty_sixteenths);
    if (state->grids_known)
        printf(", %d grids", state->grids);
    if (made->result.peak_ma)
        printf(", peak %d mA", made->result.peak_ma);
    /* A plain digit or a module may pass the limit with no finding; see docs/rules.md. */
    bool is_excused = made->result.peak_ma > made->result.limit_ma &&
                      !segsim_found(&made->result, SEGSIM_OVER_CURRENT);
    if (made->result.peak_ma && made->result.limit_ma && !is_excused)
        printf(" of %d", made->result.limit_ma);

    printf("\nRAM      ");
    for (int address = 0; address < segsim_info(made->chip)->ram_bytes; address++)
        if (state->written >> address & 1)
            printf(" %02X", state->ram[address]);
        else
            printf(" ??");
    printf("\n");
}

static void print_timing(const report *made, const struct palette *colours)
{
    const segsim_result *result = &made->result;
    printf("frames    %" PRIu64 " in %s", result->frame_count, DURATION(made->end_ps));
    if (result->bus_ps)
        printf("; bus time %s a frame, %s at most",
               DURATION(result->bus_ps / (int64_t)result->frame_count / 1000 * 1000),
               DURATION(result->longest_frame_ps));
    printf("\n");

    if (result->margin_count)
        printf("\n%-18s%14s%10s%14s\n", "timing", "shortest", "limit", "margin");
    for (int n = 0; n < result->margin_count; n++) {
        const segsim_margin *margin = &result->margins[n];
        segsim_ps spare_ps = margin->shortest_ps - margin->limit_ps;
        printf("  %-16s%14s%10s%s%14s%s\n", segsim_rule_about(margin->rule)->name,
               DURATION(margin->shortest_ps), DURATION(margin->limit_ps),
               spare_ps < 0 ? colours->red : "", DURATION(spare_ps),
               spare_ps < 0 ? colours->plain : "");
    }
}

static void print_finding(const report *made, int index, FILE *out, const struct palette *colours)
{
    const segsim_finding *finding = &made->result.findings[index];
    const segsim_rule_info *rule = segsim_rule_about(finding->rule);
    const char *colour = rule->severity == SEGSIM_ERROR     ? colours->red
                         : rule->severity == SEGSIM_WARNING ? colours->yellow
                                                            : colours->cyan;
    bool allowed = session_config(made->run)->allowed >> finding->rule & 1;

    fprintf(out, "\n%s%s%s:%s ", colour, segsim_severity_name(rule->severity),
            allowed ? " (allowed)" : "", colours->plain);
    put_printable(out, finding->message, false);
    fprintf(out, " [%s]\n  %sat %s%s%s", rule->name, finding->count > 1 ? "first " : "",
            INSTANT(finding->first_ps), finding->where[0] ? ", " : "", finding->where);
    if (finding->count > 1)
        fprintf(out, "; %" PRIu64 " times in all", finding->count);
    if (made->places[index][0]) {
        fputs("\n  from ", out);
        put_printable(out, made->places[index], false);
    }
    if (finding->cause != SEGSIM_RULE_COUNT)
        fprintf(out, "\n  this likely follows from %s, above",
                segsim_rule_about(finding->cause)->name);
    fprintf(out, "\n  hint: %s\n", finding->hint);
    const char *advice = basis_advice(made->basis, finding->rule);
    if (advice)
        fprintf(out, "  note: %s\n", advice);
}

static void print_failure(const report *made, const expectation *outcome, FILE *out,
                          const struct palette *colours)
{
    fprintf(out, "\n%sfailed:%s ", colours->red, colours->plain);
    if (outcome->line) {
        put_printable(out, session_scenario_path(made->run), false);
        fprintf(out, ":%" PRIu64 ": ", outcome->line);
    }
    put_printable(out, outcome->source, false);
    fputs("\n  wanted ", out);
    put_printable(out, outcome->wanted, false);
    fputs("\n  seen   ", out);
    put_printable(out, outcome->seen, false);
    fprintf(out, "\n  at %s", INSTANT(outcome->time_ps));
    if (outcome->runs > 1)
        fprintf(out, "; %" PRIu64 " of %" PRIu64 " times", outcome->failures, outcome->runs);
    fputc('\n', out);
}

/* A cause comes before what follows from it, even if it is only a warning. */
static void print_findings(const report *made, FILE *out, const struct palette *colours)
{
    const segsim_result *result = &made->result;
    bool printed[SEGSIM_RULE_COUNT] = {false};
    for (int n = 0; n < result->finding_count; n++)
        while (!printed[result->findings[n].rule]) {
            const segsim_finding *next = &result->findings[n];
            while (next->cause != SEGSIM_RULE_COUNT && !printed[next->cause])
                next = segsim_found(result, next->cause);
            print_finding(made, (int)(next - result->findings), out, colours);
            printed[next->rule] = true;
        }
}

void report_print_faults(const report *made, FILE *out)
{
    struct palette colours = palette_for(out);
    const capture_info *info = session_capture(made->run);

    print_findings(made, out, &colours);
    for (size_t n = 0; n < made->expectations; n++)
        if (session_expectation(made->run, n)->failures)
            print_failure(made, session_expectation(made->run, n), out, &colours);
    for (size_t n = 0; n < made->note_count; n++) {
        fprintf(out, "\n%snote:%s ", colours.cyan, colours.plain);
        put_printable(out, made->notes[n], false);
        fputc('\n', out);
    }
    if (info && info->better_chip)
        fprintf(out, "\n%snote:%s this traffic fits %s better: try --chip %s\n", colours.cyan,
                colours.plain, segsim_info(info->better_chip)->label,
                segsim_info(info->better_chip)->name);
}

static void print_cases(const report *made, const struct palette *colours)
{
    const report_case *end = made->cases + made->case_count;
    const char *heading = "\nto reproduce\n";

    printf("\nsweep\n");
    for (const report_case *one = made->cases; one < end; one++) {
        printf("  %-36s%s%-*s%s", one->name,
               one->skipped ? colours->yellow
               : one->ok    ? colours->green
                            : colours->red,
               *one->outcome ? 9 : 0,
               one->skipped ? "skipped"
               : one->ok    ? "holds"
                            : "BREAKS",
               colours->plain);
        put_printable(stdout, one->outcome, false);
        printf("\n");
    }
    for (const report_case *one = made->cases; one < end; one++) {
        if (one->ok)
            continue;
        printf("%s  ", heading);
        put_printable(stdout, one->command, false);
        printf("\n");
        heading = "";
    }
}

static void print_case_counts(const report *made)
{
    size_t held = 0, skipped = 0;
    for (size_t n = 0; n < made->case_count; n++) {
        held += made->cases[n].ok && !made->cases[n].skipped;
        skipped += made->cases[n].skipped;
    }
    printf("holds in %zu of %zu runs", held, made->case_count - skipped);
    if (skipped)
        printf(", and %zu could not be tried", skipped);
}

static void print_counts(const report *made)
{
    uint64_t counts[SEGSIM_ERROR + 1] = {0};
    for (int n = 0; n < made->result.finding_count; n++)
        counts[segsim_rule_about(made->result.findings[n].rule)->severity]++;

    printf("%" PRIu64 " frame%s", made->result.frame_count, plural(made->result.frame_count));
    for (int severity = SEGSIM_ERROR; severity >= SEGSIM_NOTE; severity--)
        if (counts[severity])
            printf(", %" PRIu64 " %s%s", counts[severity],
                   segsim_severity_name((segsim_severity)severity), plural(counts[severity]));
    if (!made->result.finding_count)
        printf(", no findings");
    if (made->failed_expectations)
        printf(", %zu of %zu expectation%s failed", made->failed_expectations, made->expectations,
               plural(made->expectations));
    else if (session_unfinished(made->run))
        printf(", stopped before the end");
    else if (made->expectations)
        printf(", %zu expectation%s met", made->expectations, plural(made->expectations));
    if (segsim_found(&made->result, SEGSIM_UNPROVEN_TIMING))
        printf("; timing not proven");
}

void report_print(const report *made)
{
    const run_settings *settings = session_settings(made->run);
    struct palette colours = palette_for(stdout);
    const char *serial = session_serial(made->run);

    if (*serial) {
        printf("serial output\n");
        put_printable(stdout, serial, true);
        printf("%s\n", serial[strlen(serial) - 1] == '\n' ? "" : "\n");
    }
    printf("%s%s%s", colours.bold, segsim_info(made->chip)->label, colours.plain);
    for (size_t n = 0; n < settings->file_count; n++) {
        printf(n ? " " : "  ");
        put_printable(stdout, settings->files[n], false);
    }
    if (session_firmware(made->run))
        printf(" on %s", segsim_firmware_mcu(session_firmware(made->run)));
    printf("\n");

    draw_board(stdout, session_sim(made->run), colours.red, colours.plain);
    print_state(made);
    if (session_capture(made->run))
        print_capture(made, session_capture(made->run));
    if (made->basis) {
        print_pins(made->basis->wiring.chips);
        print_basis(made);
    }
    print_timing(made, &colours);
    report_print_faults(made, stdout);

    if (made->case_count)
        print_cases(made, &colours);
    printf("\n%s%s%s: ", made->ok ? colours.green : colours.red, made->ok ? "PASS" : "FAIL",
           colours.plain);
    if (made->verdict)
        printf("%s", made->verdict);
    else if (made->case_count)
        print_case_counts(made);
    else
        print_counts(made);
    printf("\n");
}
