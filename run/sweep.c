#include "run/sweep.h"

#include <math.h>
#include <string.h>

#include "firmware/mcus.h"
#include "support/append.h"

static const segsim_corner corners[] = {SEGSIM_SLOW, SEGSIM_TYPICAL, SEGSIM_FAST};

/* The datasheets advise pull-ups of 1k to 10k, and 100 pF; a long lead can double that. */
static const struct {
    double pullup_ohms, capacitance_pf;
} loads[] = {{1e3, 15}, {4.7e3, 100}, {10e3, 220}};

enum { LAST_SEED = 3 };

static void add_outcome(report_case *one, const char *separator, const char *chip, const char *text)
{
    APPEND(one->outcome, "%s%s%s%s", *one->outcome ? separator : "", chip, *chip ? ": " : "", text);
}

static void sum_up(report_case *one, const report *made)
{
    one->ok = made->ok;
    for (const chip_report *chip = made->chips; chip < made->chips + made->chip_count; chip++)
        for (int n = 0; n < chip->result.finding_count; n++) {
            const segsim_finding *finding = &chip->result.findings[n];
            if (finding->fails || made->ok)
                add_outcome(one, ", ", chip->about->name, segsim_rule_about(finding->rule)->name);
        }
    for (size_t n = 0; n < made->expectations; n++) {
        const expectation *outcome = session_expectation(made->run, n);
        if (outcome->failures) {
            add_outcome(one, "; ", report_chip_name(made, outcome), "wanted ");
            APPEND(one->outcome, "%s, seen %s", outcome->wanted, outcome->seen);
            return;
        }
    }
}

/* `like` is NULL if the firmware, should there be any, has to be built again. */
static void run_case(report_case *one, const run_settings *varied, const session *like)
{
    problem why;
    session *run = session_open_like(varied, like, &why);
    if (run && session_run(run, SEGSIM_NEVER, &why)) {
        report made;
        report_make(&made, run);
        sum_up(one, &made);
    } else {
        one->ok = one->skipped = !like && varied->firmware.mcu;
        APPEND(one->outcome, "%s", why.text);
    }
    if (run)
        session_close(run, &why);
}

static report_case *add_case(sweep *all, const run_settings *settings, unsigned changed)
{
    report_case *one = &all->cases[all->case_count++];
    *one = (report_case){0};
    all->describe(all->context, settings, changed, one);
    return one;
}

static void try_case(sweep *all, const report *first, run_settings varied, unsigned changed)
{
    bool same_mcu = !(changed & SWEEP_MCU);
    if (all->case_count == SWEEP_MOST_CASES)
        return;
    varied.outputs = (output_paths){0};

    /*
     * With nothing expected, a wrong display would pass, so it must end as the first run's did.
     * Another MCU boots and runs at another pace, and may rightly be showing something else.
     */
    char texts[MOST_CHIPS][CHIP_NAME_SIZE + SEGSIM_TEXT_SIZE];
    const char *list[MOST_CHIPS];
    if (!first->expectations && same_mcu) {
        for (int n = 0; n < first->chip_count; n++) {
            const char *name = first->chips[n].about->name;
            snprintf(texts[n], sizeof *texts, "%s%s%s", name, *name ? "=" : "",
                     first->chips[n].result.text);
            list[n] = texts[n];
        }
        varied.expect_texts = list;
        varied.expect_text_count = (size_t)first->chip_count;
        changed |= SWEEP_EXPECT_TEXT;
    }
    run_case(add_case(all, &varied, changed), &varied, same_mcu ? first->run : NULL);
}

/*
 * The test's waits were written for the first MCU, so another may boot sooner, which can find a
 * fault, but not later, which would only make the test look too early. Nor would anyone put a 5 V
 * MCU on a 3.3 V chip, so with such an MCU the chip gets its supply.
 */
static void try_mcu(sweep *all, const report *first, const char *mcu)
{
    const mcu_profile *own = segsim_find_mcu(segsim_firmware_mcu(session_firmware(first->run)));
    const mcu_profile *other = segsim_find_mcu(mcu);
    double vdd_volts = first->chips->about->config.vdd_volts;
    run_settings varied = *session_settings(first->run);
    unsigned changed = SWEEP_MCU;

    varied.firmware.mcu = mcu;
    if (own && other && !varied.has_boot_time && other->boot_ps > own->boot_ps) {
        varied.has_boot_time = true;
        varied.firmware.boot_ps = own->boot_ps;
        changed |= SWEEP_BOOT_TIME;
    }
    if (own && other && vdd_volts != 0 && other->volts > fmax(vdd_volts, own->volts)) {
        varied.config.vdd_volts = other->volts;
        changed |= SWEEP_VDD;
    }
    try_case(all, first, varied, changed);
}

static void try_mcus(sweep *all, const report *first)
{
    const firmware_image *image = session_firmware(first->run);
    const char *mcu;
    for (int n = 0; image && (mcu = segsim_firmware_other_mcu(image, n)); n++)
        if (strcmp(mcu, segsim_firmware_mcu(image)) != 0)
            try_mcu(all, first, mcu);
}

static void try_corners(sweep *all, const report *first)
{
    run_settings varied = *session_settings(first->run);
    segsim_corner given = varied.config.corner;
    for (size_t n = 0; n < sizeof corners / sizeof *corners; n++) {
        varied.config.corner = corners[n];
        if (corners[n] != given)
            try_case(all, first, varied, SWEEP_CORNER);
    }
}

static void try_loads(sweep *all, const report *first)
{
    run_settings varied = *session_settings(first->run);
    for (size_t n = 0; n < sizeof loads / sizeof *loads; n++) {
        varied.config.pullup_ohms = loads[n].pullup_ohms;
        varied.config.capacitance_pf = loads[n].capacitance_pf;
        try_case(all, first, varied, SWEEP_PULLUP | SWEEP_CAPACITANCE);
    }
}

static void try_seeds(sweep *all, const report *first)
{
    run_settings varied = *session_settings(first->run);
    for (varied.config.seed = 1; varied.config.seed <= LAST_SEED; varied.config.seed++)
        try_case(all, first, varied, SWEEP_SEED);
}

static bool applies_to_any(const report *first, segsim_reading reading)
{
    for (int n = 0; n < first->chip_count; n++)
        if (segsim_reading_applies(reading, first->chips[n].part))
            return true;
    return false;
}

static void try_readings(sweep *all, const report *first)
{
    run_settings varied = *session_settings(first->run);
    uint32_t given = varied.config.readings;
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++) {
        varied.config.readings = given | 1U << reading;
        if (varied.config.readings != given && applies_to_any(first, reading))
            try_case(all, first, varied, SWEEP_READING);
    }
}

void sweep_run(sweep *all, report *first)
{
    all->case_count = 0;
    sum_up(add_case(all, session_settings(first->run), 0), first);
    try_mcus(all, first);
    try_corners(all, first);
    try_loads(all, first);
    try_seeds(all, first);
    try_readings(all, first);

    first->cases = all->cases;
    first->case_count = all->case_count;
    for (size_t n = 0; n < all->case_count; n++)
        first->ok &= all->cases[n].ok;
}
