#include "gui/logic/journal.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "gui/logic/allocate.h"
#include "support/append.h"
#include "support/text.h"
#include "support/times.h"

void journal_add(journal *done, const session *run, const char *format, ...)
{
    if (done->count == done->room) {
        journal_step *old = done->steps;
        done->room = 2 * done->room + 16;
        done->steps = must_allocate(done->room, sizeof *old);
        if (old)
            memcpy(done->steps, old, done->count * sizeof *old);
        free(old);
    }
    journal_step *step = &done->steps[done->count++];
    step->time_ps = session_now(run);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(step->text, sizeof step->text, format, arguments);
    va_end(arguments);
}

/* A chip's name and a space, where it has one. */
#define NAME_OF(chip) (chip)->name, *(chip)->name ? " " : ""

void journal_add_keys(journal *done, const session *run, int chip, const char *verb, uint64_t keys)
{
    const run_chip *about = session_chip(run, chip);
    char column[8] = "";
    for (const char *letter = segsim_info(about->config.chip)->key_column; keys && *letter;
         letter++)
        APPEND(column, "%c", tolower((unsigned char)*letter));
    for (int bit = 0; keys >> bit; bit++)
        if (keys >> bit & 1)
            journal_add(done, run, "%s %s%sks%d %s%d", verb, NAME_OF(about),
                        bit / SEGSIM_KEY_COLUMNS + 1, column, bit % SEGSIM_KEY_COLUMNS + 1);
}

void journal_add_typed(journal *done, const session *run, const char *line)
{
    char quoted[sizeof done->steps->text] = "";
    for (; *line; line++)
        APPEND(quoted, "%s%c", strchr("\"\\", *line) ? "\\" : "", *line);
    journal_add(done, run, "type \"%s\\n\"", quoted);
}

void journal_clear(journal *done)
{
    free(done->steps);
    *done = (journal){0};
}

/* Saving */

static void write_word(FILE *out, const char *word)
{
    bool is_plain = *word && !strpbrk(word, " \t\"'\\$&|;<>()*?[]{}#~`!");
    fputs(is_plain ? " " : " '", out);
    for (; *word; word++)
        if (*word == '\'')
            fputs("'\\''", out);
        else
            fputc(iscntrl((unsigned char)*word) ? '?' : *word, out);
    fputs(is_plain ? "" : "'", out);
}

/* The panel's own arguments are left out, and so is a scenario that the new one takes in. */
static void write_command(FILE *out, char *const *arguments, const char *old, const char *path)
{
    fputs("# Saved from the panel. To run it again:\n#   segsim run", out);
    write_word(out, path);
    for (; arguments && *arguments; arguments++)
        if (strcmp(*arguments, "--size") == 0 && arguments[1])
            arguments++;
        else if (strncmp(*arguments, "--size=", strlen("--size=")) != 0 &&
                 strcmp(*arguments, "--watch") != 0 && !(old && strcmp(*arguments, old) == 0))
            write_word(out, *arguments);
    fputs("\n", out);
}

static bool copy_scenario(FILE *out, const char *path, problem *why)
{
    text_file *file = text_open(path, why);
    if (!file)
        return false;
    bool is_whole;
    for (char *line; (is_whole = text_read_line(file, &line, why)) && line;)
        fprintf(out, "%s\n", line);
    text_close(file);
    return is_whole;
}

static void write_hardware(FILE *out, const session *run)
{
    for (int n = 0; n < session_chip_count(run); n++)
        fprintf(out, "chip %s%s%s\n", NAME_OF(session_chip(run, n)),
                segsim_info(session_chip(run, n)->config.chip)->name);
}

/* To the picosecond, since one more or less could change a run. */
static void write_wait(FILE *out, segsim_ps *from_ps, segsim_ps to_ps)
{
    segsim_ps wait_ps = to_ps - *from_ps;
    if (wait_ps >= SEGSIM_S(1))
        fprintf(out, "wait %" PRId64 "s\n", wait_ps / SEGSIM_S(1));
    if (wait_ps % SEGSIM_S(1))
        fprintf(out, "wait %.12gms\n", (double)(wait_ps % SEGSIM_S(1)) / (double)SEGSIM_MS(1));
    *from_ps = to_ps;
}

static void write_steps(FILE *out, const journal *done, session *run)
{
    segsim_ps time_ps = session_scenario_end(run);
    for (size_t n = 0; n < done->count; n++) {
        write_wait(out, &time_ps, done->steps[n].time_ps);
        fprintf(out, "%s\n", done->steps[n].text);
    }
    write_wait(out, &time_ps, session_now(run));
    for (int n = 0; n < session_chip_count(run); n++) {
        char text[SEGSIM_TEXT_SIZE];
        segsim *sim = session_sim(run, n);
        if (!strpbrk(segsim_text(sim, text), "\"\\") && segsim_shows(sim, text))
            fprintf(out, "expect %s%stext \"%s\"\n", NAME_OF(session_chip(run, n)), text);
    }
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

bool journal_save(const journal *done, session *run, char *const *arguments, char path[PATH_MAX],
                  problem *why)
{
    const char *old = session_scenario_path(run);
    if (old && strcmp(old, "-") == 0)
        return fail(why, "the scenario came from standard input, and cannot be copied");
    if (session_scenario_end(run) > (done->count ? done->steps[0].time_ps : session_now(run)))
        return fail(why, "steps can be saved only if they all come after the scenario's end");
    /* As an expectation would. */
    if (!target_finish_frame(session_target(run), false, why))
        return false;
    FILE *out = create_file(old, path, why);
    if (!out)
        return false;
    write_command(out, arguments, old, path);
    bool is_whole = !old || copy_scenario(out, old, why);
    if (!old)
        write_hardware(out, run);
    write_steps(out, done, run);
    bool is_written = !ferror(out);
    if (fclose(out) != 0 || !is_written)
        is_whole = fail_at(why, path, 0, "%s", strerror(errno));
    if (!is_whole)
        remove(path);
    return is_whole;
}
