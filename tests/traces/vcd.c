/* What VCDs hold, and how they go wrong. Levels are CLK + 2 DIO + 4 STB. */
#include "tests/traces/harness.h"

#define BUS_VARS "$var wire 1 c CLK $end $var wire 1 d DIO $end $var wire 1 s STB $end "

static const capture_options defaults;

/* The body begins in line 2. */
static void new_vcd(const char *timescale, const char *body)
{
    fprintf(new_file(), "$timescale %s $end " BUS_VARS "$enddefinitions $end\n%s", timescale, body);
}

static void times_and_values_are_read_exactly(void **state)
{
    (void)state;
    static const struct {
        const char *timescale, *body, *changes;
    } files[] = {
        {"1 ps", "#0 1c 1d 1s #9 0c #10 1c #8640000000000000000 0c\n",
         "0:7 9:6 10:7 8640000000000000000:6"},
        {"1ps", "#0 1c 1d 1s #1234567890123456 0c #1234567890123457 1c\n",
         "0:7 1234567890123456:6 1234567890123457:7"},
        {"10 fs", "#0 1c 1d 1s #149 0c #250 1c\n", "0:7 1:6 3:7"},
        {"100 s", "#0 1c 1d 1s #2 0c\n", "0:7 200000000000000:6"},
        {u8"62.5 µs", "#0 1c 1d 1s #2 0c #2.5 1c\n", "0:7 125000000:6 156250000:7"},
        {"1 ps", "#-20 1c 1d 1s #-5 0c #10 1c #11 0c\n", "0:7 15:6 30:7 31:6"},
        {"1 ps", "#50 1c 1d 1s #60 0c\n", "50:7 60:6"},
        {"1 ps", "$dumpvars 1c 1d 1s $end #60 0c", "0:7 60:6"},
        {"1 ps", "#0 1c 1d 1s #5 0c 0d #5 0s #6 1c 0c #7\n", "0:7 5:0"},
        {"1 ps", "#0 Hc Ld zs #5 b0 c #6 $comment #1 0s $end 1 c\n", "0:5 5:4 6:5"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_vcd(files[i].timescale, files[i].body);
        expect_changes(read_file(defaults), files[i].changes);
    }
    new_vcd("1 ns", "#0 1c 1d 1s #5 0c #70\n");
    assert_int_equal(read_file(defaults)->info.end_ps, 70000);
}

static void an_unknown_level_is_harmless_while_the_chip_is_not_looking(void **state)
{
    (void)state;
    static const struct {
        segsim_part part;
        const char *body, *changes;
    } files[] = {
        /* Before reset. */
        {SEGSIM_ET6202, "#0 xc xd xs #1 0c 0d 0s", "1000000:0"},
        {SEGSIM_ET6202, "#0 0c xd xs #1 1c #2 0c 1s", "0:6 1000000:7 2000000:6"},
        /* Between two bits, and between frames. */
        {SEGSIM_ET6202, "#0 0c 0d 1s #1 0s #2 xd #3 1d #4 1c #5 xd",
         "0:4 1000000:0 3000000:2 4000000:3"},
        {SEGSIM_ET6202, "#0 1c 0d 1s #1 $dumpoff xc xd xs $end #2 $dumpon 1c 1d 1s $end",
         "0:5 2000000:7"},
        {SEGSIM_ET1651, "#0 1c 1d #1 xd #2 1d #3 0d #4 0c #5 xd #6 zd",
         "0:7 3000000:5 4000000:4 6000000:6"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_vcd("1 us", files[i].body);
        expect_changes(read_file((capture_options){.chip = files[i].part}), files[i].changes);
    }
}

static void a_host_that_drives_against_the_ack_is_read(void **state)
{
    (void)state;
    FILE *out = new_file();
    fputs("$timescale 1 us $end " BUS_VARS "$enddefinitions $end #0 1c 1d #2 0d\n", out);
    for (int clock = 0; clock < 10; clock++)
        fprintf(out, "#%d 0c %cd #%d 1c\n", 4 + 4 * clock, "11110001x0"[clock], 6 + 4 * clock);
    fputs("#50 1d\n", out);
    const segsim_result *result =
        wave_judge(&read_file((capture_options){.chip = SEGSIM_ET1651})->bus, SEGSIM_ET1651, 0);
    assert_true(result->state.display_on);
    assert_int_equal(result->finding_count, 0);

    /* With no ACK, the ninth clock takes a bit. */
    expect_refusal((capture_options){.chip = SEGSIM_TM1640}, 0,
                   "DIO is unknown (x) as the chip samples it, at 38000 ns");
}

static void an_unknown_level_that_the_chip_takes_is_refused(void **state)
{
    (void)state;
    static const struct {
        segsim_part part;
        const char *body, *cause;
    } files[] = {
        {SEGSIM_ET6202, "#1000 0s #2000 0c xd #3000 1c",
         "DIO is unknown (x) as the chip samples it, at 3000 ns"},
        {SEGSIM_ET6202, "#1000 0s #2000 0c xd #2901 1d #3000 1c",
         "DIO is unknown (x) as the chip samples it"},
        {SEGSIM_ET6202, "#1000 0s #2000 0c #3000 1c #3099 xd",
         "DIO is unknown (x) as the chip samples it"},
        {SEGSIM_ET6202, "#1000 0s #2000 xc", "CLK is unknown (x) inside a frame"},
        {SEGSIM_ET6202, "#1000 0s #2000 xs", "STB is unknown (x) inside a frame"},
        {SEGSIM_ET6202, "#1000 xs #2000 0c #3000 1c", "STB is unknown (x) while the clock runs"},
        {SEGSIM_ET6202, "#1000 $dumpoff $end #2000 $dumpon 0c 0d 0s $end",
         "until a frame is under way"},
        {SEGSIM_ET6226, "#1000 0d #2000 0c #3000 1c #4000 xd",
         "DIO is unknown (x) as the chip samples it"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        char body[200];
        snprintf(body, sizeof body, "#0 1c 1d 1s %s\n", files[i].body);
        new_vcd("1 ns", body);
        expect_refusal((capture_options){.chip = files[i].part}, 0, files[i].cause);
    }
}

static void a_faulty_body_is_refused_with_its_line(void **state)
{
    (void)state;
    static const struct {
        const char *body;
        int line;
        const char *cause;
    } files[] = {
        {"#10\n1c\n#20\n0c\n#19\n", 6, "time runs backwards: #19"},
        {"#10\n1c\n#2O\n", 4, "\"#2O\" is not a time"},
        {"#0\n#8640000000000001\n", 3, "past the limit of 100 days"},
        {"#0\n#99999999999999999999999999\n", 3, "past the limit of 100 days"},
        {"#0\n1q\n", 3, "identifier q, which no $var declares"},
        {"#0\n2c\n", 3, "\"2c\" is not a time or a value change"},
        {"#0\nb12 c\n", 3, "\"b12\" is not a binary value"},
        {"#0\nb1\n#1\n", 4, "has no identifier"},
        {"#0\nr0.5 c\n", 3, "not a logic level"},
        {"#0\n$comment\nfor ever\n", 4, "ends inside $comment"},
        {"#0\n$timescale 1 us $end\n", 3, "are two files joined?"},
        {"#100\n1c\n#2", 4, "seems cut off"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_vcd("1 ns", files[i].body);
        expect_refusal(defaults, files[i].line, files[i].cause);
    }
}

static void a_faulty_header_is_refused_with_its_line(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        int line;
        const char *cause;
    } files[] = {
        {"$timescale 1 ns $end\n" BUS_VARS "\n", 2, "ends before $enddefinitions"},
        {"$timescale 1 ns $end\n" BUS_VARS "\n#0\n", 3, "\"#0\" stands where a declaration"},
        {BUS_VARS "\n$enddefinitions $end\n#0\n", 2, "there is no $timescale"},
        {"$timescale 1 ns $end\n$enddefinitions $end\n#0\n", 2, "no $var"},
        {"$date today $end\n$timescale 1 parsec $end\n", 2, "\"1 parsec\" is not a time"},
        {"$timescale 0 ns $end\n", 1, "is not a time"},
        {"$var wire one ! CLK $end\n", 1, "a $var needs"},
        {"$var wire 1 ! CLK\n$var wire 1 # DIO $end\n", 2, "has no $end"},
        {"$var wire 1048577 ! wide $end\n", 1, "limit of 1048576 bits"},
        {"$var wire 1 abcdefghijklmnop CLK $end\n", 1, "limit of 15 bytes"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_file_of(files[i].text);
        expect_refusal(defaults, files[i].line, files[i].cause);
    }
}

/* A line of declarations, `count` times over from line 2 on, and then the bus. */
static void new_large_vcd(int count, bool scopes, int name_length)
{
    FILE *out = new_file();
    fputs("$timescale 1 ns $end\n", out);
    for (int i = 0; i < count; i++) {
        if (scopes)
            fputs("$scope module inner $end\n", out);
        else
            fprintf(out, "$var wire 1 %d n%0*d $end\n", i, name_length - 1, i);
    }
    fputs(BUS_VARS "$enddefinitions $end #0 1c 1d 1s #1 0c\n", out);
}

static void declarations_are_read_up_to_each_limit(void **state)
{
    (void)state;
    static const struct {
        int count;
        bool scopes;
        int name_length, line;
        const char *cause;
    } limits[] = {
        {256, true, 0, 258, "deeper than the limit of 256"},
        {99997, false, 6, 100000, "limit of 100000"},
        {1023, false, 4095, 1026, "limit of 4 MiB"},
    };
    for (size_t i = 0; i < COUNT(limits); i++) {
        new_large_vcd(limits[i].count, limits[i].scopes, limits[i].name_length);
        expect_changes(read_file(defaults), "0:7 1000:6");
        new_large_vcd(limits[i].count + 1, limits[i].scopes, limits[i].name_length);
        expect_refusal(defaults, limits[i].line, limits[i].cause);
    }
    new_large_vcd(1, false, 4096);
    read_file(defaults);
    new_large_vcd(1, false, 4097);
    expect_refusal(defaults, 2, "limit of 4096 bytes");
}

/* Enough of them that some value ends a block of the file. */
static void any_white_space_may_follow_a_vector(void **state)
{
    (void)state;
    FILE *out = new_file();
    fputs("$timescale 1 ps $end $var wire 3 # bus $end $enddefinitions $end\n", out);
    for (int n = 0; n < 30000; n++)
        fprintf(out, "#%d\nb1%d%d\n\n #\n", n, n >> 1 & 1, n & 1);
    const wave *seen =
        &read_file((capture_options){.channels = {"bus[0]", "bus[1]", "bus[2]"}})->bus;
    assert_int_equal(seen->count, 30000);
    for (size_t n = 0; n < seen->count; n++)
        assert_int_equal(seen->changes[n].levels, 4 + n % 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_white_space_may_follow_a_vector),
        cmocka_unit_test(times_and_values_are_read_exactly),
        cmocka_unit_test(an_unknown_level_is_harmless_while_the_chip_is_not_looking),
        cmocka_unit_test(a_host_that_drives_against_the_ack_is_read),
        cmocka_unit_test(an_unknown_level_that_the_chip_takes_is_refused),
        cmocka_unit_test(a_faulty_body_is_refused_with_its_line),
        cmocka_unit_test(a_faulty_header_is_refused_with_its_line),
        cmocka_unit_test(declarations_are_read_up_to_each_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
