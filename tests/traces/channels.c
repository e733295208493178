/* Which channels are taken for the bus, and which chip is suggested. */
#include <inttypes.h>

#include "tests/traces/harness.h"

static wave bus, other;

/*
 * Writes a VCD of "name=source" channels, with spaces between. The sources are c, d and s of `bus`;
 * C, D and S of `other`; k, a free-running clock; and 0, which never changes. "{" and "}" open and
 * close a scope.
 */
static void new_capture(const char *layout)
{
    FILE *out = new_file();
    char words[400], sources[40];
    int count = 0;
    snprintf(words, sizeof words, "%s", layout);
    fputs("$timescale 1 ns $end $scope module tb $end\n", out);
    for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
        if (*word == '{' || *word == '}') {
            fputs(*word == '{' ? "$scope module dut $end\n" : "$upscope $end\n", out);
            continue;
        }
        sources[count] = word[strlen(word) - 1];
        fprintf(out, "$var wire 1 %c %.*s $end\n", '!' + count++, (int)strlen(word) - 2, word);
    }
    fputs("$upscope $end $enddefinitions $end\n", out);

    bool clocked = memchr(sources, 'k', (size_t)count);
    segsim_ps end_ps = bus.now_ps > other.now_ps ? bus.now_ps : other.now_ps;
    segsim_ps step_ps = clocked ? SEGSIM_NS(125) : SEGSIM_US(1);
    for (segsim_ps time_ps = 0; time_ps <= end_ps; time_ps += step_ps) {
        uint32_t levels = wave_levels_at(&bus, time_ps) | wave_levels_at(&other, time_ps) << 3 |
                          (uint32_t)(time_ps / step_ps % 2) << 6;
        fprintf(out, "#%" PRId64, time_ps / 1000);
        for (int i = 0; i < count; i++)
            fprintf(out, " %u%c", levels >> strcspn("cdsCDSk", (char[]){sources[i], 0}) & 1,
                    '!' + i);
        fputc('\n', out);
    }
}

static void expect_channels(capture_options options, const char *layout, const char *chosen,
                            bool by_activity)
{
    new_capture(layout);
    const outcome *read = read_file(options);
    assert_string_equal(read->channels, chosen);
    assert_int_equal(read->info.chosen_by_activity, by_activity);
    expect_same_wave(&read->bus, &bus);
}

static int set_up(void **state)
{
    (void)state;
    wave_show_1234(&bus, SEGSIM_ET6202, SEGSIM_US(1));
    wave_begin(&other);
    return 0;
}

static const capture_options defaults;

static void usual_names_are_known(void **state)
{
    (void)state;
    static const char *const layouts[][2] = {
        {"stb=s dio=d clk=c", "clk,dio,stb"},
        {"MISO=0 MOSI=d SCK=c CS#=s", "SCK,MOSI,CS#"},
        {"DI/O=d Clock=c /SS=s", "Clock,DI/O,/SS"},
        {"DIN=d SCLK=c LOAD=s", "SCLK,DIN,LOAD"},
        {"spi0_sda_o=d spi0_scl_o=c spi0_nss=s", "spi0_scl_o,spi0_sda_o,spi0_nss"},
        {"dispData=d LEDClk=c nCS=s pics=0", "LEDClk,dispData,nCS"},
        {"D0(DAT)=d D1(CLK)=c D2(STB)=s", "D1(CLK),D0(DAT),D2(STB)"},
    };
    for (size_t i = 0; i < COUNT(layouts); i++)
        expect_channels(defaults, layouts[i][0], layouts[i][1], false);
}

static void activity_decides_where_names_do_not(void **state)
{
    (void)state;
    static const char *const layouts[][2] = {
        {"D0=s D1=0 D2=c D3=d", "D2,D3,D0"},
        {"CLK=c DIO=d D2=0 D3=s", "CLK,DIO,D3"},
        {"DIO0=s DIO1=c DIO2=d", "DIO1,DIO2,DIO0"},
        {"D0=k D1=c D2=d D3=s D4=c", "D1,D2,D3"},
        {"clk=k sclk=c dio=d dio_oe=0 stb=s", "sclk,dio,stb"},
        {"sys_clk=k a=c dio=d stb=s", "a,dio,stb"},
        {"clk=k dio=d stb=s { clk=c dio=d }", "tb.dut.clk,tb.dio,stb"},
    };
    for (size_t i = 0; i < COUNT(layouts); i++)
        expect_channels(defaults, layouts[i][0], layouts[i][1], true);

    /* The system clock alone would fill the look-ahead before the first frame. */
    wave_begin(&bus);
    bus.now_ps = SEGSIM_MS(5);
    wave_send(&bus, SEGSIM_ET6202, "40 / c0 06 5b / 8f", SEGSIM_US(1));
    expect_channels(defaults, "clk=k sclk=c dio=d stb=s", "sclk,dio,stb", true);

    /* Ringing adds clocks, until it is filtered. */
    wave_show_1234(&other, SEGSIM_ET6202, SEGSIM_US(4));
    wave_begin(&bus);
    for (size_t i = 1; i < other.count; i++) {
        capture_change change = other.changes[i];
        bool rises = change.levels & ~other.changes[i - 1].levels & CLK;
        for (int bounce = rises && i % 7 == 0 ? 2 : 0; bounce >= 0; bounce--)
            bus.changes[bus.count++] = (capture_change){change.time_ps - SEGSIM_US(bounce),
                                                        change.levels ^ (bounce & CLK)};
    }
    new_capture("D0=s D1=c D2=d");
    assert_false(try_file(defaults)->ok);
    assert_string_equal(read_file((capture_options){.glitch_ps = SEGSIM_US(1) + 1})->channels,
                        "D1,D2,D0");
    wave_begin(&other);

    /* A driver that sends nonsense is still found. */
    wave_begin(&bus);
    wave_send(&bus, SEGSIM_ET6202, "02 / 03 60 da / f1", SEGSIM_US(1));
    expect_channels(defaults, "D0=s D1=c D2=d", "D1,D2,D0", true);
}

static void a_bus_with_no_ack_is_found(void **state)
{
    (void)state;
    const capture_options options = {.chip = SEGSIM_TM1640};
    wave_begin(&bus);
    wave_send(&bus, SEGSIM_TM1640, "c0 06 5b 4f / c4 66 6d / c8 7d 07 7f 6f", SEGSIM_US(1));
    expect_channels(options, "DIN=d SCLK=c", "SCLK,DIN", false);
    expect_channels(options, "D0=d D1=0 D2=c", "D2,D0", true);
    expect_channels(options, "clk=k sclk=c din=d", "sclk,din", true);
}

static void pins_takes_names_scopes_and_numbers(void **state)
{
    (void)state;
    static const struct {
        const char *layout, *pins[3], *chosen;
    } cases[] = {
        {"CLK=0 a=c B=d c=s", {"A", "b", "tb.c"}, "a,B,c"},
        {"a=0 A=c b=d c=s", {"A", "b", "c"}, "tb.A,b,c"},
        {"x=0 y=d z=s { x=c }", {"dut.x", "tb/y", "z"}, "tb.dut.x,y,z"},
        {"CH4=s CH5=d CH6=c", {"6", "D5", "channel4"}, "CH6,CH5,CH4"},
        {"red=s green=c blue=d", {"1", "2", "0"}, "green,blue,red"},
        {"io[0]=c io[1]=d io[2]=s", {"io[0]", "io[1]", "io[2]"}, "io[0],io[1],io[2]"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        capture_options options = {0};
        memcpy(options.channels, cases[i].pins, sizeof options.channels);
        expect_channels(options, cases[i].layout, cases[i].chosen, false);
    }
}

static void pins_takes_a_bit_of_a_vector(void **state)
{
    (void)state;
    static const char text[] =
        "$timescale 1 ps $end $var wire 8 a down [11:4] $end $var wire 2 b up[0:1] $end "
        "$enddefinitions $end #0 b1 a b10 b #1 b10000000 a #2 bz a b1 b #3 1a\n";
    new_file_of(text);
    const outcome *read =
        read_file((capture_options){.channels = {"down[4]", "down[11]", "up[0]"}});
    assert_string_equal(read->channels, "down[4],down[11],up[0]");
    expect_changes(read, "0:5 1:6 2:3 3:1");
    expect_refusal((capture_options){.channels = {"down"}}, 0,
                   "down is a vector; name one bit, as in down[4]");
    expect_refusal((capture_options){.channels = {"down[3]"}}, 0,
                   "no channel is called \"down[3]\"");
}

static void doubt_is_never_settled_by_a_guess(void **state)
{
    (void)state;
    new_capture("D0=c D1=d D2=0");
    expect_refusal(defaults, 0,
                   "name them with --pins clk=NAME,dio=NAME,stb=NAME. The channels are D0, D1, D2");
    expect_refusal((capture_options){.channels = {"D7"}}, 0,
                   "no channel is called \"D7\"; the channels are D0, D1, D2");
    expect_refusal((capture_options){.channels = {"D0", "0"}}, 0,
                   "puts CLK and DIO on one channel");

    /* Crossed pins are the user's fault to find, not ours to mend. */
    new_capture("CLK=d DIO=s STB=c");
    expect_refusal(defaults, 0, "but there are with --pins 'clk=STB,dio=CLK,stb=DIO'");

    /* Two displays, even if the second is sent nonsense. */
    static const char *const traffic[] = {"40 / 8a", "8a 12 / 49 / 4b"};
    for (size_t i = 0; i < COUNT(traffic); i++) {
        wave_begin(&other);
        other.now_ps = bus.now_ps;
        wave_send(&other, SEGSIM_ET6202, traffic[i], SEGSIM_US(1));
        new_capture("D0=c D1=d D2=s D3=C D4=D D5=S");
        expect_refusal(defaults, 0,
                       "--pins 'clk=D0,dio=D1,stb=D2' or --pins 'clk=D3,dio=D4,stb=D5'");
    }
}

#define SIXTEEN_BYTES "c0 06 00 5b 00 4f 00 66 00 6d 00 7d 00 07 00 7f 00"

static void a_chip_is_suggested_only_if_it_fits_clearly_better(void **state)
{
    (void)state;
    static const struct {
        const char *frames;
        segsim_part sent_to, asked_for, suggested;
    } cases[] = {
        {"40 / c0 06 5b / 8f", SEGSIM_ET1651, SEGSIM_ET6226, SEGSIM_ET1651},
        {"68 06 / 6a 5b / 48 11", SEGSIM_ET6226, SEGSIM_ET1651, SEGSIM_ET6226},
        {"03 / 40 / c0 06 / 8f", SEGSIM_ET6202, SEGSIM_ET1651, SEGSIM_ET6202},
        {"03 / 42 00 00 00 00 00 / 8f", SEGSIM_ET6202, SEGSIM_ET6218R, SEGSIM_ET6202},
        /* Drivers that work, though they ask for more than the part has. */
        {"01 / 42 00 00 00 00 00 / 42 00 00 00 00 00", SEGSIM_ET6218R, SEGSIM_ET6218R,
         SEGSIM_NO_PART},
        {"03 / 40 / c0 06 / 8f", SEGSIM_ET6218R, SEGSIM_ET6218R, SEGSIM_NO_PART},
        /* Another device on the same I²C bus; and the right bytes, bit-reversed. */
        {"4e 08 / 4e 0c / 4e 08 / 68 06", SEGSIM_ET6226, SEGSIM_ET6226, SEGSIM_NO_PART},
        {"02 / 03 60 / f1", SEGSIM_ET1651, SEGSIM_ET1651, SEGSIM_NO_PART},
        /* More RAM than the part has. TM1638 has no mode command. */
        {"40 / c0 06 5b 4f 66 6d 7d / 8f", SEGSIM_TM1637, SEGSIM_ET1651, SEGSIM_TM1637},
        {"40 / c0 06 5b 4f 66 6d 7d / 8f", SEGSIM_TM1637, SEGSIM_TM1651, SEGSIM_TM1637},
        {"40 / c0 06 5b 4f 66 6d 7d / 8f", SEGSIM_TM1637, SEGSIM_ET6226, SEGSIM_TM1637},
        {"40 / " SIXTEEN_BYTES " / 8f", SEGSIM_TM1638, SEGSIM_ET6202, SEGSIM_TM1638},
        {"03 / 40 / " SIXTEEN_BYTES " / 8f", SEGSIM_ET6202, SEGSIM_ET6202, SEGSIM_NO_PART},
        /* Keys that the part lacks, and key reads that it does not answer. */
        {"40 / c0 06 / 8f / 42 ed", SEGSIM_TM1637, SEGSIM_ET1651, SEGSIM_TM1637},
        {"40 / c0 06 / 8f / 42 f5", SEGSIM_TM1637, SEGSIM_ET1651, SEGSIM_NO_PART},
        {"00 / 8f / 42 00 02 00", SEGSIM_ETK6207, SEGSIM_ET6218R, SEGSIM_NO_PART},
        {"01 / 8f / 42 00 00 00 00 ff", SEGSIM_ET6218R, SEGSIM_ET6218R, SEGSIM_NO_PART},
        {"68 06 / 48 11 / 49 2e", SEGSIM_TM1650, SEGSIM_ET6226, SEGSIM_TM1650},
        {"68 06 / 48 11 / 4f 2e", SEGSIM_TM1650, SEGSIM_ET6226, SEGSIM_NO_PART},
        {"00 / 8f / 42 00 00 00", SEGSIM_ETK6207, SEGSIM_TM1620, SEGSIM_ETK6207},
        {"00 / 8f / 42 00 00 00 00 00", SEGSIM_ET6202, SEGSIM_TM1620, SEGSIM_ET6202},
        /* With and without ACKs. Nine bytes of eight clocks are also eight of nine. */
        {"40 / c0 06 5b 4f 66 / 8f", SEGSIM_TM1640, SEGSIM_ET1651, SEGSIM_TM1640},
        {"40 / c0 01 02 04 08 10 20 40 80 / 8f", SEGSIM_TM1640, SEGSIM_TM1637, SEGSIM_TM1640},
        {"40 / c0 06 5b 4f 66 / 8f", SEGSIM_TM1640, SEGSIM_ET6226, SEGSIM_TM1640},
        {"40 / c0 06 5b 4f 66 / 8f", SEGSIM_ET1651, SEGSIM_TM1640, SEGSIM_ET1651},
        {"40 / c0 06 5b 4f 66 6d 7d / 8f", SEGSIM_TM1637, SEGSIM_TM1640, SEGSIM_TM1637},
        /* A command that only the part's twin allows is no sign of that twin. */
        {"03 / 40 / c0 06 / bf", SEGSIM_ET6202, SEGSIM_ET6202, SEGSIM_NO_PART},
        {"03 / 40 / c0 06 / 8f", SEGSIM_TM1638, SEGSIM_TM1638, SEGSIM_NO_PART},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        wave_begin(&bus);
        wave_send(&bus, cases[i].sent_to, cases[i].frames, SEGSIM_US(1));
        new_capture("CLK=c DIO=d STB=s");
        segsim_part suggested =
            read_file((capture_options){.chip = cases[i].asked_for})->info.better_chip;
        if (suggested != cases[i].suggested)
            fail_msg("%s on %s suggests %s", cases[i].frames, segsim_info(cases[i].asked_for)->name,
                     suggested ? segsim_info(suggested)->name : "nothing");
    }
    wave_show_1234(&bus, SEGSIM_ET6226, SEGSIM_US(1));
    new_capture("SCL=c SDA=d");
    expect_refusal(defaults, 0, "cannot tell which channel is STB of ET6202");
    expect_refusal(defaults, 0, "The traffic fits ET6226: try --chip et6226");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(usual_names_are_known, set_up),
        cmocka_unit_test_setup(activity_decides_where_names_do_not, set_up),
        cmocka_unit_test_setup(a_bus_with_no_ack_is_found, set_up),
        cmocka_unit_test_setup(pins_takes_names_scopes_and_numbers, set_up),
        cmocka_unit_test_setup(pins_takes_a_bit_of_a_vector, set_up),
        cmocka_unit_test_setup(doubt_is_never_settled_by_a_guess, set_up),
        cmocka_unit_test_setup(a_chip_is_suggested_only_if_it_fits_clearly_better, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
