#include "run/board_file.h"

#include <ctype.h>
#include <ini.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "run/board_sections.h"
#include "support/append.h"
#include "support/names.h"
#include "support/quantity.h"

enum { FORMAT = 1, LINE_SIZE = 200 };

enum section { NO_SECTION, BOARD, BUS, KEYS, LEDS };

struct reader {
    text_file *file;
    const char *path;
    segsim_config *config;
    segsim_board *board;
    problem *why;
    bool failed, has_leds;

    enum section section;
    uint64_t section_line;
    char keys[32 * SEGSIM_NAME_SIZE]; /* set in this section so far, each between spaces */
    led_section leds;
    int counts[SEGSIM_DOT + 1]; /* of the sections of each shape */
};

static bool need_chip(const struct reader *in)
{
    return in->config->chip ||
           fail(in->why, "the chip must be known by here: give --chip, or chip = in [board]");
}

/* What the run's settings or the scenario have set stands. */
static bool set_unless_given(struct reader *in, bool (*parse)(const char *, double *, problem *),
                             const char *value, double *setting)
{
    double parsed;
    if (!parse(value, &parsed, in->why))
        return false;
    *setting = *setting != 0 ? *setting : parsed;
    return true;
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
        return set_unless_given(in, segsim_parse_volts, value, &in->config->vdd_volts);
    if (is(key, "osc"))
        return set_unless_given(in, segsim_parse_ohms, value, &in->config->osc_ohms);
    return fail(
        in->why,
        "\"%.60s\" is not a setting of [board]; choose from format, name, chip, base, colour, "
        "segment-current, vdd, osc",
        key);
}

static bool set_bus(struct reader *in, const char *key, const char *value)
{
    if (is(key, "pullup"))
        return set_unless_given(in, segsim_parse_pullup, value, &in->config->pullup_ohms);
    if (is(key, "capacitance"))
        return set_unless_given(in, segsim_parse_picofarads, value, &in->config->capacitance_pf);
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

static bool set(struct reader *in, const char *key, const char *value)
{
    char marked[LINE_SIZE + 2], copy[LINE_SIZE];
    size_t length = strlen(value);
    bool quoted = length >= 2 && value[0] == '"' && value[length - 1] == '"';

    snprintf(copy, sizeof copy, "%.*s", (int)length - 2 * quoted, value + quoted);
    snprintf(marked, sizeof marked, " %s ", key);
    if (strcasestr(in->keys, marked))
        return fail(in->why, "%s is given twice in this section", key);
    APPEND(in->keys, "%s", marked);
    if (!*copy)
        return fail(in->why, "%s has no value", key);

    switch (in->section) {
    case BOARD:
        return set_board(in, key, copy);
    case BUS:
        return set_bus(in, key, copy);
    case KEYS:
        return set_keys(in, key, copy);
    case LEDS:
        return led_section_set(&in->leds, key, copy, in->why);
    default:
        return fail(in->why, "a section such as [board] must come before any setting");
    }
}

/* Marks the reader as failed, at this line. */
static bool stop(struct reader *in, uint64_t line)
{
    in->failed = true;
    return fail_at(in->why, in->path, line, "%s", in->why->text);
}

static int on_setting(void *context, const char *section, const char *key, const char *value)
{
    struct reader *in = context;
    (void)section;
    if (!set(in, key, value ? value : ""))
        stop(in, text_line_number(in->file));
    return true;
}

static bool end_section(struct reader *in)
{
    return in->section != LEDS || led_section_add(&in->leds, in->board, in->why) ||
           stop(in, in->section_line);
}

/* `title` is what stands between the brackets: a kind, and for LEDs perhaps a name. */
static bool begin_section(struct reader *in, char *title)
{
    char *kind = next_list_word(&title), *name = next_list_word(&title);
    segsim_shape shape;

    in->keys[0] = '\0';
    in->section_line = text_line_number(in->file);
    if (!kind || next_list_word(&title))
        return fail(in->why, "a section has a kind, and at most a one-word name");
    in->section = is(kind, "board")  ? BOARD
                  : is(kind, "bus")  ? BUS
                  : is(kind, "keys") ? KEYS
                                     : LEDS;
    if (in->section != LEDS)
        return !name || fail(in->why, "[%s] takes no name", kind);
    if (!led_section_kind(kind, &shape))
        return fail(in->why,
                    "[%.60s] is not a section; choose from board, bus, keys, digit, colon, icon, "
                    "lamp, bar, matrix",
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

/* inih knows only ";" comments inside a line. A "#" straight after "=" is a colour. */
static void cut_comment(char *line)
{
    char before = '\0';
    for (; *line && !(*line == ';' || (*line == '#' && before != '=')); line++)
        if (!isspace((unsigned char)*line))
            before = *line;
    *line = '\0';
}

/* inih says nothing of a section until it has a setting, so sections are followed here. */
static bool take_line(struct reader *in, char *line, char *buffer, int size)
{
    /* No-break spaces come with text that was copied from a web page. */
    for (char *space = line; (space = strstr(space, "\u00A0"));)
        space[0] = space[1] = ' ';
    line += strspn(line, " \t");
    cut_comment(line);

    size = size < LINE_SIZE ? size : LINE_SIZE;
    if (snprintf(buffer, (size_t)size, "%s\n", *line == '[' ? "" : line) >= size - 1)
        return fail(in->why, "the line is past the limit of %d bytes", size - 3);
    if (*line != '[')
        return !line[strspn(line, " \t")] || strpbrk(line, "=:") ||
               fail(in->why, "\"%.60s\" is neither a [section] nor a setting = value", line);

    char *close = strchr(line, ']');
    if (!close || close[1 + strspn(close + 1, " \t")])
        return fail(in->why, "a section's line must end with ]");
    *close = '\0';
    return begin_section(in, line + 1);
}

static char *next_line(char *buffer, int size, void *context)
{
    struct reader *in = context;
    char *line;
    if (in->failed)
        return NULL;
    in->failed = !text_read_line(in->file, &line, in->why);
    if (in->failed || !line || (line[strspn(line, " \t")] == '[' && !end_section(in)))
        return NULL;
    return take_line(in, line, buffer, size) || stop(in, text_line_number(in->file)) ? buffer
                                                                                     : NULL;
}

bool board_file_read(text_file *file, const char *path, segsim_config *config, segsim_board *board,
                     problem *why)
{
    struct reader in = {.file = file, .path = path, .config = config, .board = board, .why = why};
    const char *slash = strrchr(path, '/');

    *board = (segsim_board){0};
    snprintf(board->name, sizeof board->name, "%s", slash ? slash + 1 : path);
    int wrong_line = ini_parse_stream(next_line, &in, on_setting, &in);
    if (in.failed)
        return false;
    if (wrong_line)
        return fail_at(why, path, wrong_line > 0 ? (uint64_t)wrong_line : 0, "this is not INI");
    if (in.section == NO_SECTION)
        return fail_at(why, path, 0, "the board file has no sections");
    return end_section(&in) && (in.has_leds || set_base(&in, "default") || stop(&in, 0));
}
