#include "gui/logic/saved_scenario.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "options/command_text.h"
#include "run/basis.h"
#include "scenario/words.h"
#include "support/append.h"
#include "support/times.h"

#define HEADING "# Saved from the panel. To run it again:\n"

/* The command */

/* Given pins would hide a second display, which the search for them reports. */
static bool can_give_pins(session *run)
{
    for (int chip = 0; chip < session_chip_count(run); chip++)
        if (segsim_firmware_has_another_bus(session_target(run)->firmware, chip, &(end_finding){0}))
            return false;
    return true;
}

static void append_pins(char *text, size_t size, const firmware_wiring *wiring)
{
    char list[MOST_CHIPS * (BASIS_PINS_SIZE + CHIP_PINS * CHIP_NAME_SIZE)] = "";
    for (const chip_wiring *chip = wiring->chips; chip < wiring->chips + wiring->chip_count; chip++)
        for (int line = 0; line < CHIP_PINS; line++)
            if (basis_has_pin(chip, line))
                APPEND(list, "%s%s%s%s=%s", *list ? "," : "", chip->name, *chip->name ? "." : "",
                       segsim_wiring_line_name(line), chip->pins[line]);
    append(text, size, " --pins");
    append_shell_word(text, size, list);
}

/*
 * The steps could lead a search to other pins, and their length could change the choice of engine,
 * so the command says what this run had. An --expect-text that has been judged is now a step.
 */
static void make_command(char *text, size_t size, session *run, const command_line *given,
                         const char *path)
{
    const firmware_basis *basis = session_basis(run);
    bool gives_pins = can_give_pins(run), gives_engine = strcmp(basis->engine, "avr") == 0;
    const char *left_out[6] = {"size", "watch"}, **next = left_out + 2;
    if (gives_pins)
        *next++ = "pins";
    if (gives_engine)
        *next++ = "engine";
    if (session_ended(run))
        *next = "expect-text";

    snprintf(text, size, "#   segsim run");
    append_shell_word(text, size, path);
    append_arguments(text, size, given, left_out, session_scenario_path(run));
    if (gives_pins)
        append_pins(text, size, &basis->wiring);
    if (gives_engine)
        append(text, size, " --engine binary");
}

/* It is a comment, so it must be one line that a scenario may have. */
static bool write_command(FILE *out, session *run, const command_line *given, const char *path,
                          problem *why)
{
    char text[LONGEST_LINE + 1];
    make_command(text, sizeof text, run, given, path);
    if (strlen(text) >= LONGEST_LINE || strpbrk(text, "\r\n"))
        return fail(why, "not saved: the command does not fit on a line of a scenario");
    fprintf(out, HEADING "%s\n", text);
    return true;
}

/* The scenario */

/* One that was itself saved here loses its command, which would run only its own steps. */
static void write_old_scenario(FILE *out, const char *text)
{
    if (strncmp(text, HEADING, strlen(HEADING)) == 0 && text[strlen(HEADING)] == '#')
        text = strchr(text + strlen(HEADING), '\n') + 1;
    fputs(text, out);
}

static void write_hardware(FILE *out, const session *run)
{
    for (int n = 0; n < session_chip_count(run); n++)
        fprintf(out, "chip %s%s%s\n", NAME_OF(session_chip(run, n)),
                segsim_info(session_chip(run, n)->config.chip)->name);
}

/* To the picosecond, since one more or less could change a run. */
static void write_wait(FILE *out, segsim_ps wait_ps)
{
    if (wait_ps >= SEGSIM_S(1))
        fprintf(out, "wait %" PRId64 "s\n", wait_ps / SEGSIM_S(1));
    if (wait_ps % SEGSIM_S(1))
        fprintf(out, "wait %.12gms\n", (double)(wait_ps % SEGSIM_S(1)) / (double)SEGSIM_MS(1));
}

/* `*time_ps` is how far the scenario has come. */
static bool write_steps(FILE *out, const journal *done, segsim_ps *time_ps, problem *why)
{
    for (size_t n = 0; n < done->count; n++) {
        const journal_step *step = &done->steps[n];
        if (has_curly_quote(step->text))
            return fail(why, "not saved: a scenario's text cannot hold a curly quote");
        write_wait(out, step->time_ps - *time_ps);
        fprintf(out, "%s\n", step->text);
        *time_ps = step->time_ps;
    }
    return true;
}

static bool write_scenario(FILE *out, const journal *done, session *run, problem *why)
{
    if (session_scenario_text(run))
        write_old_scenario(out, session_scenario_text(run));
    else
        write_hardware(out, run);

    journal shown = {0};
    for (int chip = 0; chip < session_chip_count(run); chip++)
        journal_add_display(&shown, run, chip);
    segsim_ps time_ps = session_scenario_end(run);
    bool is_whole =
        write_steps(out, done, &time_ps, why) && write_steps(out, &shown, &time_ps, why);
    journal_clear(&shown);
    return is_whole;
}

/* It goes beside a scenario that it takes in, which may name a board file from its own folder. */
static FILE *create_file(const char *old, char path[PATH_MAX], problem *why)
{
    const char *slash = old ? strrchr(old, '/') : NULL;
    int folder_length = slash ? (int)(slash + 1 - old) : 0;
    for (int number = 1;; number++) {
        snprintf(path, PATH_MAX, "%.*spanel-%d.scn", folder_length, old ? old : "", number);
        FILE *out = fopen(path, "wx");
        if (out)
            return out;
        if (errno != EEXIST) {
            segsim_problem_set(why, path, 0, "%s", strerror(errno));
            return NULL;
        }
    }
}

bool save_scenario(const journal *done, session *run, const command_line *given,
                   char path[PATH_MAX], problem *why)
{
    if (session_scenario_end(run) > (done->count ? done->steps[0].time_ps : session_now(run)))
        return fail(why, "steps can be saved only if they all come after the scenario's end");
    /* As an expectation would. */
    if (!target_finish_frame(session_target(run), false, why))
        return false;
    FILE *out = create_file(session_scenario_path(run), path, why);
    if (!out)
        return false;
    bool is_whole =
        write_command(out, run, given, path, why) && write_scenario(out, done, run, why);
    bool is_written = !ferror(out);
    if (fclose(out) != 0 || !is_written)
        is_whole = fail_at(why, path, 0, "%s", strerror(errno));
    if (!is_whole)
        remove(path);
    return is_whole;
}
