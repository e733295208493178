/* Captures of voltages. ET1651's threshold at 5 V is 2.25 V, between 1 V and 3.5 V. */
#include <inttypes.h>
#include <math.h>

#include "tests/traces/archive.h"
#include "tests/traces/harness.h"

static const capture_options two_wire = {.chip = SEGSIM_ET1651};
static wave bus;

/* At 1 MHz: CLK falls from 5 V to 0 V after the third sample, and DIO stays high. */
static void each_maker_s_layout_gives_the_same_edge(void **state)
{
    (void)state;
    static const char *const files[] = {
        "Model,MDO\nFirmware Version,1.10\n\nHorizontal Units,s,\nSample Interval,1e-06,\n"
        "Probe Attenuation,10,10\nVertical Units,V,V\n,,\nLabel,,\nTIME,CH1,CH2\n"
        "-1.00000e-06,5,5\n0.00000e+00,5,5\n1.00000e-06,5,5\n2.00000e-06,0,5\n",

        "TIME,CH1,CH2\n-1.0e-06,5,5\n0,5,5\n1.0e-06,5,5\n2.0e-06,0,5\n",

        "Record Length,4,,0.000000,5.0,,Record Length,4,,0.000000,5.0,\n"
        "Sample Interval,1e-6,,0.000001,5.0,,Sample Interval,1e-6,,0.000001,5.0,\n"
        "Source,CH1,,0.000002,5.0,,Source,CH2,,0.000002,5.0,\n,,,0.000003,0.0,,,,,0.000003,5.0,\n",

        "x-axis,1,2\nsecond,Volt,Volt\n-1.000E-06,+5.0E+00,+5.0E+00\n+0.0E+00,+5.0E+00,+5.0E+00\n"
        "+1.000E-06,+5.0E+00,+9.9E+37\n+2.000E-06,+0.0E+00,\n+3.000E-06,,\n",

        "Record Length,Analog:4\nSample Interval,CH1:0.0000010,CH2:0.0000010\nHorizontal "
        "Units,us,,\n"
        "Source,CH1,CH2\nSecond,Value,Value\n 0.000000,5.0,5.0\n 0.000001,5.0,5.0\n"
        " 0.000002,5.0,5.0\n 0.000003,0.0,5.0\n",

        "Record Length,4,,Source,CH1,CH2\nSample Interval,1e-6,,Second,Volt,Volt\n"
        "Vertical Scale,CH1:1.00,,0,5,5\n,,,1e-6,5,5\n,,,2e-6,5,5\n,,,3e-6,0,5\n",

        "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-3.0e-06,1.000000e-06\n"
        "0,5.00e+00,5.00e+00,\n1,5.00e+00,5.00e+00,\n2,5.00e+00,5.00e+00,\n3,0.00e+00,5.00e+00,\n",

        "CH1,CH2,Start,Increment,\nVolt,Volt,-3.0e-06,1.0e-06\n5,5,\n5,5,\n5,5,\n0,5,\n",

        ",CH1,CH2\nSecond,Volt,Volt\n0,5,5, \n1e-6,5,5, \n2e-6,5,5, \n3e-6,0,5, \n",

        "X,CH 1 (V),CH 2 (V)\n0,5,5\n0.000001,5,5\n0.000002,5,5\n0.000003,0,5\n",

        "Time;A;B\n(us);(mV);(V)\n\n0,0;5000;5,0\n1,0;5000;5,0\n2,0;5000;5,0\n3,0;0;5,0\n",

        "Time [s],Channel 1,Channel "
        "2\n0,5.0,5.0\n0.000001,5.0,5.0\n0.000002,5.0,5.0\n0.000003,0,5\n",

        "CH1V,CH2V,t0 =-2.000000e+00, tInc = 1.000000e-06,\n5,5,,\n5,5,,\n5,5,,\n0,5,,\n",

        "Time(s),CH1(V),CH2(V),t0 = -1e-06s, tInc = 1e-06s,\n-1e-06,5,5,,\n0,5,5,,\n1e-06,5,5,,\n"
        "2e-06,0,5,,\n",

        "Time(s),CH1V,CH2V\n0,5,5\n1e-6,5,5\n2e-6,5,5\n3e-6,0,5\n4e-6,0,5\n",

        "in s,C1 in V,C2 in V\n0,5,5\n1e-6,5,5\n2e-6,5,5\n3e-6,0,5\n",

        "Horizontal Units,s\nVertical Units,mV\nTIME,CH1,,TIME,CH2\n0,5000,,0,5000\n"
        "1e-6,5000,,1e-6,5000\n2e-6,5000,,2e-6,5000\n3e-6,0,,3e-6,NaN\n",

        "Sample rate: 1 MHz\nCH1,CH2\n5.0,5.0\n5.0,5.0\n5.0,5.0\n0.0,5.0\n",

        "LECROY,1,Waveform\nTime,Ampl,Ampl2\n0,5,5\n1e-6,5,5\n2e-6,5,5\n3e-6,0,5\n",
    };
    static const char *const channels[COUNT(files)][2] = {
        [2] = {"0", "1"}, [10] = {"A", "B"}, [15] = {"C1", "C2"}, [18] = {"Ampl", "Ampl2"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        capture_options options = {.chip = SEGSIM_ET1651, .channels = {"1", "2"}};
        if (channels[i][0])
            memcpy(options.channels, channels[i], sizeof *channels);
        new_file_of(files[i]);
        const outcome *read = read_file(options);
        expect_changes(read, "0:7 2550000:6");
        assert_int_equal(read->info.sample_period_ps, 1000000);
        assert_int_equal(read->info.rate_source, CAPTURE_RATE_STATED);
    }
}

/* CLK's volts, a microsecond apart. */
static void new_trace(const char *volts)
{
    FILE *out = new_file();
    fputs("Time [us],CLK (mV),DIO\n", out);
    char *end = NULL;
    for (int row = 0; *volts; row++, volts = end)
        fprintf(out, "%d,%g,1\n", row, 1000 * strtod(volts, &end));
}

static void an_edge_is_timed_at_the_threshold_and_counts_once_it_is_past(void **state)
{
    (void)state;
    new_trace("0 0 1 2 3 4 5 5 0");
    expect_changes(read_file(two_wire), "0:6 3250000:7 7550000:6");
    expect_changes(read_file((capture_options){.chip = SEGSIM_ET1651, .threshold_volts = 4}),
                   "0:6 5000000:7 7200000:6");
    expect_changes(read_file((capture_options){.chip = SEGSIM_ET1651, .vdd_volts = 4}),
                   "0:6 2800000:7 7640000:6");
    expect_changes(read_file((capture_options){.chip = SEGSIM_ET6226}), "0:6 2400000:7 7720000:6");

    new_trace("0 0 2.5 2 2.5 2 3 2.1 2.7 1.96 5 5 2 5");
    expect_changes(read_file(two_wire), "0:6 5250000:7");
    new_trace("0 0 0 2.75 0 2.5 0");
    expect_changes(read_file(two_wire), "0:6 2818182:7 3181818:6");
}

static void a_column_of_volts_may_begin_at_one_volt(void **state)
{
    (void)state;
    new_file_of("Time (us),CLK (V),DIO (V)\n0,1.00,5.00\n1,1.00,5.00\n2,3.50,5.00\n3,5.00,5.00\n");
    expect_changes(read_file(two_wire), "0:6 1500000:7");
}

static void edges_between_the_same_two_samples_have_no_order(void **state)
{
    (void)state;
    new_file_of("x-axis,CLK,DIO\nus,Volt,Volt\n0,5,0\n1,5,0\n2,5,0\n3,0,5\n4,0,5\n");
    expect_changes(read_file(two_wire), "0:5 2500000:6");
}

static void rows_that_are_only_changes_are_not_joined_by_slopes(void **state)
{
    (void)state;
    new_file_of("Time [us],CLK,DIO\n0,3.3,3.3\n10,3.3,0\n14,0,0\n40,3.3,0\n");
    const outcome *read = read_file(two_wire);
    expect_changes(read, "0:7 10000000:5 14000000:4 40000000:5");
    assert_int_equal(read->info.rate_source, CAPTURE_RATE_ESTIMATED);
}

static void a_stated_interval_restores_the_digits_that_times_have_lost(void **state)
{
    (void)state;
    FILE *out = new_file();
    fputs("Horizontal Units,s\nSample Interval,4e-08\nTIME,CLK,DIO\n", out);
    for (int row = 0; row < 10; row++)
        fprintf(out, "%.5e,%d,5\n", -0.05 + row * 4e-8, row < 6 ? 5 : 0);
    expect_changes(read_file(two_wire), "0:7 222000:6");
}

static void a_faulty_record_is_refused_with_its_cause(void **state)
{
    (void)state;
    new_trace("0 1.8 0 1.8");
    expect_refusal(two_wire, 0, "CLK stays between 0 V and 1.8 V, and makes no edge at 2.25 V");
    new_trace("0 5 0 5");
    expect_refusal((capture_options){.chip = SEGSIM_ET1651, .sample_hertz = 1e3}, 0,
                   "only 1 us apart");
    new_file_of("Time [us],CLK,DIO\n0,5,5\n1,0,5\n2,off,5\n");
    expect_refusal(two_wire, 4, "CLK is \"off\", not a voltage");
    new_file_of(
        "Time [us],CLK,DIO\n0,5,5\n1,0,5\n2,inf,5\n3,inf,5\n4,9.9E37,5\n5,9.9E37,5\n6,0,5\n");
    expect_refusal(two_wire, 0, "CLK runs off the screen at 0.001000 ms");
    new_file_of("Time [us],CLK,DIO\n0,5,5\n1,0,5\n2,5,\n3,0,\n4,5,\n5,0,\n6,5,\n7,0,5\n");
    expect_refusal(two_wire, 0, "DIO has a gap at 0.001000 ms");
    new_file_of("Time [us],CLK,DIO\n0,5,5\n1,0,5\n2,5,\n3,0,\n4,5,\n5,0,\n6,5,\n7,0,\n");
    expect_refusal(two_wire, 0, "DIO is cut off at 0.001000 ms");
    new_file_of("Time [us],A,B\n0,3,2.6\n1,-3,2.6\n2,3,2.6\n");
    expect_refusal(two_wire, 0, "A runs from -3 V to 3 V, with edges at 2.25 V");
    new_file_of("Time [us],CLK,DIO\n0,5,5\n1,0,5\n2,5,5\n2,0,5\n2,5,5\n");
    expect_refusal(two_wire, 0, "the times have lost digits");
    new_file_of("Time [us],CLK,DIO\n0,1,1\n1,0,1\n");
    expect_refusal((capture_options){.chip = SEGSIM_ET1651, .threshold_volts = 2}, 0,
                   "--threshold is for voltages");
}

enum { SAMPLES_MAX = 1 << 18 };
static float traces[SEGSIM_BUS_PINS][SAMPLES_MAX];

/* Each line charges to 5 V and falls at once. Returns how many samples there are. */
static size_t record_volts(segsim_ps period_ps, double rc_ps, int noise_mv, uint64_t seed)
{
    size_t count = (size_t)(bus.now_ps / period_ps) + 200;
    assert_true(count <= SAMPLES_MAX);
    for (int line = 0; line < SEGSIM_BUS_PINS; line++) {
        double volts = 5, kept = exp(-(double)period_ps / rc_ps);
        for (size_t n = 0; n < count; n++) {
            bool high = wave_levels_at(&bus, (segsim_ps)n * period_ps - 1) >> line & 1;
            volts = high ? 5 - (5 - volts) * kept : 0;
            int noise = (int)pick(&seed, 2 * (uint32_t)noise_mv + 1) - noise_mv;
            traces[line][n] = (float)(volts + noise / 1000.0);
        }
    }
    return count;
}

static void new_table(size_t count, segsim_ps period_ps)
{
    FILE *out = new_file();
    fputs("Time [ps],CH1,CH2,CH3\n", out);
    for (size_t n = 0; n < count; n++)
        fprintf(out, "%" PRId64 ",%.2f,%.2f,%.2f\n", (segsim_ps)n * period_ps, traces[2][n],
                traces[0][n], traces[1][n]);
}

static void expect_same_levels(const wave *seen)
{
    for (size_t i = 0; i < seen->count && i < bus.count; i++)
        assert_int_equal(seen->changes[i].levels, bus.changes[i].levels);
    assert_int_equal(seen->count, bus.count);
}

static void noise_on_slow_edges_adds_no_edge_on_any_chip(void **state)
{
    (void)state;
    for (segsim_part part = SEGSIM_ET6202; part < SEGSIM_PART_END; part++) {
        wave_show_1234(&bus, part, SEGSIM_US(4));
        new_table(record_volts(SEGSIM_NS(100), 1e6, 400, part), SEGSIM_NS(100));
        expect_same_levels(&read_file((capture_options){.chip = part})->bus);
    }
}

/* A time constant of 1 us takes ln(4 / 1.5) of it from 1 V to 3.5 V. */
static void rise_times_and_levels_are_measured(void **state)
{
    (void)state;
    wave_show_1234(&bus, SEGSIM_ET1651, SEGSIM_US(25));
    new_table(record_volts(SEGSIM_NS(100), 1e6, 0, 0), SEGSIM_NS(100));
    const capture_info *info = &read_file(two_wire)->info;
    for (int line = SEGSIM_CLK; line <= SEGSIM_DIO; line++) {
        assert_in_range(info->wires[line].mean_rise_ps, 975000, 987000);
        assert_in_range(info->wires[line].slowest_rise_ps, 975000, 987000);
        assert_float_equal(info->wires[line].high_volts, 5, 0.01);
        assert_float_equal(info->wires[line].low_volts, 0, 0.02);
    }
    assert_int_equal(info->wires[SEGSIM_CLK].rises, 7 * 9 + 3);
    assert_false(info->wires[SEGSIM_STB].measured);
}

/* It outruns the look-ahead, and has STB as logic or as a voltage. */
static void a_sigrok_session_may_mix_logic_and_voltages(void **state)
{
    (void)state;
    static uint8_t logic[SAMPLES_MAX];
    wave_begin(&bus);
    while (bus.count < 34000)
        wave_send(&bus, SEGSIM_ET6202, "c0 06 5b 4f 66", SEGSIM_US(2));
    size_t count = record_volts(SEGSIM_NS(500), 2e5, 100, 1), size = count * sizeof(float);
    for (size_t n = 0; n < count; n++)
        logic[n] = traces[SEGSIM_STB][n] > 2;
    static const char *const kinds[] = {"capturefile=logic-1\nunitsize=1\nprobe1=STB",
                                        "analog4=STB"};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        char metadata[200];
        snprintf(metadata, sizeof metadata,
                 "[device 1]\nsamplerate=2 MHz\n%s\nanalog2=CLK\nanalog3=DIO\n", kinds[i]);
        const archive_member members[] = {
            {"metadata", metadata, strlen(metadata)},
            {"logic-1-1", logic, count},
            {"analog-1-2-1", traces[0], 4000},
            {"analog-1-2-2", traces[0] + 1000, size - 4000},
            {"analog-1-3-1", traces[1], size},
            {"analog-1-4-1", traces[2], size},
        };
        size_t zip_size;
        void *zip = archive_pack(members, COUNT(members), false, &zip_size);
        fwrite(zip, zip_size, 1, new_file());
        free(zip);
        const outcome *read = read_file((capture_options){0});
        expect_same_levels(&read->bus);
        assert_int_equal(read->info.wires[SEGSIM_STB].measured, i);
        assert_int_equal(read->info.sample_period_ps, 500000);
    }
}

static void logic_channels_come_before_voltages_of_the_same_lines(void **state)
{
    (void)state;
    wave_show_1234(&bus, SEGSIM_ET1651, SEGSIM_US(2));
    size_t count = record_volts(SEGSIM_NS(500), 2e5, 100, 1);
    FILE *out = new_file();
    fputs("Time [ns],A0,A1,D0,D1\n", out);
    for (size_t n = 0; n < count; n++)
        fprintf(out, "%zu,%.2f,%.2f,%d,%d\n", 500 * n, traces[0][n], traces[1][n], traces[0][n] > 2,
                traces[1][n] > 2);
    assert_string_equal(read_file(two_wire)->channels, "D0,D1");
    expect_same_levels(&read_file(two_wire)->bus);
    assert_string_equal(
        read_file((capture_options){.chip = SEGSIM_ET1651, .threshold_volts = 2})->channels,
        "A0,A1");
    assert_string_equal(
        read_file((capture_options){.chip = SEGSIM_ET1651, .channels = {"A0", "A1"}})->channels,
        "A0,A1");
}

/* An open probe rests just past the threshold, so its edge is never settled. */
static void a_line_that_hovers_holds_no_other_up(void **state)
{
    (void)state;
    FILE *out = new_file();
    fputs("Time [us],CLK,DIO,Open\n", out);
    for (int row = 0; row < 20000; row++)
        fprintf(out, "%d,%d,5,%s\n", row, row % 4 < 2 ? 5 : 0, row < 3 ? "2.2" : "2.3");
    const wave *seen = &read_file(two_wire)->bus;
    assert_int_equal(seen->count, 10000);
    assert_int_equal(seen->changes[9999].time_ps, SEGSIM_NS(19997550));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_maker_s_layout_gives_the_same_edge),
        cmocka_unit_test(an_edge_is_timed_at_the_threshold_and_counts_once_it_is_past),
        cmocka_unit_test(a_column_of_volts_may_begin_at_one_volt),
        cmocka_unit_test(edges_between_the_same_two_samples_have_no_order),
        cmocka_unit_test(rows_that_are_only_changes_are_not_joined_by_slopes),
        cmocka_unit_test(a_stated_interval_restores_the_digits_that_times_have_lost),
        cmocka_unit_test(a_faulty_record_is_refused_with_its_cause),
        cmocka_unit_test(noise_on_slow_edges_adds_no_edge_on_any_chip),
        cmocka_unit_test(rise_times_and_levels_are_measured),
        cmocka_unit_test(a_sigrok_session_may_mix_logic_and_voltages),
        cmocka_unit_test(logic_channels_come_before_voltages_of_the_same_lines),
        cmocka_unit_test(a_line_that_hovers_holds_no_other_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
