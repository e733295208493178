#include "run/report_text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "run/basis.h"
#include "run/board_drawing.h"
#include "run/excerpt_drawing.h"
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

static void print_capture(const chip_report *chip, const capture_info *info)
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
    for (int line = 0; line < segsim_info(chip->part)->bus_pins; line++) {
        printf(" %s=", segsim_pin_name(chip->part, line));
        put_printable(stdout, info->channels[line], false);
    }
    printf("%s\n", info->chosen_by_activity ? " (chosen by their activity; --pins overrides)" : "");
    print_wires(chip->part, info);
}

static void print_line(const char *heading, const char *text)
{
    printf("%-10s", heading);
    put_printable(stdout, text, false);
}

static void print_pins(const chip_wiring *chip)
{
    char pins[BASIS_PINS_SIZE] = "";
    if (!*basis_pins(chip, pins)) {
        printf("%-10snone found\n", "pins");
        return;
    }
    print_line("pins", pins);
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

static void print_state(const chip_report *chip)
{
    const segsim_state *state = &chip->result.state;
    printf("text      \"%s\"\n", chip->result.text);
    printf("display   %s", !state->display_known ? "taken as on"
                           : state->asleep       ? "asleep"
                           : state->display_on   ? "on"
                                                 : "off");
    if (state->duty_known)
        printf(", duty %d/16", state->duty_sixteenths);
    if (state->grids_known)
        printf(", %d grids", state->grids);
    if (chip->result.peak_ma)
        printf(", peak %d mA", chip->result.peak_ma);
    /* A plain digit or a module may pass the limit with no finding; see docs/rules.md. */
    bool is_excused = chip->result.peak_ma > chip->result.limit_ma &&
                      !segsim_found(&chip->result, SEGSIM_OVER_CURRENT);
    if (chip->result.peak_ma && chip->result.limit_ma && !is_excused)
        printf(" of %d", chip->result.limit_ma);

    printf("\nRAM      ");
    for (int address = 0; address < segsim_info(chip->part)->ram_bytes; address++)
        if (state->written >> address & 1)
            printf(" %02X", state->ram[address]);
        else
            printf(" ??");
    printf("\n");
}

static void print_timing(const chip_report *chip, segsim_ps end_ps, const struct palette *colours)
{
    const segsim_result *result = &chip->result;
    printf("frames    %" PRIu64 " in %s", result->frame_count, DURATION(end_ps));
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

/* Begins a finding, a failure or a note. */
static void print_label(FILE *out, const char *colour, const char *label, const char *plain,
                        const char *chip_name)
{
    fprintf(out, "\n%s%s:%s %s%s", colour, label, plain, chip_name, *chip_name ? ": " : "");
}

static void print_finding(const report *made, const chip_report *chip, int index, FILE *out,
                          const struct palette *colours)
{
    const segsim_finding *finding = &chip->result.findings[index];
    const segsim_rule_info *rule = segsim_rule_about(finding->rule);
    const char *colour = rule->severity == SEGSIM_ERROR     ? colours->red
                         : rule->severity == SEGSIM_WARNING ? colours->yellow
                                                            : colours->cyan;
    bool allowed = chip->about->config.allowed >> finding->rule & 1;
    char label[32];

    snprintf(label, sizeof label, "%s%s", segsim_severity_name(rule->severity),
             allowed ? " (allowed)" : "");
    print_label(out, colour, label, colours->plain, chip->about->name);
    put_printable(out, finding->message, false);
    fprintf(out, " [%s]\n  %sat %s%s%s", rule->name, finding->count > 1 ? "first " : "",
            INSTANT(finding->first_ps), finding->where[0] ? ", " : "", finding->where);
    if (finding->count > 1)
        fprintf(out, "; %" PRIu64 " times in all", finding->count);
    if (chip->places[index][0]) {
        fputs("\n  from ", out);
        put_printable(out, chip->places[index], false);
    }
    report_sequel sequel;
    for (int n = 0; report_find_sequel(made, finding, n, &sequel); n++) {
        fputs("\n  also: ", out);
        put_printable(out, sequel.message, false);
        fputs(*sequel.place ? "\n    from " : "", out);
        put_printable(out, sequel.place, false);
    }
    if (finding->cause != SEGSIM_RULE_COUNT)
        fprintf(out, "\n  this likely follows from %s, above",
                segsim_rule_about(finding->cause)->name);
    fprintf(out, "\n  hint: %s\n", finding->hint);
    const char *advice = basis_advice(made->basis, finding->rule);
    if (advice)
        fprintf(out, "  note: %s\n", advice);
    if (finding == excerpt_subject(&chip->result))
        draw_excerpt(out, chip->part, &chip->result);
    else if (finding->fails && is_of_a_short_rise(finding))
        draw_short_rise(out, finding);
}

static void print_failure(const report *made, const expectation *outcome, FILE *out,
                          const struct palette *colours)
{
    print_label(out, colours->red, "failed", colours->plain,
                outcome->line ? "" : report_chip_name(made, outcome));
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
static void print_findings(const report *made, const chip_report *chip, FILE *out,
                           const struct palette *colours)
{
    const segsim_result *result = &chip->result;
    bool printed[SEGSIM_RULE_COUNT] = {false};
    for (int n = 0; n < result->finding_count; n++)
        while (!printed[result->findings[n].rule]) {
            const segsim_finding *next = &result->findings[n];
            while (next->cause != SEGSIM_RULE_COUNT && !printed[next->cause])
                next = segsim_found(result, next->cause);
            print_finding(made, chip, (int)(next - result->findings), out, colours);
            printed[next->rule] = true;
        }
}

static void print_notes(const chip_report *chip, FILE *out, const struct palette *colours)
{
    const char *name = chip->about->name;
    for (size_t n = 0; n < chip->note_count; n++) {
        print_label(out, colours->cyan, "note", colours->plain, name);
        put_printable(out, chip->notes[n], false);
        fputc('\n', out);
    }
    if (chip->capture && chip->capture->better_chip) {
        const segsim_part_info *better = segsim_info(chip->capture->better_chip);
        print_label(out, colours->cyan, "note", colours->plain, name);
        fprintf(out, "this traffic fits %s better: try --chip %s%s%s\n", better->label, name,
                *name ? "=" : "", better->name);
    }
}

void report_print_faults(const report *made, FILE *out)
{
    struct palette colours = palette_for(out);
    for (int n = 0; n < made->chip_count; n++)
        print_findings(made, &made->chips[n], out, &colours);
    for (size_t n = 0; n < made->expectations; n++)
        if (session_expectation(made->run, n)->failures)
            print_failure(made, session_expectation(made->run, n), out, &colours);
    for (int n = 0; n < made->chip_count; n++)
        print_notes(&made->chips[n], out, &colours);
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
    uint64_t counts[SEGSIM_ERROR + 1] = {0}, frames = 0;
    bool has_findings = false, is_unproven = false;
    for (int chip = 0; chip < made->chip_count; chip++) {
        const segsim_result *result = &made->chips[chip].result;
        for (int n = 0; n < result->finding_count; n++)
            counts[segsim_rule_about(result->findings[n].rule)->severity]++;
        frames += result->frame_count;
        has_findings |= result->finding_count > 0;
        is_unproven |= segsim_found(result, SEGSIM_UNPROVEN_TIMING) != NULL;
    }

    printf("%" PRIu64 " frame%s", frames, plural(frames));
    for (int severity = SEGSIM_ERROR; severity >= SEGSIM_NOTE; severity--)
        if (counts[severity])
            printf(", %" PRIu64 " %s%s", counts[severity],
                   segsim_severity_name((segsim_severity)severity), plural(counts[severity]));
    if (!has_findings)
        printf(", no findings");
    if (made->failed_expectations)
        printf(", %zu of %zu expectation%s failed", made->failed_expectations, made->expectations,
               plural(made->expectations));
    else if (session_unfinished(made->run))
        printf(", stopped before the end");
    else if (made->expectations)
        printf(", %zu expectation%s met", made->expectations, plural(made->expectations));
    if (is_unproven)
        printf("; timing not proven");
}

static void print_chip_title(const chip_report *chip, const struct palette *colours)
{
    const char *name = chip->about->name;
    printf("%s%s%s%s%s", colours->bold, name, *name ? ": " : "", segsim_info(chip->part)->label,
           colours->plain);
}

static void print_title(const report *made, const struct palette *colours)
{
    const run_settings *settings = session_settings(made->run);
    if (made->chip_count == 1)
        print_chip_title(made->chips, colours);
    else
        printf("%s%d chips%s", colours->bold, made->chip_count, colours->plain);
    for (size_t n = 0; n < settings->file_count; n++) {
        printf(n ? " " : "  ");
        put_printable(stdout, settings->files[n], false);
    }
    if (made->basis)
        printf(" on %s", made->basis->mcu);
    printf("\n");
    if (made->basis && made->chip_count > 1)
        print_basis(made);
}

static void print_chip(const report *made, const chip_report *chip, const struct palette *colours)
{
    if (made->chip_count > 1) {
        printf("\n");
        print_chip_title(chip, colours);
        printf("\n");
    }
    draw_board(stdout, chip->sim, colours->red, colours->plain);
    print_state(chip);
    if (chip->capture)
        print_capture(chip, chip->capture);
    if (chip->wiring)
        print_pins(chip->wiring);
    if (made->basis && made->chip_count == 1)
        print_basis(made);
    print_timing(chip, made->end_ps, colours);
}

void report_print(const report *made)
{
    struct palette colours = palette_for(stdout);
    const char *serial = session_serial(made->run);

    if (*serial) {
        printf("serial output\n");
        put_printable(stdout, serial, true);
        printf("%s\n", serial[strlen(serial) - 1] == '\n' ? "" : "\n");
    }
    print_title(made, &colours);
    for (int n = 0; n < made->chip_count; n++)
        print_chip(made, &made->chips[n], &colours);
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
