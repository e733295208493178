#include "scenario/scenario.h"

#include <stdlib.h>
#include <string.h>

#include "scenario/step.h"
#include "support/names.h"
#include "support/quantity.h"

enum { MOST_STEPS = 1000000, FORMAT = 1 };

enum setting { FORMAT_SETTING, CHIP, BOARD, VDD, PULLUP, CAPACITANCE, NO_SETTING };

static const char *const setting_names[] = {"format", "chip",   "board",
                                            "vdd",    "pullup", "capacitance"};

static bool take_setting(scenario *script, enum setting setting, words *line, problem *why)
{
    scenario_settings *settings = &script->settings;
    const char *word;
    uint64_t format;

    switch (setting) {
    case FORMAT_SETTING:
        return words_count(line, 1, UINT32_MAX, &format, why) &&
               (format == FORMAT || fail(why, "this format needs a newer segsim"));
    case CHIP:
        if (!words_need(line, "a chip", &word, why))
            return false;
        settings->second_source = segsim_second_source_named(word);
        return segsim_parse_chip(word, &settings->chip, why);
    case BOARD:
        return words_need(line, "a board", &word, why) &&
               ((settings->board = script->board = strdup(word)) || fail(why, "out of memory"));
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

static bool take_line(scenario *script, const char *text, uint64_t number, unsigned *seen,
                      problem *why)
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
        return add_step(script, text, line.length, number, why);

    if (script->step_count)
        return fail(why, "%s must come before the first step, which is \"%.60s\"",
                    setting_names[setting], script->steps[0].source);
    if (*seen >> setting & 1)
        return fail(why, "%s is given twice", setting_names[setting]);
    *seen |= 1U << setting;
    if (setting == CHIP)
        script->settings.chip_line = number;
    return take_setting(script, setting, &line, why) && words_end(&line, why);
}

static bool read_lines(scenario *script, text_file *file, problem *why)
{
    unsigned seen = 0;
    for (char *text; text_read_line(file, &text, why);) {
        if (!text)
            return script->step_count || fail_at(why, script->path, 0, "the scenario has no steps");
        if (!take_line(script, text, text_line_number(file), &seen, why))
            return fail_at(why, script->path, text_line_number(file), "%s", why->text);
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

const scenario_settings *scenario_settings_of(const scenario *script)
{
    return &script->settings;
}

uint64_t scenario_expected_rules(const scenario *script)
{
    return script->expected_rules;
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
    free(script->board);
    free(script);
}
