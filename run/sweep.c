/* `segsim run --sweep`: the same test, with one condition changed at a time. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "firmware/mcus.h"
#include "model/words.h"
#include "run/report.h"

enum { MOST_CASES = 64 };

/* Up to three options, as a name and a value each. One with no value is left out. */
enum { CHANGE_WORDS = 6 };
typedef const char *const change[CHANGE_WORDS];

/* The datasheets advise pull-ups of 1k to 10k, and 100 pF; a long lead can double that. */
static const change conditions[] = {
    {"corner", "slow"},
    {"corner", "typical"},
    {"corner", "fast"},
    {"pullup", "1k", "capacitance", "15pF"},
    {"pullup", "4.7k", "capacitance", "100pF"},
    {"pullup", "10k", "capacitance", "220pF"},
    {"seed", "1"},
    {"seed", "2"},
    {"seed", "3"},
};

struct sweep {
    options plain; /* as given, without the sweep and the outputs */
    const report *first;
    report_case cases[MOST_CASES];
    size_t count;
};

#define APPEND(array, ...) append(array, sizeof(array), __VA_ARGS__)

static void quote_for_shell(report_case *one, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
    if (*word && !word[strspn(word, plain)]) {
        APPEND(one->command, " %s", word);
        return;
    }
    APPEND(one->command, " '");
    for (; *word; word++)
        APPEND(one->command, *word == '\'' ? "'\\'%c" : "%c", *word);
    APPEND(one->command, "'");
}

static bool is_option(const char *argument, const char *name)
{
    size_t length = strlen(name);
    return strncmp(argument, "--", 2) == 0 && strncmp(argument + 2, name, length) == 0 &&
           (argument[2 + length] == '\0' || argument[2 + length] == '=');
}

/* The command as given, less the sweep, the outputs and what this case replaces. */
static void write_command(report_case *one, const options *varied, const options *plain,
                          change with)
{
    const char *dropped[] = {
        "json", "junit", "vcd", with[0], with[3] ? with[2] : NULL, with[5] ? with[4] : NULL};
    APPEND(one->command, "segsim");
    for (int n = 0; n < plain->argc; n++) {
        const char *argument = plain->argv[n];
        bool drop = false;
        for (size_t d = 0; d < sizeof dropped / sizeof *dropped; d++)
            drop |=
                dropped[d] && strcmp(dropped[d], "reading") != 0 && is_option(argument, dropped[d]);
        if (drop)
            n += !strchr(argument, '=');
        else if (!is_option(argument, "sweep"))
            quote_for_shell(one, argument);
    }
    if (with[0])
        APPEND(one->command, " %s", one->name);
    if (varied->expect_text != plain->expect_text) {
        APPEND(one->command, " --expect-text");
        quote_for_shell(one, varied->expect_text);
    }
}

static void sum_up(report_case *one, const report *made)
{
    one->ok = made->ok;
    for (int n = 0; n < made->result.finding_count; n++) {
        const segsim_finding *finding = &made->result.findings[n];
        if (finding->fails || made->ok)
            APPEND(one->outcome, "%s%s", *one->outcome ? ", " : "",
                   segsim_rule_about(finding->rule)->name);
    }
    for (size_t n = 0; n < made->expectations; n++) {
        const expectation *outcome = session_expectation(made->run, n);
        if (outcome->failures) {
            APPEND(one->outcome, "%swanted %s, seen %s", *one->outcome ? "; " : "", outcome->wanted,
                   outcome->seen);
            return;
        }
    }
}

static void run_case(report_case *one, const options *varied, const firmware_image *image)
{
    static report made;
    problem why;
    session *run = session_open_with(varied, image, &why);
    if (run && session_run(run, SEGSIM_NEVER, &why)) {
        report_make(&made, run);
        sum_up(one, &made);
    } else {
        one->ok = one->skipped = !image && varied->firmware.mcu;
        APPEND(one->outcome, "%s", why.text);
    }
    if (run)
        session_close(run, &why);
}

static void try_change(struct sweep *all, change with)
{
    static options varied;
    const report *first = all->first;
    bool same_mcu = strcmp(with[0], "mcu") != 0;
    problem why;

    if (all->count == MOST_CASES)
        return;
    report_case *one = &all->cases[all->count];
    *one = (report_case){0};
    varied = all->plain;
    for (int n = 0; n < CHANGE_WORDS; n += 2) {
        if (!with[n + 1])
            continue;
        options_apply(&varied, with[n], with[n + 1], &why);
        APPEND(one->name, "%s--%s %s", n ? " " : "", with[n], with[n + 1]);
    }
    if (strcmp(with[0], "corner") == 0 && varied.config.corner == all->plain.config.corner)
        return;

    /*
     * With nothing expected, a wrong display would pass, so it must end as the first run's did.
     * Another MCU boots and runs at another pace, and may rightly be showing something else.
     */
    if (!first->expectations && same_mcu)
        varied.expect_text = first->result.text;
    write_command(one, &varied, &all->plain, with);
    run_case(one, &varied, same_mcu ? session_firmware(first->run) : NULL);
    all->count++;
}

/*
 * The test's waits were written for the first MCU, so another may boot sooner, which can find a
 * fault, but not later, which would only make the test look too early. Nor would anyone put a 5 V
 * MCU on a 3.3 V chip, so with such an MCU the chip gets its supply.
 */
static void try_mcu(struct sweep *all, const char *mcu)
{
    const mcu_profile *first = segsim_find_mcu(firmware_mcu(session_firmware(all->first->run)));
    const mcu_profile *other = segsim_find_mcu(mcu);
    double vdd_volts = session_config(all->first->run)->vdd_volts;
    char boot[32] = "", vdd[32] = "";
    if (first && other && vdd_volts != 0 && other->volts > fmax(vdd_volts, first->volts))
        snprintf(vdd, sizeof vdd, "%g", other->volts);
    if (first && other && all->plain.firmware.boot_ps < 0 && other->boot_ps > first->boot_ps)
        snprintf(boot, sizeof boot, "%gms", (double)first->boot_ps / (double)SEGSIM_MS(1));
    try_change(all,
               (change){"mcu", mcu, "boot-time", *boot ? boot : NULL, "vdd", *vdd ? vdd : NULL});
}

static void try_all(struct sweep *all)
{
    const firmware_image *image = session_firmware(all->first->run);
    const char *mcu;

    APPEND(all->cases->name, "as given");
    write_command(all->cases, &all->plain, &all->plain, (change){NULL});
    sum_up(&all->cases[all->count++], all->first);

    for (int n = 0; image && (mcu = firmware_other_mcu(image, n)); n++)
        if (strcmp(mcu, firmware_mcu(image)) != 0)
            try_mcu(all, mcu);
    for (size_t n = 0; n < sizeof conditions / sizeof *conditions; n++)
        try_change(all, conditions[n]);
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (segsim_reading_applies(reading, all->first->chip) &&
            !(all->plain.config.readings >> reading & 1))
            try_change(all, (change){"reading", segsim_reading_name(reading)});
}

void sweep(report *first, const options *given)
{
    static struct sweep all;
    all.first = first;
    all.plain = *given;
    all.plain.json = all.plain.junit = all.plain.vcd = NULL;
    try_all(&all);

    first->cases = all.cases;
    first->case_count = all.count;
    for (size_t n = 0; n < all.count; n++)
        first->ok &= all.cases[n].ok;
}
