#include "run/chips.h"

#include <limits.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "run/board_file.h"
#include "support/append.h"
#include "support/names.h"

enum { COMMAND_LINE, SCENARIO, BOARD_FILE, SOURCES };

typedef struct gathering {
    run_chips *chips;
    const run_settings *settings;
    const scenario_settings *script;
    struct source {
        const hardware *parts;
        const char *noun, *path; /* the command line has no path */
    } sources[SOURCES];
    problem *why;
} gathering;

bool chip_fail(const run_chip *chip, problem *why)
{
    return chip->name[0] && fail(why, "%s: %s", chip->name, why->text);
}

/* What a source says of this chip by its name, which may be nothing. */
static const chip_choice *own_choice(const struct source *from, const run_chip *chip)
{
    static const chip_choice nothing;
    const chip_choice *own = hardware_find(from->parts, chip->name);
    return own ? own : &nothing;
}

/* Board files */

static bool is_builtin(const char *name)
{
    for (int n = 0; segsim_board_name(n); n++)
        if (strcasecmp(name, segsim_board_name(n)) == 0)
            return true;
    return false;
}

/* A scenario names its boards from its own folder. */
static bool read_board(const gathering *all, const struct source *from, const char *name,
                       board_lines *lines)
{
    char path[PATH_MAX];
    const char *slash = from->path && *name != '/' ? strrchr(from->path, '/') : NULL;
    snprintf(path, sizeof path, "%.*s%s", slash ? (int)(slash + 1 - from->path) : 0,
             slash ? from->path : "", name);
    if (access(path, F_OK) != 0) {
        segsim_problem_set(all->why, path, 0,
                           "there is no such board file; the built-in boards are");
        for (int n = 0; segsim_board_name(n); n++)
            APPEND(all->why->text, " %s", segsim_board_name(n));
        return false;
    }
    if (!check_not_output(&all->settings->outputs, path, all->why))
        return false;
    text_file *file = text_open(path, all->why);
    if (!file)
        return false;
    bool read = board_lines_read(lines, file, path, all->why);
    text_close(file);
    return read;
}

static bool read_whole_board(gathering *all)
{
    run_chips *chips = all->chips;
    const struct source *from = &all->sources[COMMAND_LINE];
    if (!from->parts->every.board)
        from = &all->sources[SCENARIO];
    const char *name = from->parts->every.board;
    if (!name || is_builtin(name))
        return true;
    bool read = read_board(all, from, name, &chips->board_file) &&
                board_circuit_read(&chips->circuit, &chips->board_file, all->why);
    all->sources[BOARD_FILE].path = chips->board_file.path;
    return read;
}

static bool check_is_for_one_chip(const board_lines *lines, const run_chip *chip, problem *why)
{
    for (const board_line *line = lines->items; line < lines->items + lines->count; line++)
        if (line->is_section && (board_circuit_owns(line) || board_line_is(line, "chip")))
            return fail_at(why, lines->path, line->number,
                           "[%s] belongs in the board file of the whole run, and this is only %s's",
                           line->key, chip->name);
    return true;
}

static bool fit_own_file(const gathering *all, const struct source *from, const char *name,
                         run_chip *chip)
{
    board_lines lines = {0};
    bool fitted = read_board(all, from, name, &lines) &&
                  check_is_for_one_chip(&lines, chip, all->why) &&
                  board_file_apply(&lines, chip->name, &chip->config, &chip->board, all->why);
    board_lines_free(&lines);
    return fitted;
}

static bool fit_builtin(run_chip *chip, const char *name, problem *why)
{
    return !chip->config.chip ||
           segsim_make_builtin_board(&chip->board, chip->config.chip, name, why);
}

static bool fit_board(const gathering *all, run_chip *chip)
{
    chip->config.board = &chip->board;
    if (all->settings->config.board) {
        chip->board = *all->settings->config.board;
        return true;
    }
    for (const struct source *from = all->sources; from < all->sources + SOURCES; from++) {
        const char *own = own_choice(from, chip)->board;
        const char *name = own ? own : from->parts->every.board;
        if (!name)
            continue;
        if (is_builtin(name))
            return fit_builtin(chip, name, all->why);
        return own ? fit_own_file(all, from, own, chip)
                   : board_file_apply(&all->chips->board_file, chip->name, &chip->config,
                                      &chip->board, all->why);
    }
    return fit_builtin(chip, "default", all->why);
}

/* The list of chips */

static run_chip *find_chip(run_chips *chips, const char *name, size_t length)
{
    for (run_chip *chip = chips->items; chip < chips->items + chips->count; chip++)
        if (length && strlen(chip->name) == length && strncasecmp(chip->name, name, length) == 0)
            return chip;
    return NULL;
}

static bool add_declared(run_chips *chips, const struct source *from, problem *why)
{
    const hardware *parts = from->parts;
    for (const chip_choice *one = parts->named; one < parts->named + parts->named_count; one++) {
        if (one->is_declared && parts->every.part)
            return fail_at(why, from->path, parts->every.line,
                           "one chip is named %s, so the %s needs a name too", one->name,
                           segsim_info(parts->every.part)->label);
        if (!one->is_declared || find_chip(chips, one->name, strlen(one->name)))
            continue;
        if (chips->count == MOST_CHIPS)
            return fail_at(why, from->path, one->line, "%s is past the limit of %d chips",
                           one->name, MOST_CHIPS);
        memcpy(chips->items[chips->count++].name, one->name, CHIP_NAME_SIZE);
    }
    return true;
}

static bool check_names(run_chips *chips, const struct source *from, problem *why)
{
    const hardware *parts = from->parts;
    for (const chip_choice *one = parts->named; one < parts->named + parts->named_count; one++)
        if (!find_chip(chips, one->name, strlen(one->name))) {
            segsim_problem_set(why, from->path, one->line,
                               "%s is given for %s, but no chip has that name",
                               one->board ? "a board" : "a pin", one->name);
            for (int n = 0; n < chips->count; n++)
                APPEND(why->text, "%s %s", n ? "," : "; the chips are", chips->items[n].name);
            return false;
        }
    return true;
}

static bool list_chips(const gathering *all)
{
    for (int source = 0; source < SOURCES; source++)
        if (!add_declared(all->chips, &all->sources[source], all->why))
            return false;
    for (int source = 0; source < SOURCES; source++)
        if (!check_names(all->chips, &all->sources[source], all->why))
            return false;
    if (all->chips->count == 0)
        all->chips->count = 1;
    return true;
}

/* Each chip */

static bool choose_part(const gathering *all, run_chip *chip)
{
    const char *said_by = NULL;
    for (const struct source *from = all->sources; from < all->sources + SOURCES; from++) {
        const chip_choice *own = own_choice(from, chip);
        const chip_choice *choice = own->part ? own : &from->parts->every;
        if (!choice->part)
            continue;
        if (said_by && choice->part != chip->config.chip)
            return fail_at(all->why, from->path, choice->line, "%s is for %s, but %s says %s",
                           from->noun, segsim_info(choice->part)->label, said_by,
                           segsim_info(chip->config.chip)->label);
        said_by = from->noun;
        chip->config.chip = choice->part;
        chip->second_source = chip->second_source ? chip->second_source : choice->second_source;
    }
    return true;
}

static bool check_part(const gathering *all, const run_chip *chip)
{
    if (chip->config.chip)
        return true;
    problem *why = all->why;
    segsim_problem_set(why, NULL, 0, "which chip? Give --chip with ");
    append_choices(why->text, sizeof why->text, segsim_chip_name_at);
    if (all->sources[SCENARIO].path)
        APPEND(why->text, ", or begin the scenario with a line such as `chip %s`",
               segsim_chip_name_at(0));
    return false;
}

static void choose_pins(const gathering *all, run_chip *chip, bool with_firmware)
{
    segsim_pin kp;
    problem lacks_it;
    bool shares_kp =
        all->chips->count == 1 || segsim_parse_pin(chip->config.chip, "kp", &kp, &lacks_it);
    for (int source = 0; source < (with_firmware ? SOURCES : BOARD_FILE); source++) {
        const struct source *from = &all->sources[source];
        for (int line = 0; line < CHIP_PINS; line++) {
            if (!chip->pins[line])
                chip->pins[line] = own_choice(from, chip)->pins[line];
            if (!chip->pins[line] && (line != CHIP_KP || shares_kp))
                chip->pins[line] = from->parts->every.pins[line];
        }
    }
    /* One --pins can then serve chips of both kinds. */
    if (segsim_info(chip->config.chip)->bus_pins <= SEGSIM_STB)
        chip->pins[SEGSIM_STB] = NULL;
}

static double first_given(double value, double otherwise)
{
    return value != 0 ? value : otherwise;
}

static bool complete_chip(const gathering *all, run_chip *chip, bool with_firmware)
{
    segsim_config *config = &chip->config;
    *config = all->settings->config;
    config->vdd_volts = first_given(config->vdd_volts, all->script->vdd_volts);
    config->pullup_ohms = first_given(config->pullup_ohms, all->script->pullup_ohms);
    config->capacitance_pf = first_given(config->capacitance_pf, all->script->capacitance_pf);
    if (!choose_part(all, chip) || !fit_board(all, chip) || !check_part(all, chip))
        return chip_fail(chip, all->why);
    choose_pins(all, chip, with_firmware);
    return true;
}

/* What all the chips are given */

/* Each reading goes to the chips that it applies to, and there must be one. */
static bool share_readings(run_chips *chips, uint32_t readings, problem *why)
{
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++) {
        bool applies = false;
        for (run_chip *chip = chips->items; chip < chips->items + chips->count; chip++)
            if (segsim_reading_applies(reading, chip->config.chip))
                applies = true;
            else
                chip->config.readings &= ~(1U << reading);
        if (readings >> reading & 1 && !applies)
            return fail(why, "--reading %s does not apply to %s", segsim_reading_name(reading),
                        chips->count > 1 ? "any of the chips"
                                         : segsim_info(chips->items->config.chip)->label);
    }
    return true;
}

/* A text that does not begin with a chip's name and "=" is the first chip's. */
static void share_texts(run_chips *chips, const run_settings *settings)
{
    for (size_t n = 0; n < settings->expect_text_count; n++) {
        const char *text = settings->expect_texts[n], *sign = strchr(text, '=');
        run_chip *named = sign ? find_chip(chips, text, (size_t)(sign - text)) : NULL;
        (named ? named : chips->items)->expect_text = named ? sign + 1 : text;
    }
}

static bool gather_devices(const gathering *all)
{
    for (const struct source *from = all->sources; from < all->sources + SOURCES; from++)
        for (int n = 0; n < from->parts->device_count; n++)
            if (!hardware_add_device(&all->chips->devices, from->parts->devices[n], all->why))
                return false;
    return true;
}

bool chips_gather(run_chips *chips, const run_settings *settings, const scenario *script,
                  bool with_firmware, problem *why)
{
    static const scenario_settings no_script;
    const scenario_settings *asked = script ? scenario_settings_of(script) : &no_script;
    gathering all = {
        .chips = chips,
        .settings = settings,
        .script = asked,
        .sources = {{&settings->parts, "--chip", NULL},
                    {&asked->parts, "the scenario", script ? scenario_path(script) : NULL},
                    {&chips->circuit.parts, "the board", NULL}},
        .why = why,
    };
    memset(chips, 0, sizeof *chips);
    if (!read_whole_board(&all) || !list_chips(&all) || !gather_devices(&all))
        return false;
    for (int n = 0; n < chips->count; n++)
        if (!complete_chip(&all, &chips->items[n], with_firmware))
            return false;
    share_texts(chips, settings);
    return share_readings(chips, settings->config.readings, why);
}

void chips_free(run_chips *chips)
{
    board_lines_free(&chips->board_file);
}
