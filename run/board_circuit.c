#include "run/board_circuit.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "scenario/stimulus.h"
#include "support/names.h"

bool board_circuit_owns(const board_line *section)
{
    return board_line_is(section, "pins") || board_line_is(section, "mcu") ||
           board_line_is(section, "levels") || board_line_is(section, "buttons");
}

static bool set_pin(hardware *parts, const board_line *setting, problem *why)
{
    const char *dot = strchr(setting->key, '.'), *name = dot ? dot + 1 : setting->key;
    chip_choice *chip = dot ? hardware_named(parts, setting->key, (size_t)(dot - setting->key), why)
                            : &parts->every;
    if (!chip)
        return false;
    bool is_kp = strcasecmp(name, "kp") == 0;
    segsim_pin pin = segsim_bus_pin_named(name);
    if (!is_kp && pin == SEGSIM_PIN_COUNT)
        return fail(why, "\"%.60s\" is not a setting of [pins]; choose from clk, dio, stb, kp",
                    name);
    const char **slot = &chip->pins[is_kp ? CHIP_KP : (int)pin];
    if (*slot)
        return fail(why, "%s is given twice", setting->key);
    *slot = setting->value;
    chip->line = chip->line ? chip->line : setting->number;
    return true;
}

static bool set_level(board_circuit *circuit, const board_line *setting, words *value, problem *why)
{
    if (circuit->level_count == BOARD_MOST_LEVELS)
        return fail(why, "%s is past the limit of %d levels", setting->key, BOARD_MOST_LEVELS);
    struct board_level *level = &circuit->levels[circuit->level_count++];
    level->line = setting;
    return words_pin_input(value, &level->input, why);
}

static bool set_button(board_circuit *circuit, const board_line *setting, words *value,
                       problem *why)
{
    if (circuit->button_count == BOARD_MOST_BUTTONS)
        return fail(why, "%s is past the limit of %d buttons", setting->key, BOARD_MOST_BUTTONS);
    board_button *button = &circuit->buttons[circuit->button_count++];
    *button = (board_button){.line = setting, .pressed.kind = INPUT_LOW};
    snprintf(button->pin, sizeof button->pin, "%s", words_take(value));
    return value->count == 1 || words_pin_input(value, &button->pressed, why);
}

static void find_released_levels(board_circuit *circuit)
{
    for (int button = 0; button < circuit->button_count; button++)
        for (int level = 0; level < circuit->level_count; level++)
            if (strcasecmp(circuit->levels[level].line->key, circuit->buttons[button].pin) == 0)
                circuit->buttons[button].released = circuit->levels[level].input;
}

static bool set_mcu(board_circuit *circuit, const board_line *setting, words *value, problem *why)
{
    const char *word;
    if (board_line_is(setting, "device") || board_line_is(setting, "devices")) {
        while ((word = words_take(value)))
            if (!hardware_add_device(&circuit->parts, word, why))
                return false;
        return true;
    }
    if (board_line_is(setting, "date"))
        return circuit->has_date = words_date(value, &circuit->seconds_since_1970, why);
    if (board_line_is(setting, "type"))
        return words_typed(value, &word, why) &&
               snprintf(circuit->typed, sizeof circuit->typed, "%s", word) > 0;
    return fail(why, "\"%.60s\" is not a setting of [mcu]; choose from devices, date, type",
                setting->key);
}

static bool set(board_circuit *circuit, const board_line *section, const board_line *setting,
                problem *why)
{
    words value;
    if (board_line_is(section, "pins"))
        return set_pin(&circuit->parts, setting, why);
    return words_split(&value, setting->value, why) &&
           (value.count || fail(why, "%s has no value", setting->key)) &&
           (board_line_is(section, "mcu")       ? set_mcu
            : board_line_is(section, "buttons") ? set_button
                                                : set_level)(circuit, setting, &value, why) &&
           words_end(&value, why);
}

static bool take_chip_line(hardware *parts, const board_line *section, const board_line *line,
                           problem *why)
{
    if (!section->value[0])
        return fail(why, "[chip] needs a name, as in [chip left]");
    chip_choice *chip = hardware_named(parts, section->value, strlen(section->value), why);
    if (!chip)
        return false;
    if (line == section) {
        if (chip->is_declared)
            return fail(why, "two chips are named %s", chip->name);
        chip->is_declared = true;
        chip->line = line->number;
    }
    return line == section || !board_line_is(line, "chip") ||
           hardware_set_part(chip, line->value, why);
}

static bool take_line(board_circuit *circuit, const board_line *section, const board_line *line,
                      problem *why)
{
    if (board_line_is(section, "chip"))
        return take_chip_line(&circuit->parts, section, line, why);
    if (!board_circuit_owns(section))
        return true;
    if (line == section)
        return !line->value[0] || fail(why, "[%s] takes no name", line->key);
    return set(circuit, section, line, why);
}

bool board_circuit_read(board_circuit *circuit, const board_lines *lines, problem *why)
{
    const board_line *section = lines->items;
    *circuit = (board_circuit){0};
    for (const board_line *line = section; line < lines->items + lines->count; line++) {
        section = line->is_section ? line : section;
        if (!take_line(circuit, section, line, why))
            return fail_at(why, lines->path, line->number, "%s", why->text);
    }
    find_released_levels(circuit);
    return true;
}
