#include "scenario/compile_expect.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/names.h"
#include "support/quantity.h"

static bool compile_text(compiler *source, step *made)
{
    const char *text;
    return words_need(&source->line, "a text", &text, source->why) &&
           compile_keep_text(source, made, text);
}

static bool compile_serial(compiler *source, step *made)
{
    if (!source->with_firmware)
        return fail(source->why, "there is no firmware to print anything");
    return compile_text(source, made) &&
           (made->text[0] || fail(source->why, "an empty text would match anything"));
}

static bool compile_ram(compiler *source, step *made)
{
    const char *word;
    uint8_t address;
    int size = segsim_info(source->chip)->ram_bytes;
    if (!words_need(&source->line, "an address", &word, source->why) ||
        !segsim_parse_byte(word, &address, source->why) ||
        !compile_bytes(source, made, NULL, &made->frame.count))
        return false;
    made->number = address;
    return address + made->frame.count <= size ||
           fail(source->why, "that runs past the RAM, which ends at %02X", size - 1);
}

static bool compile_duty(compiler *source, step *made)
{
    return words_quantity(&source->line, segsim_parse_ratio, &made->duty, source->why) &&
           (made->duty <= 1 || fail(source->why, "a duty is a share of a slot, such as 14/16"));
}

static bool compile_grids(compiler *source, step *made)
{
    return words_count(&source->line, 1, SEGSIM_MAX_GRIDS, &made->number, source->why);
}

static bool compile_light(compiler *source, step *made)
{
    static const char *const states[] = {"off", "on", "blinking", NULL};
    enum { OFF, ON, BLINKING };
    int state;
    if (!words_choice(&source->line, states, &state, source->why))
        return false;
    made->wanted = state == ON;
    if (state != BLINKING)
        return true;
    made->check = CHECK_BLINKING;
    return !words_peek(&source->line) || (words_keyword(&source->line, "every", source->why) &&
                                          words_time(&source->line, &made->time_ps, source->why));
}

/* An element of the board: "colon"; for a digit "digit2.a"; for a second colour "led1.2". */
static bool find_element(const segsim_board *board, const char *name, segsim_led *led, problem *why)
{
    const char *dot = strrchr(name, '.');
    for (int n = 0; n < board->element_count; n++) {
        const segsim_element *element = &board->elements[n];
        size_t length = strlen(element->name);
        bool is_digit = element->shape == SEGSIM_DIGIT;
        bool is_second = element->shape == SEGSIM_LAMP && dot && strcmp(dot, ".2") == 0;
        if (strncasecmp(name, element->name, length) != 0 ||
            (name[length] && !((is_digit || is_second) && name + length == dot)))
            continue;
        int index = !is_digit      ? name[length] != '\0'
                    : name[length] ? segsim_digit_segment_named(dot + 1)
                                   : -1;
        if (index < 0)
            return fail(why, "name one segment of the digit, from %s.a to %s.g or %s.dp",
                        element->name, element->name, element->name);
        *led = element->leds[index];
        return led->grid || fail(why, "the board has no LED fitted at %.60s", name);
    }
    return fail(why, "the board has no LED \"%.60s\"; name one, or give its pins, as in gr1 sg3",
                name);
}

static bool compile_led(compiler *source, step *made)
{
    const char *name, *segment;
    if (!words_need(&source->line, "an LED", &name, source->why))
        return false;
    if (!segsim_parse_numbered(name, "gr") && !segsim_parse_numbered(name, "dig"))
        return find_element(source->board, name, &made->led, source->why) &&
               compile_light(source, made);
    return words_need(&source->line, "a segment", &segment, source->why) &&
           segsim_parse_led(source->chip, name, segment, &made->led, source->why) &&
           compile_light(source, made);
}

static bool compile_pin(compiler *source, step *made)
{
    static const char *const levels[] = {"low", "high", NULL};
    const char *name;
    segsim_pin pin;
    int level;
    if (!words_need(&source->line, "a pin", &name, source->why) ||
        !segsim_parse_pin(source->chip, name, &pin, source->why) ||
        !words_choice(&source->line, levels, &level, source->why))
        return false;
    made->number = pin;
    made->wanted = level;
    return true;
}

static bool compile_rule(compiler *source, step *made)
{
    const char *name;
    segsim_rule rule;
    if (!words_need(&source->line, "a rule", &name, source->why) ||
        !segsim_parse_rule(name, &rule, source->why))
        return false;
    made->number = rule;
    return true;
}

static bool compile_finding(compiler *source, step *made)
{
    made->wanted = true;
    return compile_rule(source, made);
}

static bool compile_no_finding(compiler *source, step *made)
{
    return words_keyword(&source->line, "finding", source->why) && compile_rule(source, made);
}

static bool compile_frame_time(compiler *source, step *made)
{
    return words_keyword(&source->line, "under", source->why) &&
           words_time(&source->line, &made->time_ps, source->why);
}

static const struct subject {
    const char *name;
    enum check_kind check;
    bool needs_chip;
    bool (*compile)(compiler *, step *);
} subjects[] = {
    {"text", CHECK_TEXT, true, compile_text},
    {"serial", CHECK_SERIAL, false, compile_serial},
    {"ram", CHECK_RAM, true, compile_ram},
    {"duty", CHECK_DUTY, true, compile_duty},
    {"grids", CHECK_GRIDS, true, compile_grids},
    {"display", CHECK_DISPLAY, true, compile_light},
    {"led", CHECK_LED, true, compile_led},
    {"pin", CHECK_PIN, true, compile_pin},
    {"finding", CHECK_FINDING, false, compile_finding},
    {"no", CHECK_FINDING, false, compile_no_finding},
    {"frame-time", CHECK_FRAME_TIME, true, compile_frame_time},
    {NULL, CHECK_NOTHING, false, NULL},
};

static bool is_subject(const char *word)
{
    for (const struct subject *subject = subjects; word && subject->name; subject++)
        if (strcasecmp(word, subject->name) == 0)
            return true;
    return false;
}

bool compile_expectation(compiler *source, step *made)
{
    words *line = &source->line;
    int index;
    /* A chip may well be named "display". */
    if (!is_subject(words_peek(line)) || is_subject(words_peek_second(line)))
        compile_chip_name(source, made);
    if (!words_choose(line, &subjects->name, sizeof *subjects, &index, source->why))
        return false;
    const struct subject *subject = &subjects[index];
    made->check = subject->check;
    return (!subject->needs_chip || compile_need_chip(source, made)) &&
           subject->compile(source, made);
}
