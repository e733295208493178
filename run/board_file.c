#include "run/board_file.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "run/board_circuit.h"
#include "run/board_sections.h"
#include "support/names.h"
#include "support/quantity.h"

enum { FORMAT = 1 };

enum section { NOT_THIS_CHIPS, BOARD, BUS, KEYS, LEDS };

struct reader {
    const char *path, *chip_name;
    segsim_config *config;
    segsim_board *board;
    problem *why;
    bool has_leds;

    bool is_others;         /* the latest [chip] is another's */
    segsim_config *given;   /* one of these two: */
    segsim_config own, all; /* what is said after this chip's [chip], and before the first */

    enum section section;
    uint64_t section_line;
    led_section leds;
    int counts[SEGSIM_DOT + 1]; /* of the sections of each shape */
};

static bool need_chip(const struct reader *in)
{
    return in->config->chip ||
           fail(in->why, "the chip must be known by here: give --chip, or chip = in [board]");
}

static void keep_first(double *setting, double value)
{
    *setting = *setting != 0 ? *setting : value;
}

static bool set_unless_given(struct reader *in, bool (*parse)(const char *, double *, problem *),
                             const char *value, double *setting)
{
    double parsed;
    if (!parse(value, &parsed, in->why))
        return false;
    keep_first(setting, parsed);
    return true;
}

static void complete_config(segsim_config *config, const segsim_config *from)
{
    keep_first(&config->vdd_volts, from->vdd_volts);
    keep_first(&config->osc_ohms, from->osc_ohms);
    keep_first(&config->pullup_ohms, from->pullup_ohms);
    keep_first(&config->capacitance_pf, from->capacitance_pf);
}

static bool set_chip(struct reader *in, const char *value)
{
    segsim_part chip, given = in->config->chip;
    if (!segsim_parse_chip(value, &chip, in->why))
        return false;
    in->config->chip = chip;
    return !given || given == chip ||
           fail(in->why, "the board is for %s, but the chip is %s", segsim_info(chip)->label,
                segsim_info(given)->label);
}

/* A module's keys and bus load come with its LEDs. Later settings can still change them. */
static void take_module(segsim_board *board, const segsim_board *module)
{
    board->ready_made = true;
    board->absent_keys = module->absent_keys;
    board->no_diodes = module->no_diodes;
    board->named_key_count = module->named_key_count;
    board->keys_across = module->keys_across;
    memcpy(board->named_keys, module->named_keys, sizeof board->named_keys);
    board->pullup_ohms = module->pullup_ohms;
    board->capacitance_pf = module->capacitance_pf;
}

/* Takes a built-in board's LEDs, and leaves the other settings. */
static bool set_base(struct reader *in, const char *name)
{
    segsim_board base;
    if (!need_chip(in))
        return false;
    if (in->has_leds)
        return fail(in->why, "base must come before any LEDs");
    if (!segsim_make_builtin_board(&base, in->config->chip, name, in->why))
        return false;
    if (base.ready_made)
        take_module(in->board, &base);
    in->has_leds = true;
    in->board->element_count = base.element_count;
    memcpy(in->board->elements, base.elements, sizeof base.elements);
    for (int n = 0; n < base.element_count; n++)
        in->counts[base.elements[n].shape]++;
    return true;
}

static bool is(const char *key, const char *name)
{
    return strcasecmp(key, name) == 0;
}

static bool set_board(struct reader *in, const char *key, const char *value)
{
    uint64_t format;
    if (is(key, "format"))
        return segsim_parse_count(value, UINT32_MAX, &format, in->why) &&
               (format == FORMAT || fail(in->why, "this segsim reads format %d only", FORMAT));
    if (is(key, "name"))
        return snprintf(in->board->name, sizeof in->board->name, "%s", value) >= 0;
    if (is(key, "chip"))
        return set_chip(in, value);
    if (is(key, "base"))
        return set_base(in, value);
    if (is(key, "colour") || is(key, "color"))
        return parse_colour(value, &in->board->colour, in->why);
    if (is(key, "segment-current"))
        return segsim_parse_milliamps(value, &in->board->segment_ma, in->why);
    if (is(key, "vdd"))
        return set_unless_given(in, segsim_parse_volts, value, &in->given->vdd_volts);
    if (is(key, "osc"))
        return set_unless_given(in, segsim_parse_ohms, value, &in->given->osc_ohms);
    return fail(in->why,
                "\"%.60s\" is not a setting of [%s]; choose from format, name, chip, base, colour, "
                "segment-current, vdd, osc",
                key, in->given == &in->own ? "chip" : "board");
}

static bool set_bus(struct reader *in, const char *key, const char *value)
{
    if (is(key, "pullup"))
        return set_unless_given(in, segsim_parse_pullup, value, &in->given->pullup_ohms);
    if (is(key, "capacitance"))
        return set_unless_given(in, segsim_parse_picofarads, value, &in->given->capacitance_pf);
    return fail(in->why, "\"%.60s\" is not a setting of [bus]; choose from pullup, capacitance",
                key);
}

static bool set_fitted(struct reader *in, char *value)
{
    if (!need_chip(in))
        return false;
    in->board->absent_keys = is(value, "all") ? 0 : segsim_info(in->config->chip)->keys;
    if (is(value, "all") || is(value, "none"))
        return true;

    for (char *row = next_list_word(&value), *next; row; row = next) {
        uint64_t key;
        char *column = next_list_word(&value);
        bool is_column = column && !segsim_parse_numbered(column, "ks");
        next = is_column ? next_list_word(&value) : column;
        if (!segsim_parse_key(in->config->chip, row, is_column ? column : NULL, &key, in->why))
            return false;
        in->board->absent_keys &= ~key;
    }
    return true;
}

static bool set_keys(struct reader *in, const char *key, char *value)
{
    if (is(key, "diodes")) {
        in->board->no_diodes = is(value, "no") || is(value, "false");
        return in->board->no_diodes || is(value, "yes") || is(value, "true") ||
               fail(in->why, "diodes is yes or no, not \"%.60s\"", value);
    }
    if (is(key, "bounce"))
        return segsim_parse_time(value, &in->board->bounce_ps, in->why) &&
               (in->board->bounce_ps <= SEGSIM_S(1) || fail(in->why, "bounce is at most 1 s"));
    if (is(key, "fitted"))
        return set_fitted(in, value);
    return fail(in->why, "\"%.60s\" is not a setting of [keys]; choose from diodes, bounce, fitted",
                key);
}

static bool set(struct reader *in, board_line setting)
{
    switch (in->section) {
    case BOARD:
        return set_board(in, setting.key, setting.value);
    case BUS:
        return set_bus(in, setting.key, setting.value);
    case KEYS:
        return set_keys(in, setting.key, setting.value);
    case LEDS:
        return led_section_set(&in->leds, setting.key, setting.value, in->why);
    default:
        return true;
    }
}

static bool blame(const struct reader *in, uint64_t line)
{
    return fail_at(in->why, in->path, line, "%s", in->why->text);
}

static bool end_section(struct reader *in)
{
    return in->section != LEDS || led_section_add(&in->leds, in->board, in->why) ||
           blame(in, in->section_line);
}

/* `name` is NULL if the section has none. */
static bool begin_leds(struct reader *in, const char *kind, const char *name)
{
    segsim_shape shape;
    if (!led_section_kind(kind, &shape))
        return fail(in->why,
                    "[%.60s] is not a section; choose from board, bus, keys, digit, colon, icon, "
                    "lamp, bar, matrix, chip, pins, mcu, levels",
                    kind);

    in->has_leds = true;
    in->leds = (led_section){.chip = in->config->chip, .shape = shape};
    char *full = in->leds.name;
    int number = ++in->counts[shape], length;
    if (name)
        length = snprintf(full, SEGSIM_NAME_SIZE, "%s%s", isdigit((unsigned char)*name) ? kind : "",
                          name);
    else if (number == 1 && shape != SEGSIM_DIGIT)
        length = snprintf(full, SEGSIM_NAME_SIZE, "%s", kind);
    else
        length = snprintf(full, SEGSIM_NAME_SIZE, "%s%d", kind, number);
    return need_chip(in) &&
           (length < SEGSIM_NAME_SIZE ||
            fail(in->why, "the name is past the limit of %d bytes", SEGSIM_NAME_SIZE - 1));
}

static bool begin_section(struct reader *in, const board_line *title)
{
    const char *kind = title->key, *name = title->value[0] ? title->value : NULL;
    bool is_chip = is(kind, "chip");
    if (is_chip) {
        in->is_others = !is(title->value, in->chip_name);
        in->given = &in->own;
    }
    in->section_line = title->number;
    in->section = in->is_others || board_circuit_owns(title) ? NOT_THIS_CHIPS
                  : is_chip || is(kind, "board")             ? BOARD
                  : is(kind, "bus")                          ? BUS
                  : is(kind, "keys")                         ? KEYS
                                                             : LEDS;
    if (in->section == LEDS)
        return begin_leds(in, kind, name);
    return in->section == NOT_THIS_CHIPS || is_chip || !name ||
           fail(in->why, "[%s] takes no name", kind);
}

bool board_file_apply(const board_lines *lines, const char *chip_name, segsim_config *config,
                      segsim_board *board, problem *why)
{
    struct reader in = {.path = lines->path,
                        .chip_name = chip_name,
                        .config = config,
                        .board = board,
                        .why = why,
                        .given = &in.all};
    const char *slash = strrchr(lines->path, '/');

    *board = (segsim_board){0};
    snprintf(board->name, sizeof board->name, "%s", slash ? slash + 1 : lines->path);
    for (const board_line *line = lines->items; line < lines->items + lines->count; line++) {
        if (line->is_section && !end_section(&in))
            return false;
        if (!(line->is_section ? begin_section(&in, line) : set(&in, *line)))
            return blame(&in, line->number);
    }
    complete_config(config, &in.own);
    complete_config(config, &in.all);
    return end_section(&in) && (in.has_leds || set_base(&in, "default") || blame(&in, 0));
}
