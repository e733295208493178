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

/* A problem may have several lines, and an outcome has one. A line that ends in a colon goes on. */
static void add_first_sentence(report_case *one, const char *text)
{
    for (bool goes_on = true; goes_on && *text; text += strspn(text, "\n ")) {
        size_t length = strcspn(text, "\n");
        APPEND(one->outcome, "%s%.*s", *one->outcome ? " " : "", (int)length, text);
        goes_on = length && text[length - 1] == ':';
        text += length;
    }
}

/* The runs that are to follow the first. */
typedef struct plan {
    sweep *all;
    const report *first;
    struct variation {
        run_settings settings;
        bool is_rebuilt;         /* it has firmware of its own, whose pins are found again */
        bool is_for_another_mcu; /* which the firmware may not suit, so that it is skipped */
    } variations[SWEEP_MOST_CASES - 1];
    size_t count;

    char texts[MOST_CHIPS][CHIP_NAME_SIZE + SEGSIM_TEXT_SIZE]; /* that the first run ended with */
    const char *text_list[MOST_CHIPS];
} plan;

static void run_case(const void *context, size_t index, void *result)
{
    const plan *runs = context;
    const struct variation *varied = &runs->variations[index];
    report_case *one = result;
    problem why;

    one->outcome[0] = '\0';
    session *run =
        session_open_like(&varied->settings, varied->is_rebuilt ? NULL : runs->first->run, &why);
    if (run && session_run(run, SEGSIM_NEVER, &why)) {
        static report made;
        report_make(&made, run);
        sum_up(one, &made);
        if (varied->is_for_another_mcu && made.basis->is_misfit) {
            const segsim_finding *crash = segsim_found(&made.chips[0].result, SEGSIM_CRASH);
            snprintf(one->outcome, sizeof one->outcome, "%s", crash ? crash->message : "");
            one->ok = one->skipped = true;
        }
    } else {
        one->ok = one->skipped = varied->is_for_another_mcu;
        add_first_sentence(one, why.text);
    }
    if (run)
        session_close(run);
}

static void keep_texts(plan *runs)
{
    for (int n = 0; n < runs->first->chip_count; n++) {
        const chip_report *chip = &runs->first->chips[n];
        const char *name = chip->about->name;
        snprintf(runs->texts[n], sizeof *runs->texts, "%s%s%s", name, *name ? "=" : "",
                 chip->result.text);
        runs->text_list[n] = runs->texts[n];
    }
}

static void try_case(plan *runs, run_settings varied, unsigned changed)
{
    bool is_rebuilt = changed & (SWEEP_MCU | SWEEP_BUILD);
    if (runs->count == SWEEP_MOST_CASES - 1)
        return;
    varied.outputs = (output_paths){0};

    /*
     * With nothing expected, a wrong display would pass, so it must end as the first run's did.
     * Another MCU or build runs at another pace, and may rightly be showing something else.
     */
    if (!runs->first->expectations && !is_rebuilt) {
        varied.expect_texts = runs->text_list;
        varied.expect_text_count = (size_t)runs->first->chip_count;
        changed |= SWEEP_EXPECT_TEXT;
    }
    runs->variations[runs->count++] = (struct variation){varied, is_rebuilt, changed & SWEEP_MCU};
    report_case *one = &runs->all->cases[runs->count];
    *one = (report_case){.outcome = "its process ended before it had a verdict"};
    runs->all->describe(runs->all->context, &varied, changed, one);
}

/*
 * The test's waits were written for the first MCU, so another may boot sooner, which can find a
 * fault, but not later, which would only make the test look too early. Nor would anyone put a 5 V
 * MCU on a 3.3 V chip, so with such an MCU the chip gets its supply.
 */
static void try_mcu(plan *runs, const char *mcu)
{
    const report *first = runs->first;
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
    try_case(runs, varied, changed);
}

static void try_mcus(plan *runs)
{
    const report *first = runs->first;
    const firmware_image *image = session_firmware(first->run);
    const char *mcu;
    for (int n = 0; image && (mcu = segsim_firmware_other_mcu(image, n)); n++)
        if (strcmp(mcu, segsim_firmware_mcu(image)) != 0)
            try_mcu(runs, mcu);
}

static void try_other_build(plan *runs)
{
    const firmware_image *image = session_firmware(runs->first->run);
    run_settings varied = *session_settings(runs->first->run);
    varied.firmware.other_optimisation = !varied.firmware.other_optimisation;
    if (image && segsim_firmware_other_build(image))
        try_case(runs, varied, SWEEP_BUILD);
}

static void try_corners(plan *runs)
{
    const report *first = runs->first;
    run_settings varied = *session_settings(first->run);
    segsim_corner given = varied.config.corner;
    for (size_t n = 0; n < sizeof corners / sizeof *corners; n++) {
        varied.config.corner = corners[n];
        if (corners[n] != given)
            try_case(runs, varied, SWEEP_CORNER);
    }
}

static void try_loads(plan *runs)
{
    const report *first = runs->first;
    run_settings varied = *session_settings(first->run);
    for (size_t n = 0; n < sizeof loads / sizeof *loads; n++) {
        varied.config.pullup_ohms = loads[n].pullup_ohms;
        varied.config.capacitance_pf = loads[n].capacitance_pf;
        try_case(runs, varied, SWEEP_PULLUP | SWEEP_CAPACITANCE);
    }
}

static void try_seeds(plan *runs)
{
    const report *first = runs->first;
    run_settings varied = *session_settings(first->run);
    for (varied.config.seed = 1; varied.config.seed <= LAST_SEED; varied.config.seed++)
        try_case(runs, varied, SWEEP_SEED);
}

static bool applies_to_any(const report *first, segsim_reading reading)
{
    for (int n = 0; n < first->chip_count; n++)
        if (segsim_reading_applies(reading, first->chips[n].part))
            return true;
    return false;
}

static void try_readings(plan *runs)
{
    const report *first = runs->first;
    run_settings varied = *session_settings(first->run);
    uint32_t given = varied.config.readings;
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++) {
        varied.config.readings = given | 1U << reading;
        if (varied.config.readings != given && applies_to_any(first, reading))
            try_case(runs, varied, SWEEP_READING);
    }
}

void sweep_run(sweep *all, report *first)
{
    plan runs = {.all = all, .first = first};
    all->cases[0] = (report_case){0};
    all->describe(all->context, session_settings(first->run), 0, all->cases);
    sum_up(all->cases, first);

    keep_texts(&runs);
    try_mcus(&runs);
    try_other_build(&runs);
    try_corners(&runs);
    try_loads(&runs);
    try_seeds(&runs);
    try_readings(&runs);
    parallel_run(&(parallel_jobs){.work = run_case,
                                  .context = &runs,
                                  .results = all->cases + 1,
                                  .count = runs.count,
                                  .result_size = sizeof *all->cases,
                                  .title = "sweep"});

    all->case_count = 1 + runs.count;
    first->cases = all->cases;
    first->case_count = all->case_count;
    for (size_t n = 0; n < all->case_count; n++)
        first->ok &= all->cases[n].ok;
}
