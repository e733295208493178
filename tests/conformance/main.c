/*
 * Measures the model from its pins against each row of the datasheets, and prints the tables. Exits
 * with 1 if a row differs, or if a part has no row in a table that applies to it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance.h"

/* The first three are the datasheets' own conditions, in the order that results are given. */
static const struct {
    segsim_corner corner;
    double vdd_volts, osc_ohms;
} conditions[] = {
    {.corner = SEGSIM_SLOW},
    {.corner = SEGSIM_TYPICAL},
    {.corner = SEGSIM_FAST},
    {.corner = SEGSIM_SLOW, .vdd_volts = 3.0, .osc_ohms = 100e3},
    {.corner = SEGSIM_TYPICAL, .vdd_volts = 3.3},
    {.corner = SEGSIM_FAST, .vdd_volts = 5.5, .osc_ohms = 27e3},
};
enum { CORNERS = 3 };

static const char *measure_once(const struct row *row, segsim_part part, size_t condition)
{
    segsim_config config = {
        .chip = part,
        .corner = conditions[condition].corner,
        .vdd_volts = conditions[condition].vdd_volts,
        .osc_ohms = conditions[condition].osc_ohms,
        .seed = condition,
        .readings = row->readings,
    };
    if (row->volts != 0)
        config.vdd_volts = row->volts;
    if (row->ohms != 0 || !layout_of(part)->has_osc_pin)
        config.osc_ohms = row->ohms;
    return row->measure(row, &config);
}

/* What was measured; if the conditions disagree, the first result that is not the wanted one. */
static const char *measure_chip(const struct row *row, segsim_part part)
{
    static char joined[200];
    if (row->by_corner) {
        size_t length = 0;
        for (size_t n = 0; n < CORNERS; n++)
            length +=
                (size_t)snprintf(joined + length, sizeof joined - length, "%.40s %s",
                                 measure_once(row, part, n), n + 1 < CORNERS ? "/ " : row->unit);
        return joined;
    }
    const char *seen = row->wanted;
    for (size_t n = 0; n < COUNT(conditions) && strcmp(seen, row->wanted) == 0; n++)
        seen = measure_once(row, part, n);
    return seen;
}

static const char *measure_choices(const struct row *row, segsim_part part);

/* With `choice` in place of the first braces in the row's frames. */
/* NOLINTNEXTLINE(misc-no-recursion): once for each pair of braces */
static const char *measure_choice(const struct row *row, segsim_part part, const char *choice)
{
    char frames[200];
    struct row chosen = *row;
    snprintf(frames, sizeof frames, "%.*s%s%s", (int)strcspn(row->frames, "{"), row->frames, choice,
             strchr(row->frames, '}') + 1);
    chosen.frames = frames;
    return measure_choices(&chosen, part);
}

/* Tries every choice that the row's frames offer, and stops at the first that differs. */
/* NOLINTNEXTLINE(misc-no-recursion): as above */
static const char *measure_choices(const struct row *row, segsim_part part)
{
    const char *next = row->frames ? strchr(row->frames, '{') : NULL, *seen = row->wanted;
    if (!next) {
        seen = measure_chip(row, part);
        if (strcmp(seen, row->wanted) != 0)
            fprintf(stderr, "%s, %s:\n  sent     %s\n  wanted   %s\n  measured %s\n",
                    segsim_info(part)->label, row->what, row->frames ? row->frames : "-",
                    row->wanted, seen);
        return seen;
    }
    while (*next++ != '}' && strcmp(seen, row->wanted) == 0) {
        char choice[40], *end;
        size_t length = strcspn(next, "|}");
        long byte = strtol(next, &end, 16);
        if (*end == '-') {
            long last = strtol(end + 1, NULL, 16);
            for (; byte <= last && strcmp(seen, row->wanted) == 0; byte++) {
                snprintf(choice, sizeof choice, "%02lX", byte);
                seen = measure_choice(row, part, choice);
            }
        } else {
            snprintf(choice, sizeof choice, "%.*s", (int)length, next);
            seen = measure_choice(row, part, choice);
        }
        next += length;
    }
    return seen;
}

static const char *measure_row(const struct row *row)
{
    const char *seen = "no chip";
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++) {
        if (!(row->chips >> part & 1))
            continue;
        seen = measure_choices(row, part);
        if (strcmp(seen, row->wanted) != 0)
            break;
    }
    return seen;
}

static void print_labels(unsigned chips)
{
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++)
        if (chips >> part & 1)
            printf("%s%s", segsim_info(part)->label, chips >> part > 1 ? ", " : "");
}

/* By the group that leaves the fewest to name: "ET1651, and three-wire but TM1620". */
static void print_chips(unsigned chips)
{
    static const struct group {
        const char *name;
        unsigned chips;
    } groups[] = {
        {"all", ALL},
        {"addressed", ADDRESSED},
        {"three-wire", THREE_WIRE},
        {"ETEK", ETEK},
        {"ETEK three-wire", ETEK_THREE_WIRE},
        {"Titan", TITAN},
    };
    const struct group *best = NULL;
    int fewest = __builtin_popcount(chips);

    for (const struct group *group = groups; group < groups + COUNT(groups); group++) {
        /* An exception is harder to read than an addition. */
        int names = 1 + __builtin_popcount(chips ^ group->chips) + ((group->chips & ~chips) != 0);
        if (names < fewest)
            best = group, fewest = names;
    }
    print_labels(best ? chips & ~best->chips : chips);
    if (!best)
        return;
    printf("%s%s%s", chips & ~best->chips ? ", and " : "", best->name,
           best->chips & ~chips ? " but " : "");
    print_labels(best->chips & ~chips);
}

/* Returns how many rows differ, and how many parts have none. */
static int print_table(const struct table *table)
{
    unsigned covered = table->exempt;
    int failures = 0;

    printf("\n## %s\n\n| Row | Chips | Source | Datasheet | %s |\n|---|---|---|---|---|\n",
           table->heading, table->rows->measure ? "Measured" : "Why not");
    for (const struct row *row = table->rows; row < table->rows + table->count; row++) {
        const char *seen = row->measure ? measure_row(row) : row->reason;
        failures += row->measure && strcmp(seen, row->wanted) != 0;
        covered |= row->chips;
        printf("| %s | ", row->what);
        print_chips(row->chips);
        printf(" | %s | %s | %s |\n", row->source, row->range ? row->range : row->wanted, seen);
    }
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++)
        if (!(covered >> part & 1)) {
            fprintf(stderr, "%s has no row in \"%s\"\n", segsim_info(part)->label, table->heading);
            failures++;
        }
    return failures;
}

static const char legend[] =
    "# Conformance to the datasheets\n\n"
    "- A row's source is D, S or A: the chip's datasheet, a sibling's, or an assumption.\n"
    "- \"Addressed\" is every chip but ET6226 and TM1650. \"Titan\" is every TM part but TM1650.\n"
    "- `a / b / c` is the slow, typical and fast corner, at 5 V and 51 kΩ.\n"
    "- A row is measured with every choice that it offers, and at every corner and supply that it\n"
    "  does not rule out.\n"
    "- Bus timing is the shortest time that passes. A finding after \"with\" cannot be avoided "
    "there.\n"
    "- Thresholds and pull-ups are worked back from the rise times of a released line.\n"
    "- The pins do not show the oscillator, so a clock is worked back from a slot.\n"
    "- A command's four bytes are SG1 to SG8 on GR1 to GR4. They begin as `01 02 04 08`, except "
    "at\n"
    "  power-on. Commas part frames.\n"
    "- A RAM row gives the segment that each bit of a grid's bytes lights, from bit 0.\n"
    "- A key row gives what each key reads as, from KS1. `2:08` is 08 in the second byte.\n";

int main(void)
{
    static const struct table *const tables[] = {
        &timing_table, &level_table,        &scan_table,         &command_table, &ram_table,
        &key_table,    &key_response_table, &not_modelled_table, NULL,
    };
    fputs(legend, stdout);
    int failures = 0;
    for (size_t n = 0; tables[n]; n++)
        failures += print_table(tables[n]);
    return failures > 0;
}
