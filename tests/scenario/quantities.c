/* Numbers as people type them. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#undef fail /* support/problem.h has its own */

#include "support/quantity.h"

enum { REFUSED = -1 };

static segsim_ps time_of(const char *text)
{
    problem why;
    segsim_ps time_ps;
    return segsim_parse_time(text, &time_ps, &why) ? time_ps : REFUSED;
}

/* In thousandths, so that it can be compared exactly. */
static int64_t value_of(bool (*parse)(const char *, double *, problem *), const char *text)
{
    problem why;
    double value;
    return parse(text, &value, &why) ? (int64_t)(value * 1000) : REFUSED;
}

static int byte_of(const char *text)
{
    problem why;
    uint8_t byte;
    return segsim_parse_byte(text, &byte, &why) ? byte : REFUSED;
}

static void times_are_exact(void **state)
{
    (void)state;
    assert_int_equal(time_of("0"), 0);
    assert_int_equal(time_of("62.5ns"), 62500);
    assert_int_equal(time_of("0.1MS"), 100000000);
    assert_int_equal(time_of("2,5 \u00B5s"), 2500000);
    assert_int_equal(time_of("2\u03BCs"), 2000000);
    assert_int_equal(time_of("1e-6s"), 1000000);
    assert_int_equal(time_of("1.5min"), 90000000000000);
    assert_int_equal(time_of("8639999.999999999999s"), 8639999999999999999);
    assert_int_equal(time_of("100 days"), 8640000000000000000);

    static const char *const wrong[] = {"",       "5",       "ms",      "-1s",   "1.s",  "1 ms s",
                                        "1,500s", "1.2.3ms", "101days", "1e99s", "1h30", "nan s"};
    for (size_t n = 0; n < sizeof wrong / sizeof *wrong; n++)
        assert_int_equal(time_of(wrong[n]), REFUSED);
}

static void units_and_prefixes(void **state)
{
    (void)state;
    assert_int_equal(value_of(segsim_parse_ohms, "4.7k"), 4700000);
    assert_int_equal(value_of(segsim_parse_ohms, "4K7"), 4700000);
    assert_int_equal(value_of(segsim_parse_ohms, "10 k\u03A9"), 10000000);
    assert_int_equal(value_of(segsim_parse_ohms, "470R"), 470000);
    assert_int_equal(value_of(segsim_parse_ohms, "0"), REFUSED);
    assert_int_equal(value_of(segsim_parse_picofarads, "10nF"), 10000000);
    assert_int_equal(value_of(segsim_parse_picofarads, "100"), REFUSED);
    assert_int_equal(value_of(segsim_parse_volts, "3V3"), 3300);
    assert_int_equal(value_of(segsim_parse_hertz, "24mhz"), 24000000000);
    assert_int_equal(value_of(segsim_parse_hertz, "500 kS/s"), 500000000);
    assert_int_equal(value_of(segsim_parse_milliamps, "12.5 mA"), 12500);
    assert_int_equal(value_of(segsim_parse_ratio, "14/16"), 875);
    assert_int_equal(value_of(segsim_parse_ratio, "87,5%"), 875);
    assert_int_equal(value_of(segsim_parse_ratio, "1/0"), REFUSED);
}

static void bytes_are_hex(void **state)
{
    (void)state;
    assert_int_equal(byte_of("40"), 0x40);
    assert_int_equal(byte_of("0X40"), 0x40);
    assert_int_equal(byte_of("40H"), 0x40);
    assert_int_equal(byte_of("0C0h"), 0xC0);
    assert_int_equal(byte_of("6"), 0x06);

    static const char *const wrong[] = {"", "h", "0x", "100", "100h", "0x40h", "-1", "4 0"};
    for (size_t n = 0; n < sizeof wrong / sizeof *wrong; n++)
        assert_int_equal(byte_of(wrong[n]), REFUSED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(times_are_exact),
        cmocka_unit_test(units_and_prefixes),
        cmocka_unit_test(bytes_are_hex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
