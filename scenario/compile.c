#include "scenario/compile.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "scenario/compile_expect.h"
#include "scenario/compile_mcu.h"
#include "support/names.h"
#include "support/quantity.h"

/* Steps and bytes in all, with the repeats unrolled. */
#define MOST_WORK 100000000

#define LONGEST_INTERVAL_PS SEGSIM_S(10)

static bool compile_wait(compiler *source, step *made)
{
    words *line = &source->line;
    const char *next = words_peek(line);
    if (!next || !isalpha((unsigned char)*next))
        return words_time(line, &made->time_ps, source->why);

    made->kind = STEP_EXPECT;
    words_accept(line, "for");
    return compile_expectation(source, made) &&
           (made->check == CHECK_TEXT || made->check == CHECK_SERIAL ||
            fail(source->why, "only a text or serial output can be waited for")) &&
           words_keyword(line, "within", source->why) &&
           words_time(line, &made->time_ps, source->why);
}

static bool compile_send(compiler *source, step *made)
{
    uint64_t bits = 0;
    if (!compile_bytes(source, made, "cut", &made->frame.count) ||
        (words_accept(&source->line, "cut") &&
         !words_count(&source->line, 1, 7, &bits, source->why)))
        return false;
    made->frame.cut_bits = (int)bits;
    return true;
}

static bool compile_read(compiler *source, step *made)
{
    words *line = &source->line;
    const char *word;
    uint64_t count = (uint64_t)segsim_info(source->chip)->key_bytes;

    if (!count)
        return fail(source->why, "%s has no keys to read", segsim_info(source->chip)->label);
    made->frame.bytes = made->bytes = malloc(1);
    made->frame.count = 1;
    if (!made->bytes)
        return fail(source->why, "out of memory");
    if (!words_need(line, "a command", &word, source->why) ||
        !segsim_parse_byte(word, made->bytes, source->why))
        return false;

    if (words_accept(line, "bytes")) {
        if (!words_count(line, 1, MOST_BYTES, &count, source->why))
            return false;
    } else if (words_peek(line)) {
        int total = 1;
        if (!words_keyword(line, "expect", source->why) ||
            !compile_bytes(source, made, NULL, &total))
            return false;
        made->check = CHECK_READ;
        count = (uint64_t)total - 1;
    }
    made->frame.read_count = (int)count;
    return true;
}

static bool compile_pins(compiler *source, step *made)
{
    static const char *const modes[] = {"low", "high", "release", "pullup", NULL};
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        made->modes[line] = UNCHANGED;
    do {
        const char *name;
        segsim_pin pin;
        if (!words_need(&source->line, "a pin", &name, source->why) ||
            !segsim_parse_pin(source->chip, name, &pin, source->why))
            return false;
        if ((int)pin >= SEGSIM_BUS_PINS)
            return fail(source->why, "%s is not a bus line, so it cannot be driven", name);
        if (!words_choice(&source->line, modes, &made->modes[pin], source->why))
            return false;
    } while (words_peek(&source->line));
    return true;
}

static bool compile_interval(compiler *source, step *made)
{
    static const char *const names[] = {"low", "high",      "setup", "sample",  "lead", "trail",
                                        "gap", "read-wait", "clock", "default", NULL};
    enum { CLOCK = INTERVAL_COUNT, DEFAULT };
    segsim_ps *intervals_ps = made->intervals_ps;
    int which;
    double hertz;

    if (!words_choice(&source->line, names, &which, source->why))
        return false;
    if (which == DEFAULT) {
        default_bus_intervals(intervals_ps);
        return true;
    }
    if (which != CLOCK)
        return words_time(&source->line, &intervals_ps[which], source->why) &&
               (intervals_ps[which] <= LONGEST_INTERVAL_PS ||
                fail(source->why, "a bus interval is at most 10 s"));
    if (!words_quantity(&source->line, segsim_parse_hertz, &hertz, source->why))
        return false;
    if (hertz < 1 || hertz > 1e9)
        return fail(source->why, "the clock must be from 1 Hz to 1 GHz");
    intervals_ps[INTERVAL_LOW] = intervals_ps[INTERVAL_HIGH] = llround(0.5e12 / hertz);
    return true;
}

static bool compile_timing(compiler *source, step *made)
{
    for (int interval = 0; interval < INTERVAL_COUNT; interval++)
        made->intervals_ps[interval] = UNCHANGED;
    while (compile_interval(source, made))
        if (!words_peek(&source->line))
            return true;
    return false;
}

static bool compile_choice(compiler *source, step *made, const char *const *names)
{
    int index;
    bool chosen = words_choice(&source->line, names, &index, source->why);
    made->number = (uint64_t)index;
    return chosen;
}

static bool compile_outputs(compiler *source, step *made)
{
    static const char *const names[] = {"push-pull", "open-drain", "always-driven", NULL};
    return compile_choice(source, made, names);
}

static bool compile_order(compiler *source, step *made)
{
    static const char *const names[] = {"lsb-first", "msb-first", NULL};
    return compile_choice(source, made, names);
}

static bool compile_power(compiler *source, step *made)
{
    static const char *const names[] = {"off", "on", "cycle", NULL};
    return compile_choice(source, made, names);
}

/* By its name on the board, or by its row and column. */
static bool compile_key(compiler *source, uint64_t *key)
{
    const segsim_board *board = source->board;
    words *line = &source->line;
    const char *word, *column = NULL;

    if (!words_need(line, "a key", &word, source->why))
        return false;
    if ((*key = segsim_key_named(board, word)))
        return true;
    if (segsim_parse_numbered(word, "s") && board->named_key_count)
        return fail(source->why, "the board has no key \"%.30s\"; its keys run from %s to %s", word,
                    board->named_keys[0].name, board->named_keys[board->named_key_count - 1].name);
    if (segsim_parse_numbered(word, "s"))
        return fail(source->why,
                    "this board's keys have no names such as \"%.30s\"; give the "
                    "module's board, or a row and a column such as ks1 k1",
                    word);

    const char *next = words_peek(line);
    if (next && !segsim_parse_numbered(next, "ks") && !segsim_key_named(board, next))
        column = words_take(line);
    return segsim_parse_key(source->chip, word, column, key, source->why);
}

static bool compile_keys(compiler *source, step *made)
{
    words *line = &source->line;
    if (made->kind == STEP_RELEASE && words_accept(line, "all")) {
        made->number = UINT64_MAX;
        return true;
    }
    if (!compile_need_chip(source, made))
        return false;
    do {
        uint64_t key;
        if (!compile_key(source, &key))
            return false;
        if (key & source->board->absent_keys)
            return fail(source->why, "the board has no key fitted there");
        made->number |= key;
    } while (words_peek(line));
    return true;
}

static bool compile_glitch(compiler *source, step *made)
{
    words *line = &source->line;
    if (!words_time(line, &made->time_ps, source->why))
        return false;
    if (made->time_ps == 0 || made->time_ps > SEGSIM_S(1))
        return fail(source->why, "a glitch lasts from 1 ps to 1 s");
    if (!words_peek(line))
        return true;
    return words_keyword(line, "after", source->why) &&
           words_count(line, 1, UINT32_MAX, &made->number, source->why) &&
           (words_accept(line, "clock") || words_keyword(line, "clocks", source->why));
}

static bool compile_repeat(compiler *source, step *made)
{
    return words_count(&source->line, 1, MOST_WORK, &made->number, source->why);
}

/* What is true of a verb. One that can take a chip's name, and has none, is for every chip. */
enum { DRIVES_BUS = 1 << 0, TAKES_CHIP = 1 << 1, NEEDS_CHIP = 1 << 2 };

static const struct verb {
    const char *name;
    enum step_kind kind;
    unsigned traits;
    bool (*compile)(compiler *, step *);
} verbs[] = {
    {"wait", STEP_WAIT, 0, compile_wait},
    {"send", STEP_FRAME, DRIVES_BUS | NEEDS_CHIP, compile_send},
    {"read", STEP_FRAME, DRIVES_BUS | NEEDS_CHIP, compile_read},
    {"pin", STEP_PINS, DRIVES_BUS | NEEDS_CHIP, compile_pins},
    {"timing", STEP_TIMING, DRIVES_BUS | TAKES_CHIP, compile_timing},
    {"outputs", STEP_OUTPUTS, DRIVES_BUS | TAKES_CHIP, compile_outputs},
    {"order", STEP_ORDER, DRIVES_BUS | TAKES_CHIP, compile_order},
    {"press", STEP_PRESS, NEEDS_CHIP, compile_keys},
    {"release", STEP_RELEASE, TAKES_CHIP, compile_keys},
    {"glitch", STEP_GLITCH, TAKES_CHIP, compile_glitch},
    {"power", STEP_POWER, TAKES_CHIP, compile_power},
    {"reset", STEP_RESET_MCU, 0, compile_reset},
    {"date", STEP_DATE, 0, compile_date},
    {"set", STEP_SET_PIN, 0, compile_set_pin},
    {"type", STEP_TYPE, 0, compile_type},
    {"repeat", STEP_REPEAT, 0, compile_repeat},
    {"end", STEP_END, 0, NULL},
    {"expect", STEP_EXPECT, 0, compile_expectation},
    {NULL, 0, 0, NULL},
};

static bool compile_step(compiler *source, step *made)
{
    int index;
    if (!words_split(&source->line, made->source, source->why) ||
        !words_choose(&source->line, &verbs->name, sizeof *verbs, &index, source->why))
        return false;
    const struct verb *verb = &verbs[index];
    if (verb->traits & DRIVES_BUS && source->with_firmware)
        return fail(source->why, "%s cannot be used with firmware, which drives the bus itself",
                    verb->name);
    made->kind = verb->kind;
    made->chip = EVERY_CHIP;
    if (verb->traits & (TAKES_CHIP | NEEDS_CHIP))
        compile_chip_name(source, made);
    return (!(verb->traits & NEEDS_CHIP) || compile_need_chip(source, made)) &&
           (!verb->compile || verb->compile(source, made)) && words_end(&source->line, source->why);
}

/* The repeats that are open, and what the scenario comes to so far. */
struct tally {
    int depth;
    const step *repeats[DEEPEST_REPEAT];
    double times[DEEPEST_REPEAT + 1];
    double work, length_ps;
};

static bool count_step(struct tally *tally, const step *made, problem *why)
{
    double times = tally->times[tally->depth];
    tally->work += times * (1 + made->frame.count + made->frame.read_count);
    if (made->kind == STEP_WAIT || made->check == CHECK_TEXT || made->check == CHECK_SERIAL)
        tally->length_ps += times * (double)made->time_ps;
    if (tally->work > MOST_WORK)
        return fail(why, "the repeats come to more than the limit of %d steps and bytes",
                    MOST_WORK);
    if (tally->length_ps > (double)SEGSIM_TIME_MAX)
        return fail(why, "the waits come to more than the limit of 100 days");

    if (made->kind == STEP_END && tally->depth-- == 0)
        return fail(why, "this end has no repeat");
    if (made->kind == STEP_REPEAT) {
        if (tally->depth == DEEPEST_REPEAT)
            return fail(why, "repeats are nested past the limit of %d", DEEPEST_REPEAT);
        tally->repeats[tally->depth++] = made;
        tally->times[tally->depth] = times * (double)made->number;
    }
    return true;
}

bool scenario_compile(scenario *script, const scenario_chip *chips, int chip_count,
                      bool with_firmware, problem *why)
{
    compiler source = {
        .chips = chips, .chip_count = chip_count, .with_firmware = with_firmware, .why = why};
    struct tally tally = {.times = {1}};

    if (script->settings.device_line && !with_firmware)
        return fail_at(why, script->path, script->settings.device_line,
                       "there is no firmware to talk to a device");
    for (size_t n = 0; n < script->step_count; n++) {
        step *made = &script->steps[n];
        if (!compile_step(&source, made) || !count_step(&tally, made, why))
            return fail_at(why, script->path, made->line, "%s", why->text);
        if (made->check != CHECK_NOTHING)
            made->outcome = script->expectation_count++;
        for (int chip = 0; chip < chip_count; chip++)
            if (made->check == CHECK_FINDING && made->wanted && step_is_for(made, chip))
                script->expected_rules[chip] |= UINT64_C(1) << made->number;
    }
    script->length_ps = (segsim_ps)tally.length_ps;
    return tally.depth == 0 || fail_at(why, script->path, tally.repeats[tally.depth - 1]->line,
                                       "this repeat has no end");
}
