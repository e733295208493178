#include "gui/logic/journal.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "gui/logic/allocate.h"
#include "support/append.h"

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

/* Returns `escaped`, which is as a scenario has a text between its quotes. */
static const char *escape(const char *text, char escaped[JOURNAL_STEP_SIZE])
{
    *escaped = '\0';
    for (; *text; text++)
        append(escaped, JOURNAL_STEP_SIZE, "%s%c", strchr("\"\\", *text) ? "\\" : "", *text);
    return escaped;
}

#define ESCAPED(text) escape(text, (char[JOURNAL_STEP_SIZE]){0})

void journal_add_typed(journal *done, const session *run, const char *line)
{
    journal_add(done, run, "type \"%s\\n\"", ESCAPED(line));
}

static void expect_text(journal *done, const session *run, int chip, const char *text)
{
    journal_add(done, run, "expect %s%stext \"%s\"", NAME_OF(session_chip(run, chip)),
                ESCAPED(text));
}

void journal_add_final_texts(journal *done, const session *run)
{
    for (int chip = 0; chip < session_chip_count(run); chip++)
        if (session_chip(run, chip)->expect_text)
            expect_text(done, run, chip, session_chip(run, chip)->expect_text);
}

/* One step for each stretch of the RAM that has been written. */
static void expect_ram(journal *done, const session *run, int chip, const segsim_state *state)
{
    for (int address = 0; address < SEGSIM_RAM_BYTES; address++) {
        char bytes[3 * SEGSIM_RAM_BYTES + 1] = "";
        int first = address;
        for (; state->written >> address & 1; address++)
            APPEND(bytes, " %02x", state->ram[address]);
        if (*bytes)
            journal_add(done, run, "expect %s%sram %02x%s", NAME_OF(session_chip(run, chip)), first,
                        bytes);
    }
}

static int count_shapes(const segsim_board *board, segsim_shape shape)
{
    int count = 0;
    for (int n = 0; n < board->element_count; n++)
        count += board->elements[n].shape == shape;
    return count;
}

void journal_add_display(journal *done, session *run, int chip)
{
    const run_chip *about = session_chip(run, chip);
    segsim *sim = session_sim(run, chip);
    const segsim_board *board = segsim_board_of(sim);
    segsim_state state;
    segsim_get_state(sim, &state);
    char text[SEGSIM_TEXT_SIZE];
    segsim_text(sim, text);

    int digits = count_shapes(board, SEGSIM_DIGIT);
    if (digits)
        expect_text(done, run, chip, text);
    journal_add(done, run, "expect %s%sdisplay %s", NAME_OF(about),
                state.display_on ? "on" : "off");
    if (!state.display_on)
        return;
    journal_add(done, run, "expect %s%sduty %d/16", NAME_OF(about), state.duty_sixteenths);
    /* A text has no lamps, bars or dots, and has "?" for any shape that is no character. */
    if (digits + count_shapes(board, SEGSIM_COLON) < board->element_count || strchr(text, '?'))
        expect_ram(done, run, chip, &state);
}

void journal_clear(journal *done)
{
    free(done->steps);
    *done = (journal){0};
}
