/* What must hold of any traffic, on every chip. `test_properties N` tries N times as many seeds. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "faults.h"
#include "grammar.h"
#include "traffic.h"

#define EACH_PART(part) \
    for (segsim_part part = SEGSIM_NO_PART + 1; (part) < SEGSIM_PART_END; (part)++)

static const char *const wiring_names[] = {"push-pull", "open drain", "slow wires", "a capture"};

/* An open-drain rise is late by up to 1 ns, or on the slow wires by up to 1.7 us. */
static const int least_slack_ns[] = {[OPEN_DRAIN] = 1, [SLOW_WIRES] = 1700, [CAPTURE] = 0};

static uint64_t effort = 1;

static void make_good(struct waveform *wave, segsim_part part, enum wiring wiring,
                      struct slack slack, uint64_t seed)
{
    static struct waveform driven;
    static struct outcome ignored;
    slack.least_ns += least_slack_ns[wiring];
    traffic_make(wiring == CAPTURE ? &driven : wave, part, slack, seed);
    if (wiring == CAPTURE)
        waveform_play(&driven, PUSH_PULL, &ignored, wave);
}

static void complain(const struct waveform *wave, enum wiring wiring, uint64_t seed,
                     const char *what)
{
    printf("%s, %s, seed %d: %s\n", segsim_info(wave->spec->part)->label, wiring_names[wiring],
           (int)seed, what);
    waveform_print(wave);
    fflush(stdout);
    fail();
}

static void legal_traffic_gives_no_finding(void **state)
{
    static struct waveform wave;
    static struct outcome outcome;
    (void)state;
    EACH_PART (part)
        for (enum wiring wiring = 0; wiring <= CAPTURE; wiring++)
            for (uint64_t seed = 0; seed < 100 * effort; seed++) {
                make_good(&wave, part, wiring, (struct slack){0, seed % 2 ? 3000 : 0}, seed);
                waveform_play(&wave, wiring, &outcome, NULL);
                if (outcome.result.finding_count)
                    complain(&wave, wiring, seed, outcome.result.findings[0].message);
                assert_true(outcome.result.ok);
            }
}

/* Or the property above would say little. */
static void that_traffic_reaches_every_limit_exactly(void **state)
{
    static struct waveform wave;
    static struct outcome outcome;
    (void)state;
    EACH_PART (part) {
        traffic_make(&wave, part, (struct slack){0, 0}, 1);
        waveform_play(&wave, PUSH_PULL, &outcome, NULL);
        for (int n = 0; n < outcome.result.margin_count; n++) {
            const segsim_margin *margin = &outcome.result.margins[n];
            /*
             * DIO is held for all of CLK's high time, and a START comes a whole STOP after
             * a rise.
             */
            if (margin->rule != SEGSIM_DATA_HOLD && margin->rule != SEGSIM_START_SETUP)
                assert_int_equal(margin->shortest_ps, margin->limit_ps);
        }
    }
}

struct tally {
    int planted, harmful, well_formed;
};

static void try_faults(segsim_part part, enum wiring wiring, uint64_t seed, struct tally *tally)
{
    static struct waveform good, faulty, at_pins;
    static struct outcome wanted, seen;
    uint64_t random = seed;

    /* There is room for a faulty pulse to be of a legal width. */
    make_good(&good, part, wiring, (struct slack){seed % 2 ? 200 : 4000, 4000}, seed);
    waveform_play(&good, wiring, &wanted, NULL);
    assert_int_equal(wanted.result.finding_count, 0);
    for (int index = 0; index < good.count; index++)
        for (enum fault fault = 0; fault < FAULT_KINDS; fault++) {
            faulty = good;
            if (!fault_plant(&faulty, fault, index, &random))
                continue;
            tally->planted++;
            waveform_play(&faulty, wiring, &seen, &at_pins);
            if (outcomes_agree(&wanted, &seen))
                continue;
            tally->harmful++;
            if (seen.result.finding_count)
                continue;
            tally->well_formed++;
            /* The wires and the chip's own pull may smooth a fault into other bits, too. */
            bool smoothed = wiring != CAPTURE && is_well_formed(&at_pins) &&
                            seen.result.frame_count == wanted.result.frame_count;
            if (!is_well_formed(&faulty) && !smoothed) {
                char what[100];
                snprintf(what, sizeof what, "no finding for %s at event %d", fault_names[fault],
                         index);
                complain(&faulty, wiring, seed, what);
            }
        }
}

static void one_fault_that_does_harm_gives_a_finding(void **state)
{
    struct tally all = {0};
    (void)state;
    EACH_PART (part)
        for (enum wiring wiring = 0; wiring <= CAPTURE; wiring++)
            for (uint64_t seed = 0; seed < 2 * effort; seed++) {
                int harmful = all.harmful;
                try_faults(part, wiring, seed + part + wiring, &all);
                assert_true(all.harmful - harmful > 100);
            }
    printf("%d faults, of which %d did harm; %d of those made other legal traffic\n", all.planted,
           all.harmful, all.well_formed);
}

/* From 20 samples in the shortest pulse, down to less than one in a clock cycle. */
static void a_sampled_capture_never_passes_with_the_wrong_bytes(void **state)
{
    static struct waveform wave;
    static struct outcome wanted, seen;
    int tried = 0, refused = 0, failed = 0;
    (void)state;
    EACH_PART (part)
        for (uint64_t seed = 0; seed < 200 * effort; seed++) {
            uint64_t random = seed;
            segsim_ps period_ps =
                SEGSIM_NS(50 << pick(&random, 6)) * (100 + pick(&random, 100)) / 100;
            make_good(&wave, part, CAPTURE, (struct slack){600, seed % 2 ? 1000 : 0}, seed);
            waveform_play(&wave, CAPTURE, &wanted, NULL);
            waveform_play_sampled(&wave, period_ps, &seen);
            if (seen.result.ok && !outcomes_agree(&wanted, &seen))
                complain(&wave, CAPTURE, seed, "a pass with the wrong bytes");
            bool unusable = seen.result.needed_hertz > 0 || !seen.result.frame_count;
            if (period_ps <= SEGSIM_NS(300) && !seen.result.ok)
                complain(&wave, CAPTURE, seed,
                         "no pass, though every edge has a sample of its own");
            tried++;
            refused += unusable;
            failed += !seen.result.ok && !unusable;
        }
    printf("%d captures, of which %d were refused and %d failed\n", tried, refused, failed);
    /* A steady clock that beats with the analyser's can leave no sign, but that must be rare. */
    assert_true(failed * 500 <= tried);
}

/* DIO has runts as it changes hands, and no analyser samples those finely. */
static void drop_runts(struct waveform *wave, uint64_t *random)
{
    for (int index = wave->count - 2; index >= 0; index--) {
        const struct event *edge = &wave->events[index];
        if (index + 1 < wave->count && edge[0].line == SEGSIM_DIO && edge[1].line == SEGSIM_DIO &&
            edge[1].time_ps - edge[0].time_ps < SEGSIM_US(1))
            fault_plant(wave, MISSING_PULSE, index, random);
    }
}

/* Out of step with the host, a time has a sample more or less. That casts no doubt. */
static void a_finely_sampled_fault_keeps_its_error(void **state)
{
    static struct waveform wave;
    static struct outcome exact, sampled;
    int errors = 0;
    (void)state;
    EACH_PART (part)
        for (uint64_t seed = 0; seed < 100 * effort; seed++) {
            uint64_t random = seed;
            make_good(&wave, part, CAPTURE, (struct slack){20000, 0}, seed);
            drop_runts(&wave, &random);
            /* A missing clock, with the data left alone around it, so that it makes no STOP. */
            int index = pick(&random, wave.count - 1);
            const struct event *edge = &wave.events[index];
            if (edge[0].line != SEGSIM_CLK || edge[1].line != SEGSIM_CLK || !edge[0].high)
                continue;
            fault_plant(&wave, MISSING_PULSE, index, &random);
            waveform_play(&wave, CAPTURE, &exact, NULL);
            waveform_play_sampled(&wave, SEGSIM_NS(970), &sampled);
            errors += !exact.result.ok;
            if (sampled.result.needed_hertz > 0 ||
                (sampled.result.ok && segsim_found(&exact.result, SEGSIM_PARTIAL_BYTE)))
                complain(&wave, CAPTURE, seed, "its error is gone");
        }
    assert_true(errors > 100);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(legal_traffic_gives_no_finding),
        cmocka_unit_test(that_traffic_reaches_every_limit_exactly),
        cmocka_unit_test(one_fault_that_does_harm_gives_a_finding),
        cmocka_unit_test(a_sampled_capture_never_passes_with_the_wrong_bytes),
        cmocka_unit_test(a_finely_sampled_fault_keeps_its_error),
    };
    if (argc > 1)
        effort = strtoull(argv[1], NULL, 10);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
