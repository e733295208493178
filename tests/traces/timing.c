/* The sample period, stated or estimated, and the glitch filter. */
#include <inttypes.h>
#include <math.h>

#include "tests/traces/harness.h"

static wave bus;

typedef struct analyser {
    double hertz; /* 0 for one that misses nothing */
    segsim_ps tick_ps;
    double rounding; /* 0.5 to round, 0 to cut */
    const char *comment;
} analyser;

/* Each edge shows at the first sample after it. The first time is not a sample's. */
static void new_recording(analyser with)
{
    FILE *out = new_file();
    fprintf(out,
            "$comment %s $end $timescale %" PRId64 " ps $end $var wire 1 c CLK $end "
            "$var wire 1 d DIO $end $var wire 1 s STB $end $enddefinitions $end\n",
            with.comment ? with.comment : "", with.tick_ps);
    for (size_t i = 0; i < bus.count; i++) {
        double time_ps = (double)bus.changes[i].time_ps;
        if (with.hertz > 0)
            time_ps = ceil(time_ps * with.hertz / 1e12) * 1e12 / with.hertz;
        int64_t tick = i ? (int64_t)(time_ps / (double)with.tick_ps + with.rounding) + 7 : 0;
        uint32_t levels = bus.changes[i].levels;
        fprintf(out, "#%" PRId64 " %uc %ud %us\n", tick, levels & 1, levels >> 1 & 1, levels >> 2);
    }
}

static const capture_options defaults;

static void periods_that_were_rounded_are_found(void **state)
{
    (void)state;
    static const struct {
        analyser with;
        segsim_ps period_ps;
    } cases[] = {
        {{24e6, 1000, 0.5, NULL}, 42667}, {{24e6, 1000, 0, NULL}, 42667},
        {{24e6, 100, 0.5, NULL}, 41767},  {{24e6, 1, 0.5, NULL}, 41669},
        {{16e6, 1000, 0, NULL}, 63500},   {{16e6, 100, 0, NULL}, 62500},
        {{12e6, 1000, 0.5, NULL}, 84334}, {{48e6, 1000, 0.5, NULL}, 21834},
        {{6e6, 1000, 0, NULL}, 167667},   {{25e6, 1000, 0.5, NULL}, 40000},
        {{2e6, 100, 0.5, NULL}, 500000},
    };
    static const segsim_ps steps_ps[] = {713700, 4561300, 104437100};
    for (size_t step = 0; step < COUNT(steps_ps); step++) {
        wave_show_1234(&bus, SEGSIM_ET6202, steps_ps[step]);
        for (size_t i = 0; i < COUNT(cases); i++) {
            new_recording(cases[i].with);
            const outcome *read = read_file(defaults);
            assert_int_equal(read->info.rate_source, CAPTURE_RATE_ESTIMATED);
            assert_int_equal(read->info.sample_period_ps, cases[i].period_ps);
            assert_int_equal(llround(read->info.sample_hertz), llround(cases[i].with.hertz));
        }
    }
}

static void exact_multiples_give_their_step(void **state)
{
    (void)state;
    wave_show_1234(&bus, SEGSIM_ET6202, SEGSIM_NS(50));
    new_recording((analyser){.tick_ps = 1000});
    const outcome *read = read_file(defaults);
    assert_int_equal(read->info.sample_period_ps, 50000);
    assert_non_null(segsim_found(wave_judge(&read->bus, SEGSIM_ET6202, 50000), SEGSIM_DATA_SETUP));
}

/* A hand-made file has round times, but for the pulse that it is there to test. */
static void one_odd_pulse_is_no_coarse_rate(void **state)
{
    (void)state;
    static const int steps_ns[] = {100, 200, 250, 400, 500, 1000, 2000, 5000};
    static const int pulses_ns[] = {9, 29, 99, 249, 399, 401, 999, 2499};
    for (size_t step = 0; step < COUNT(steps_ns); step++) {
        for (size_t pulse = 0; pulse < COUNT(pulses_ns); pulse++) {
            wave_show_1234(&bus, SEGSIM_ET6202, SEGSIM_NS(steps_ns[step]));
            for (int n = 1; n <= 5; n++) {
                wave_set(&bus,
                         SEGSIM_NS(steps_ns[step] * n + (n % 2 ? 0 : 3000 - pulses_ns[pulse])), CLK,
                         false);
                wave_set(&bus, SEGSIM_NS(pulses_ns[pulse]), CLK, true);
            }
            new_recording((analyser){.tick_ps = 1000});
            assert_int_equal(read_file(defaults)->info.sample_period_ps, 1000);
        }
    }
}

static void an_estimate_shortens_as_finer_times_come(void **state)
{
    (void)state;
    wave_begin(&bus);
    while (bus.count < 40000)
        wave_send(&bus, SEGSIM_ET6202, "c0 06 5b 4f 66", SEGSIM_US(1));
    wave_send(&bus, SEGSIM_ET6202, "40 / c0 06 5b 4f 66 / 8f", 713700);
    new_recording((analyser){24e6, 1000, 0.5, NULL});
    const outcome *read = read_file(defaults);
    assert_int_equal(read->first_period_ps, 1000000);
    assert_int_equal(read->info.sample_period_ps, 42667);
}

static void a_last_digit_that_slips_across_a_pause_is_no_fine_rate(void **state)
{
    (void)state;
    new_file_of(
        "Times;CH1 CLK;CH2 DIO;CH3 STB\n0 ns;1;1;1\n4.000 000 ms;0;1;1\n4.000 400 ms;1;1;1\n"
        "4.001 400 ms;0;1;1\n45.000 001 ms;1;1;1\n45.000 601 ms;0;1;1\n");
    assert_int_equal(read_file(defaults)->info.sample_period_ps, 202000);
}

static void other_channels_times_count_too(void **state)
{
    (void)state;
    new_file_of(
        "Time [us],CLK,DIO,STB,LED\n0,1,1,1,0\n10,0,1,1,0\n20,1,1,1,0\n22,1,1,1,1\n22.3,1,1,1,1\n");
    assert_int_equal(read_file(defaults)->info.sample_period_ps, 2000000);
}

static void a_stated_rate_beats_an_estimate_and_a_given_one_beats_both(void **state)
{
    (void)state;
    wave_show_1234(&bus, SEGSIM_ET6202, 713700);
    new_recording((analyser){24e6, 100, 0.5, "Acquisition with 3/8 channels at 24 MHz"});
    const outcome *read = read_file(defaults);
    assert_int_equal(read->info.rate_source, CAPTURE_RATE_STATED);
    assert_int_equal(read->info.sample_period_ps, 41767);

    read = read_file((capture_options){.sample_hertz = 48e6});
    assert_int_equal(read->info.rate_source, CAPTURE_RATE_GIVEN);
    assert_int_equal(read->info.sample_period_ps, 20934);
    read = read_file((capture_options){.exact = true});
    assert_int_equal(read->info.rate_source, CAPTURE_RATE_EXACT);
    assert_int_equal(read->info.sample_period_ps, 0);
}

#define QUICK_ROWS "Time [ns],CLK,DIO,STB\n0,1,1,1\n1000,0,1,1\n1300,1,1,1\n1650,0,1,1\n"

static void a_rate_that_the_times_disprove_is_not_believed(void **state)
{
    (void)state;
    static const struct {
        const char *comment;
        double believed_hertz, disproved_hertz;
    } files[] = {
        {"Sample rate: 100 MHz", 100e6, 0},    {"Sample rate (MHz),100", 100e6, 0},
        {"samplerate=100000000", 100e6, 0},    {"3 channels at 100 MHz", 100e6, 0},
        {"Sample rate: 1 MHz", 0, 1e6},        {"Sample rate: 24", 0, 24},
        {"Sample rate: 4 MSa/s", 0, 4e6},      {"3 channels at 5 V", 0, 0},
        {"3 channels at 100M", 0, 0},          {"Sample rate: 100 ms", 0, 0},
        {"sample rate 100 of the rows", 0, 0}, {"Max sample rate: 500 MHz", 0, 0},
        {"Sample rate: 100000000-ish", 0, 0},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        fprintf(new_file(), "# %s\n" QUICK_ROWS, files[i].comment);
        const capture_info *info = &read_file(defaults)->info;
        bool believed = files[i].believed_hertz > 0;
        assert_int_equal(info->rate_source,
                         believed ? CAPTURE_RATE_STATED : CAPTURE_RATE_ESTIMATED);
        assert_int_equal(info->sample_period_ps, believed ? 10000 : 50000);
        assert_int_equal(llround(info->disproved_hertz), llround(files[i].disproved_hertz));
    }
    new_file_of(QUICK_ROWS);
    expect_refusal((capture_options){.sample_hertz = 24}, 0, "only 300 ns apart");
    expect_refusal((capture_options){.sample_hertz = 3e6}, 0, "not sampled at");
    assert_int_equal(read_file((capture_options){.sample_hertz = 4e6})->info.sample_period_ps,
                     50000);
}

static void a_rate_may_be_disproved_long_after_the_start(void **state)
{
    (void)state;
    wave_begin(&bus);
    while (bus.count < 40000)
        wave_send(&bus, SEGSIM_ET6202, "c0 06 5b 4f 66", SEGSIM_US(1));
    wave_send(&bus, SEGSIM_ET6202, "8f", SEGSIM_NS(150));
    new_recording((analyser){.tick_ps = 1000, .comment = "Samplerate: 1 MHz"});
    const outcome *read = read_file(defaults);
    assert_int_equal(read->first_period_ps, 1000000);
    assert_int_equal(read->info.sample_period_ps, 50000);
    expect_refusal((capture_options){.sample_hertz = 1e6}, 0, "only 150 ns apart");
}

/* A driver right at the limits, and one far under them, at any rate that catches each edge. */
static void a_low_rate_gives_no_false_error_and_no_silent_pass(void **state)
{
    (void)state;
    static const double rates[] = {3e6, 4e6, 6e6, 8e6, 12e6, 16e6, 24e6};
    for (size_t i = 0; i < COUNT(rates); i++) {
        for (int faulty = 0; faulty < 2; faulty++) {
            wave_show_1234(&bus, SEGSIM_ET6202, faulty ? 390100 : 500100);
            new_recording((analyser){rates[i], 1000, 0.5, NULL});
            const outcome *read = read_file(defaults);
            const segsim_result *result =
                wave_judge(&read->bus, SEGSIM_ET6202, read->info.sample_period_ps);
            assert_string_equal(result->text, "1234");
            assert_true(faulty ? !result->ok || segsim_found(result, SEGSIM_UNPROVEN_TIMING)
                               : result->ok);
        }
    }
}

static void the_glitch_filter_drops_short_pulses_and_moves_no_edge(void **state)
{
    (void)state;
    new_file_of("Time [ps],CLK,DIO,STB\n0,1,1,1\n100,0,1,1\n105,0,0,1\n109,1,0,1\n"
                "200,0,0,0\n210,1,0,0\n300,1,1,0\n301,1,0,0\n302,1,1,0\n");
    const outcome *read = read_file((capture_options){.glitch_ps = 10});
    expect_changes(read, "0:7 105:5 200:0 210:1 302:3");
    assert_int_equal(read->info.glitches, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(periods_that_were_rounded_are_found),
        cmocka_unit_test(exact_multiples_give_their_step),
        cmocka_unit_test(one_odd_pulse_is_no_coarse_rate),
        cmocka_unit_test(an_estimate_shortens_as_finer_times_come),
        cmocka_unit_test(a_last_digit_that_slips_across_a_pause_is_no_fine_rate),
        cmocka_unit_test(other_channels_times_count_too),
        cmocka_unit_test(a_stated_rate_beats_an_estimate_and_a_given_one_beats_both),
        cmocka_unit_test(a_rate_that_the_times_disprove_is_not_believed),
        cmocka_unit_test(a_rate_may_be_disproved_long_after_the_start),
        cmocka_unit_test(a_low_rate_gives_no_false_error_and_no_silent_pass),
        cmocka_unit_test(the_glitch_filter_drops_short_pulses_and_moves_no_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
