/* What CSVs hold, and how they go wrong. Levels are CLK + 2 DIO + 4 STB. */
#include "tests/traces/harness.h"

#define HEADER "Time [s],CLK,DIO\n"

static const capture_options two_wire = {.chip = SEGSIM_ET1651};

static void times_and_levels_are_read_exactly(void **state)
{
    (void)state;
    static const struct {
        const char *text, *changes;
    } files[] = {
        /* A double has no room for the picosecond of a day. */
        {HEADER "0,1,1\n86400.000000000001,0,1\n", "0:7 86400000000000001:6"},
        {HEADER "2e-12,1,1\n4.1666666666667E-08,0,1\n+1.5e+0,1,1", "2:7 41667:6 1500000000000:7"},
        {HEADER u8"−1.5,1,1\n-0.999999999999,0,1\n.5,1,1\n", "0:7 500000000001:6 2000000000000:7"},
        {HEADER "1769781969.5,1,1\n1769781969.500000001,0,1\n", "0:7 1000:6"},
        {HEADER "2024-02-28T23:00:00Z,1,1\n2024-03-01 00:30:00.000000001+0130,0,1\n",
         "0:7 86400000000001000:6"},
        {u8"CLK;Zeit (µs);DIO\n1;0;1\n0;1,5;1\n", "0:7 1500000:6"},
        {"Time [ps],CLK,DIO\n0,X,X\n1,1,1\n2,X,X\n3,1,1\n4,0,1\n", "1:7 4:6"},
        {"# Time [ns],CLK,DIO\n0,1,1\n7,0,1\n", "0:7 7000:6"},
        {"Sample,Time [ns],CLK,DIO\n0,0,1,1\n1,7,0,1\n", "0:7 7000:6"},
        {"time_ns clk dio\n0   1 1\n7   0 1\n", "0:7 7000:6"},
        {",Time [ms],CLK,DIO,Note\n0,0,HIGH,true,\"a, b\"\n1,1,0.0,1.00,\n", "0:7 1000000000:6"},
        {"Time [s],CLK,DIO\ns,V,V\n0,1,1\n# a remark\n1,0,1\n1,0,0\n", "0:7 1000000000000:4"},
        {"Time [s],CLK,CLK,DIO\n0,4.9,1,1\n1,0.1,0,1\n", "0:7 1000000000000:6"},
        {"Sample rate: 2.5 MS/s\nSample,CLK,DIO\n-2,1,1\n3,0,1\n", "0:7 2000000:6"},
        /* A stated unit stands, whatever the rate. */
        {"Sample rate: 24 MHz\nmicroseconds,CLK,DIO\n0,1,1\n7,0,1\n", "0:7 7000000:6"},
        {"; Samplerate: 24 MHz\nTime,CLK,DIO\n(us),,\n0,1,1\n7,0,1\n", "0:7 7000000:6"},
        {"Samplerate,24 MHz\nTime unit,ms\nTime,CLK,DIO\n0,1,1\n7,0,1\n", "0:7 7000000000:6"},
        {"META samplerate: 24000000\nnanoseconds,CLK,DIO\n41,1,1\n82,0,1\n", "0:7 41667:6"},
        {"Times;CH1 DIO;CH2 CLK\n0 ns;1;1\n980 ns;1;0\n1.000 004 860 530 s;0;0\n",
         "0:7 980000:6 1000004860530:4"},
        {"# 24 MHz is the sample rate\n# Times are in ms.\nTime,CLK,DIO\n0,1,1\n7,0,1\n",
         "0:7 7000000000:6"},
        {"; Samplerate: 24 MHz\n; Time unit: us\nTime,CLK,DIO\n0,1,1\n700,0,1\n",
         "0:7 700000000:6"},
        {"Samplerate,1 MHz\nUnits,ns\nTime,CLK,DIO\n0,1,1\n7000,0,1\n", "0:7 7000000:6"},
        {"Time in us,CLK,DIO\n0,1,1\n7,0,1\n", "0:7 7000000:6"},
        {"Horizontal Units: ns\nSample rate: 1 MHz\nTime,CLK,DIO\n0,1,1\n7000,0,1\n",
         "0:7 7000000:6"},
        {"Sample rate: 1 kHz\nAnalogue sample rate: 5 MHz\nCLK,DIO\n1,1\n0,1\n",
         "0:7 1000000000:6"},
        /* Settings */
        {"Rate,Depth\n1000000,4096\n" HEADER "0,1,1\n1,0,1\n", "0:7 1000000000000:6"},
        {"Time,Samples\n12,4096\n" HEADER "0,1,1\n1,0,1\n", "0:7 1000000000000:6"},
        {"Timebase (us),5,div\nEnabled,1,1\n" HEADER "0,1,1\n1,0,1\n", "0:7 1000000000000:6"},
        {"Probe-1: CLK\nstart_time=0,duration=1\n" HEADER "0,1,1\n1,0,1\n", "0:7 1000000000000:6"},
        {u8"型号,LA\n版本,1.10\n,3 of 8,2\n" HEADER "0,1,1\n1,0,1\n", "0:7 1000000000000:6"},
        {"Model,LA\nVersion,1.10\n" HEADER "0,1,1\n1,0,1\n", "0:7 1000000000000:6"},
        {"Time,12:30\nSamples,2\nDelay (s),0.5,0.5\nOn,1,1\n" HEADER "0,1,1\n1,0,1\n",
         "0:7 1000000000000:6"},
        {"Name;A;B\nThreshold;1,5;1,5\nSample rate;1 kHz\nCLK;DIO\n1;1\n0;1\n", "0:7 1000000000:6"},
        /* sigrok 0.5 at 24 MHz counts 41 ns a sample; later versions cut the true time. */
        {"; Samplerate: 24 MHz\nTime,CLK,DIO\n41,1,1\n82,0,1\n984041,1,1\n",
         "0:7 41667:6 1000000000:7"},
        {"; Samplerate: 24 MHz\nTime,CLK,DIO\n0,1,1\n41,0,1\n1000000,1,1\n",
         "0:7 41667:6 1000000000:7"},
        {"; Channels (2/8): CLK, DIO\n; Samplerate: 200 kHz\n5,1,1\n15,0,1\n", "0:7 10000000:6"},
        {"; Channels (2/8): CLK, DIO\n; Samplerate: 1 kHz\nA0: 1.5 V DC\n1,1\n1,1\n0,1\n",
         "0:7 2000000000:6"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_file_of(files[i].text);
        expect_changes(read_file(two_wire), files[i].changes);
    }
    new_file_of("CLK,DIO\n1,1\n1,1\n0,1\n");
    expect_changes(read_file((capture_options){.chip = SEGSIM_ET1651, .sample_hertz = 1e6}),
                   "0:7 2000000:6");
}

static void a_faulty_table_is_refused_with_its_line(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        int line;
        const char *cause;
    } files[] = {
        {HEADER, 0, "no rows of levels"},
        {HEADER "NaN,1,1\n1,0,1\n", 2, "\"NaN\" is not a time"},
        {"name,type,start_time,duration,data\nSPI,result,0.1,1e-5,0x40\n", 0, "decoded bytes"},
        {"Time [s],Packet ID,MOSI,MISO\n0.1,0,0x40,0xFF\n", 0, "decoded bytes"},
        {"Id,Time[ns],0:SPI: MOSI data\n1,4000.00,40\n", 0, "decoded bytes"},
        {"120-200 SPI: MOSI data: 40\n", 0, "decoded bytes"},
        {"120-200 spi-1: 40\n", 0, "decoded bytes"},
        {HEADER "1,1,1\n0.5,0,1\n", 3, "time runs backwards: 0.5"},
        {HEADER "0,1,1\n8640000.000000000001,0,1\n", 3, "past the limit of 100 days"},
        {HEADER "0,1,1\n1e400,0,1\n", 3, "past the limit of 100 days"},
        {HEADER "0,1,1\nNaN,0,1\n", 3, "\"NaN\" is not a time"},
        {HEADER "#N/A,1,1\n1,0,1\n", 2, "\"#N/A\" is not a time"},
        {HEADER "0,1,1\n,0,1\n", 3, "has no time"},
        {HEADER "2026-01-30T14:06:09Z,1,1\n2026-13-30T14:06:09Z,0,1\n", 3, "is not a time"},
        {HEADER "0,n/a,1\n1,0,1\n", 2, "CLK is \"n/a\", not 0 or 1"},
        {HEADER "0,0,1\n1,0,3.3\n", 3, "DIO is \"3.3\", not 0 or 1"},
        {HEADER "0,0,0\n1,1,7\n2,0,1\n3,1,1\n", 3, "DIO is nearly all 0 and 1"},
        {HEADER "0,1,1\n1,0\n2,1,1\n", 3, "DIO has no value"},
        {HEADER "0,1,1\n0,000001,0,1\n", 3, "a decimal comma needs quotes"},
        {HEADER "0,1,1\n1.23E-03,0,1\n1.23E-03,1,1\n", 4, "the times have lost digits"},
        {"Time [s],D0,D1\n0,1,1\n1,0,1\n2,7,1\n", 4, "D0 is \"7\""},
        {"Time[s],CLK,Time[s],DIO\n0,1,0,1\n1,0,2,0\n", 3, "its own column of times"},
        {HEADER "0,1,1\n1,1,0\n2,X,X\n", 0, "is unknown (x)"},
        {"Time,CLK,DIO\n5,1,1\n", 2, "the unit of the times is not stated"},
        {"; Samplerate: 1 MHz\nTime,CLK,DIO\n0,1,1\n0.5,0,1\n", 4, "not a whole number"},
        {"Time [0.1 us],CLK,DIO\n0,1,1\n7,0,1\n", 2, "no column is headed like"},
        {"CLK,DIO\n1,1\n", 2, "give --sample-rate"},
        {"; Samplerate: 1 MHz\nElapsed,CLK,DIO\n0,1,1\n0.5,0,1\n", 4, "if these are times"},
        {"META samplerate: 1000\n1,1,1\n2,0,1\n", 3, "0 is \"2\""},
        {"META samplerate: 1000\nTime,CLK,DIO\n0,1,1\n0,0,1\n0,1,1\n", 0, "without dedup"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_file_of(files[i].text);
        expect_refusal(two_wire, files[i].line, files[i].cause);
    }
}

/* The bus is in the last two columns. */
static void new_wide_table(int columns, int name_length)
{
    FILE *out = new_file();
    fputs("Time [s]", out);
    for (int column = 3; column < columns; column++)
        fprintf(out, ",n%0*d", name_length - 1, column);
    fputs(",CLK,DIO\n0", out);
    for (int column = 1; column < columns; column++)
        fputs(column == columns - 1 ? ",0\n" : ",1", out);
}

static void a_table_may_be_as_wide_as_the_limits(void **state)
{
    (void)state;
    new_wide_table(1024, 60);
    expect_changes(read_file(two_wire), "0:5");
    new_wide_table(1025, 5);
    expect_refusal(two_wire, 2, "more columns than the limit of 1024");
    new_wide_table(1024, 64);
    expect_refusal(two_wire, 2, "longer than the limit of 64 KiB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(times_and_levels_are_read_exactly),
        cmocka_unit_test(a_faulty_table_is_refused_with_its_line),
        cmocka_unit_test(a_table_may_be_as_wide_as_the_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
