#include "scenario/scenario.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scenario/step.h"
#include "support/names.h"
#include "support/quantity.h"

enum { MOST_STEPS = 1000000, FORMAT = 1 };

enum setting { FORMAT_SETTING, CHIP, BOARD, DEVICE, VDD, PULLUP, CAPACITANCE, NO_SETTING };

static const char *const setting_names[] = {"format", "chip",   "board",      "device",
                                            "vdd",    "pullup", "capacitance"};

typedef struct loader {
    scenario *script;
    uint64_t line_number;
    unsigned seen;          /* bit n: setting n has been given, with no chip's name */
    const char *first_step; /* after which it is too late for settings */
    size_t text_length, text_room;
} loader;

/* Whether a chip's name comes before the setting's value. */
static bool has_name(enum setting setting, const words *line)
{
    return (setting == CHIP || setting == BOARD) && line->count > 2;
}

static bool take_chip_setting(loader *in, enum setting setting, words *line, problem *why)
{
    scenario *script = in->script;
    hardware *parts = &script->settings.parts;
    const char *name = has_name(setting, line) ? words_take(line) : NULL, *value;
    chip_choice *chip = name ? hardware_named(parts, name, strlen(name), why) : &parts->every;
    if (!chip || !words_need(line, setting == CHIP ? "a chip" : "a board", &value, why))
        return false;
    if (setting == CHIP || !chip->line)
        chip->line = in->line_number;
    if (setting == CHIP)
        return hardware_set_part(chip, value, why);
    if (chip->board)
        return fail(why, "the board of %s is given twice", chip->name);
    chip->board = script->boards[script->board_count++] = strdup(value);
    return chip->board || fail(why, "out of memory");
}

static bool take_setting(loader *in, enum setting setting, words *line, problem *why)
{
    scenario_settings *settings = &in->script->settings;
    const char *word;
    uint64_t format;

    switch (setting) {
    case FORMAT_SETTING:
        return words_count(line, 1, UINT32_MAX, &format, why) &&
               (format == FORMAT || fail(why, "this format needs a newer segsim"));
    case CHIP:
    case BOARD:
        return take_chip_setting(in, setting, line, why);
    case DEVICE:
        settings->device_line = settings->device_line ? settings->device_line : in->line_number;
        return words_need(line, "a device", &word, why) &&
               hardware_add_device(&settings->parts, word, why);
    case VDD:
        return words_quantity(line, segsim_parse_volts, &settings->vdd_volts, why);
    case PULLUP:
        return words_quantity(line, segsim_parse_pullup, &settings->pullup_ohms, why);
    default:
        return words_quantity(line, segsim_parse_picofarads, &settings->capacitance_pf, why);
    }
}

static bool add_step(scenario *script, const char *text, size_t length, uint64_t line, problem *why)
{
    if (script->step_count == MOST_STEPS)
        return fail(why, "the scenario is past the limit of %d steps", MOST_STEPS);
    if (script->step_count == script->capacity) {
        size_t capacity = 2 * script->capacity + 16;
        step *steps = realloc(script->steps, capacity * sizeof *steps);
        if (!steps)
            return fail(why, "out of memory");
        script->steps = steps;
        script->capacity = capacity;
    }
    size_t indent = strspn(text, " \t");
    step *added = &script->steps[script->step_count++];
    *added = (step){.line = line, .source = strndup(text + indent, length - indent)};
    return added->source || fail(why, "out of memory");
}

static bool take_step(loader *in, const char *text, words *line, problem *why)
{
    scenario *script = in->script;
    if (!add_step(script, text, line->length, in->line_number, why))
        return false;
    /* These take no time, so they may stand among the settings. */
    bool sets_scene =
        words_accept(line, "date") || words_accept(line, "set") || words_accept(line, "type");
    if (!in->first_step && !sets_scene)
        in->first_step = script->steps[script->step_count - 1].source;
    return true;
}

static bool take_line(loader *in, const char *text, problem *why)
{
    words line;
    if (!words_split(&line, text, why))
        return false;
    if (line.count == 0)
        return true;

    enum setting setting = 0;
    while (setting < NO_SETTING && !words_accept(&line, setting_names[setting]))
        setting++;
    if (setting == NO_SETTING)
        return take_step(in, text, &line, why);

    if (in->first_step)
        return fail(why, "%s must come before the first step, which is \"%.60s\"",
                    setting_names[setting], in->first_step);
    if (setting != DEVICE && !has_name(setting, &line)) {
        if (in->seen >> setting & 1)
            return fail(why, "%s is given twice%s", setting_names[setting],
                        setting == CHIP ? "; several chips need names, as in `chip left et6202`"
                                        : "");
        in->seen |= 1U << setting;
    }
    return take_setting(in, setting, &line, why) && words_end(&line, why);
}

static bool keep_line(loader *in, const char *line, problem *why)
{
    size_t length = strlen(line), needed = in->text_length + length + sizeof "\n";
    if (needed > in->text_room) {
        char *text = realloc(in->script->text, 2 * needed);
        if (!text)
            return fail(why, "out of memory");
        in->script->text = text;
        in->text_room = 2 * needed;
    }
    snprintf(in->script->text + in->text_length, length + sizeof "\n", "%s\n", line);
    in->text_length += length + 1;
    return true;
}

static bool read_lines(scenario *script, text_file *file, problem *why)
{
    loader in = {.script = script};
    for (char *text; text_read_line(file, &text, why);) {
        if (!text)
            return script->step_count || fail_at(why, script->path, 0, "the scenario has no steps");
        in.line_number = text_line_number(file);
        if (!take_line(&in, text, why) || !keep_line(&in, text, why))
            return fail_at(why, script->path, in.line_number, "%s", why->text);
    }
    return false;
}

scenario *scenario_load(text_file *file, const char *path, problem *why)
{
    scenario *script = calloc(1, sizeof *script);
    if (!script) {
        segsim_problem_set(why, path, 0, "out of memory");
        return NULL;
    }
    script->path = path;
    if (read_lines(script, file, why))
        return script;
    scenario_free(script);
    return NULL;
}

const char *scenario_path(const scenario *script)
{
    return script->path;
}

const char *scenario_text(const scenario *script)
{
    return script->text;
}

const scenario_settings *scenario_settings_of(const scenario *script)
{
    return &script->settings;
}

uint64_t scenario_expected_rules(const scenario *script, int chip)
{
    return script->expected_rules[chip];
}

segsim_ps scenario_length_ps(const scenario *script)
{
    return script->length_ps;
}

void scenario_free(scenario *script)
{
    if (!script)
        return;
    for (size_t n = 0; n < script->step_count; n++) {
        free(script->steps[n].source);
        free(script->steps[n].text);
        free(script->steps[n].bytes);
    }
    free(script->steps);
    free(script->text);
    for (int n = 0; n < script->board_count; n++)
        free(script->boards[n]);
    free(script);
}
