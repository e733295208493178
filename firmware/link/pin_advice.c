#include "firmware/link/pin_advice.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/problem.h"

enum { CANDIDATES = 6 };

typedef struct phrase {
    char *text;
    size_t size;
    const channel_pins *pins;
} phrase;

PRINTF_LIKE(2, 3) static void say(phrase *words, const char *format, ...)
{
    size_t length = strlen(words->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words->text + length, words->size - length, format, arguments);
    va_end(arguments);
}

static void say_pin(phrase *words, int pin)
{
    if (pin < 0 || pin >= GUEST_PINS)
        say(words, "none");
    else if (words->pins->names[pin][0])
        say(words, "%.*s", GUEST_NAME_SIZE, words->pins->names[pin]);
    else
        say(words, "%d", pin);
}

static void say_wiring(phrase *words, const int wiring[SEGSIM_BUS_PINS], int lines)
{
    static const char *const line_names[SEGSIM_BUS_PINS] = {"clk=", ",dio=", ",stb="};
    for (int line = 0; line < lines && line < SEGSIM_BUS_PINS; line++) {
        say(words, "%s", line_names[line]);
        say_pin(words, wiring[line]);
    }
}

/* Lists the pins that changed more than once, busiest first. */
static int busiest_pins(const pin_history *history, int busiest[CANDIDATES])
{
    int changes[GUEST_PINS] = {0};
    for (int i = 0; i < history->count; i++)
        changes[history->changes[i].pin]++;
    int count = 0;
    for (; count < CANDIDATES; count++) {
        int best = 0;
        for (int pin = 1; pin < GUEST_PINS; pin++)
            best = changes[pin] > changes[best] ? pin : best;
        if (changes[best] < 2)
            break;
        busiest[count] = best;
        changes[best] = 0;
    }
    return count;
}

/* A frame of whole bytes counts for a wiring. One that ends inside a byte is more likely noise. */
static void score_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)sim;
    int *score = context;
    if (frame->count > 0)
        *score += frame->stray_bits <= 1 ? (int)frame->count : -1;
}

/* Plays the history to a chip that is wired this way. */
static int score_wiring(const pin_history *history, segsim_part part, const int *wiring)
{
    int score = 0;
    segsim_observer observer = {.frame = score_frame, .context = &score};
    segsim trial;
    segsim_init(&trial, &(segsim_config){.chip = part});
    segsim_observe(&trial, &observer);
    for (int i = 0; i < history->count; i++) {
        const struct pin_change *change = &history->changes[i];
        segsim_wait_until(&trial, change->time_ps);
        for (int line = 0; line < SEGSIM_BUS_PINS; line++)
            if (wiring[line] == change->pin)
                segsim_drive(&trial, (segsim_pin)line, (segsim_drive_mode)change->mode);
    }
    segsim_wait(&trial, SEGSIM_MS(1));
    return score;
}

/* Returns the best wiring's score, or 0 if none makes frames. */
static int find_wiring(const pin_history *history, segsim_part part, const int *candidates,
                       int count, int best[SEGSIM_BUS_PINS])
{
    bool has_strobe = segsim_info(part)->bus_pins == SEGSIM_BUS_PINS;
    int best_score = 0;
    for (int choice = 0; choice < count * count * (has_strobe ? count : 1); choice++) {
        int clk = candidates[choice % count];
        int dio = candidates[choice / count % count];
        int stb = has_strobe ? candidates[choice / count / count] : GUEST_NO_PIN;
        if (clk == dio || clk == stb || dio == stb)
            continue;
        const int wiring[SEGSIM_BUS_PINS] = {clk, dio, stb};
        int score = score_wiring(history, part, wiring);
        if (score > best_score) {
            best_score = score;
            memcpy(best, wiring, sizeof wiring);
        }
    }
    return best_score;
}

static segsim_part part_with_another_bus(int lines)
{
    segsim_part part = SEGSIM_NO_PART + 1;
    while (segsim_info(part)->bus_pins == lines)
        part++;
    return part;
}

bool segsim_pin_advice(const pin_history *history, const channel_pins *pins, segsim_part part,
                       char *text, size_t size)
{
    int lines = segsim_info(part)->bus_pins;
    phrase words = {text, size, pins};
    snprintf(text, size, "the firmware never sent a frame on pins ");
    say_wiring(&words, pins->wired, lines);

    int busiest[CANDIDATES];
    int count = busiest_pins(history, busiest);
    say(&words, count ? "; it toggled" : ", and toggled no pin");
    for (int i = 0; i < count; i++) {
        say(&words, i ? ", " : " ");
        say_pin(&words, busiest[i]);
    }

    int fitting[SEGSIM_BUS_PINS];
    segsim_part other = part_with_another_bus(lines);
    int other_score = find_wiring(history, other, busiest, count, fitting);
    int score = find_wiring(history, part, busiest, count, fitting);
    if (other_score > score) {
        say(&words, ", as for a --chip %s STB", lines == SEGSIM_BUS_PINS ? "without" : "with");
    } else if (score > 0 && memcmp(fitting, pins->wired, (size_t)lines * sizeof *fitting) != 0) {
        say(&words, ", which fits --pins ");
        say_wiring(&words, fitting, lines);
    } else {
        return false;
    }
    return true;
}
