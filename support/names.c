#include "support/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "support/append.h"
#include "support/quantity.h"

enum { DP_SEGMENT = 8, LONGEST_NAME = 32, FURTHEST_SUGGESTED = 6 };

const char *segsim_chip_name_at(int index)
{
    const segsim_part_info *info = segsim_info((segsim_part)(SEGSIM_NO_PART + 1 + index));
    return info ? info->name : NULL;
}

const char *segsim_corner_name(segsim_corner corner)
{
    static const char *const names[] = {
        [SEGSIM_TYPICAL] = "typical", [SEGSIM_SLOW] = "slow", [SEGSIM_FAST] = "fast"};
    return names[corner];
}

/* Relatives that are not modelled, by the modelled part that has the same bus and commands. */
static const struct {
    const char *name;
    segsim_part nearest;
} relatives[] = {
    {"tm1620b", SEGSIM_ETK6207}, {"fd620", SEGSIM_ET6218R}, {"fd650b", SEGSIM_ET6226},
    {"ch455", SEGSIM_TM1650},    {"tm1636", SEGSIM_TM1637}, {"tm1668", SEGSIM_TM1628},
    {"tm1618", SEGSIM_TM1628},   {"tm1630", SEGSIM_TM1628}, {"tm1639", SEGSIM_TM1638},
    {"tm1629", SEGSIM_TM1638},   {"pt6961", SEGSIM_PT6964},
};

static const char *number_in(const char *name)
{
    return name + strcspn(name, "0123456789");
}

/* Makers keep each other's numbers, so those count for more than the letters around them. */
static segsim_part nearest_part(const char *name)
{
    for (size_t n = 0; n < sizeof relatives / sizeof *relatives; n++)
        if (strncasecmp(name, relatives[n].name, strlen(relatives[n].name)) == 0)
            return relatives[n].nearest;

    segsim_part nearest = SEGSIM_NO_PART;
    int least = FURTHEST_SUGGESTED + 1;
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++) {
        const char *known = segsim_info(part)->name;
        int distance = segsim_edit_distance(name, known) +
                       2 * segsim_edit_distance(number_in(name), number_in(known));
        if (distance < least) {
            least = distance;
            nearest = part;
        }
    }
    return nearest;
}

const segsim_second_source *segsim_second_source_named(const char *name)
{
    const segsim_second_source *other;
    for (int n = 0; (other = segsim_second_source_of(segsim_find_part(name), n)); n++)
        if (strcasecmp(name, other->name) == 0)
            break;
    return other;
}

bool segsim_make_builtin_board(segsim_board *board, segsim_part part, const char *name,
                               problem *why)
{
    if (!segsim_board_builtin(board, part, name))
        return true;
    const char *joint = "";
    segsim_problem_set(why, NULL, 0, "the board \"%.60s\" is a module with ", name);
    for (segsim_part other = SEGSIM_NO_PART + 1; other < SEGSIM_PART_END; other++)
        if (!segsim_board_builtin(board, other, name)) {
            APPEND(why->text, "%s%s", joint, segsim_info(other)->label);
            joint = " or ";
        }
    if (!*joint)
        return fail(why, "there is no built-in board \"%.60s\"", name);
    APPEND(why->text, " on it, and the chip is %s", segsim_info(part)->label);
    return false;
}

uint64_t segsim_key_named(const segsim_board *board, const char *name)
{
    for (int n = 0; n < board->named_key_count; n++)
        if (strcasecmp(name, board->named_keys[n].name) == 0)
            return board->named_keys[n].key;
    return 0;
}

bool segsim_parse_chip(const char *name, segsim_part *part, problem *why)
{
    *part = segsim_find_part(name);
    if (*part != SEGSIM_NO_PART)
        return true;
    segsim_problem_set(why, NULL, 0, "\"%.60s\" is not a chip that segsim models;", name);
    segsim_part nearest = nearest_part(name);
    if (nearest)
        APPEND(why->text, " the nearest is %s. Or", segsim_info(nearest)->name);
    APPEND(why->text, " choose from");
    for (int n = 0; segsim_chip_name_at(n); n++)
        APPEND(why->text, " %s", segsim_chip_name_at(n));
    return false;
}

bool segsim_parse_corner(const char *name, segsim_corner *corner, problem *why)
{
    for (*corner = 0; *corner <= SEGSIM_FAST; ++*corner)
        if (strcasecmp(name, segsim_corner_name(*corner)) == 0)
            return true;
    return fail(why, "\"%s\" is not a corner; choose from slow, typical, fast", name);
}

bool segsim_parse_rule(const char *name, segsim_rule *rule, problem *why)
{
    *rule = segsim_find_rule(name);
    if (*rule != SEGSIM_RULE_COUNT)
        return true;
    for (segsim_rule known = 0; known < SEGSIM_RULE_COUNT; known++)
        if (segsim_edit_distance(name, segsim_rule_about(known)->name) <= 2)
            return fail(why, "\"%.60s\" is not a rule; did you mean %s?", name,
                        segsim_rule_about(known)->name);
    return fail(why, "\"%.60s\" is not a rule; `segsim rules` lists them", name);
}

segsim_pin segsim_bus_pin_named(const char *name)
{
    if (strcasecmp(name, "clk") == 0 || strcasecmp(name, "sclk") == 0)
        return SEGSIM_CLK;
    if (strcasecmp(name, "dio") == 0 || strcasecmp(name, "dat") == 0 ||
        strcasecmp(name, "din") == 0)
        return SEGSIM_DIO;
    return strcasecmp(name, "stb") == 0 ? SEGSIM_STB : SEGSIM_PIN_COUNT;
}

static bool names_pin(const char *name, const char *full)
{
    const char *joint = strchr(full, '_');
    size_t first = joint ? (size_t)(joint - full) : 0;
    return strcasecmp(name, full) == 0 ||
           (joint && (strcasecmp(name, joint + 1) == 0 ||
                      (strlen(name) == first && strncasecmp(name, full, first) == 0)));
}

bool segsim_parse_pin(segsim_part part, const char *name, segsim_pin *pin, problem *why)
{
    for (*pin = 0; *pin < SEGSIM_WIDE_PIN_COUNT; ++*pin) {
        const char *full = segsim_pin_name(part, *pin);
        if (full &&
            (names_pin(name, full) || (*pin <= SEGSIM_STB && segsim_bus_pin_named(name) == *pin)))
            return true;
    }
    return fail(why, "%s has no pin \"%.60s\"", segsim_info(part)->label, name);
}

bool segsim_parse_key(segsim_part part, const char *row, const char *column, uint64_t *key,
                      problem *why)
{
    const segsim_part_info *info = segsim_info(part);
    int rows = 0, first = 0, last = 0;
    for (int n = 1; n <= SEGSIM_KEY_COLUMNS; n++)
        if (info->keys & SEGSIM_KEY(1, n)) {
            first = first ? first : n;
            last = n;
        }
    while (rows < SEGSIM_KEY_ROWS && first && info->keys & SEGSIM_KEY(rows + 1, first))
        rows++;

    if (!info->keys)
        return fail(why, "%s has no keys", info->label);
    int ks = segsim_parse_numbered(row, "ks");
    int k = column ? segsim_parse_numbered(column, info->key_column) : first == last ? first : 0;
    if (ks >= 1 && ks <= rows && k >= 1 && k >= first && k <= last) {
        *key = SEGSIM_KEY(ks, k);
        return true;
    }
    return fail(why, "%s has no key \"%.30s%s%.30s\"; its keys run from KS1 %s%d to KS%d %s%d",
                info->label, row, column ? " " : "", column ? column : "", info->key_column, first,
                rows, info->key_column, last);
}

bool segsim_make_led(segsim_part part, int grid, int segment, segsim_led *led, problem *why)
{
    *led = (segsim_led){(uint8_t)grid, (uint8_t)segment};
    return (grid <= SEGSIM_MAX_GRIDS && segment <= SEGSIM_SEGMENTS &&
            segsim_can_light(part, *led)) ||
           fail(why, "no mode of %s can light an LED between GR%d and SG%d",
                segsim_info(part)->label, grid, segment);
}

bool segsim_parse_led(segsim_part part, const char *grid, const char *segment, segsim_led *led,
                      problem *why)
{
    int gr = segsim_parse_numbered(grid, "gr") + segsim_parse_numbered(grid, "dig");
    int sg = strcasecmp(segment, "dp") == 0 ? DP_SEGMENT : segsim_parse_numbered(segment, "sg");
    if (!gr || !sg)
        return fail(why, "\"%.30s %.30s\" is not an LED's pins, such as gr1 sg3", grid, segment);
    return segsim_make_led(part, gr, sg, led, why);
}

int segsim_digit_segment_named(const char *name)
{
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "dp"};
    for (int n = 0; n < (int)(sizeof names / sizeof *names); n++)
        if (strcasecmp(name, names[n]) == 0)
            return n;
    return -1;
}

int segsim_edit_distance(const char *a, const char *b)
{
    int length = (int)strnlen(b, LONGEST_NAME), row[LONGEST_NAME + 1];
    for (int n = 0; n <= length; n++)
        row[n] = n;
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int n = 1; n <= length; n++) {
            int swap = diagonal + (tolower((unsigned char)*a) != tolower((unsigned char)b[n - 1]));
            int add = (row[n] < row[n - 1] ? row[n] : row[n - 1]) + 1;
            diagonal = row[n];
            row[n] = swap < add ? swap : add;
        }
    }
    return row[length];
}
