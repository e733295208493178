/* The I2C devices, driven edge by edge through a circuit, against their datasheets. */
#include "tests/firmware/unit.h"

#include <stdlib.h>
#include <string.h>

#include "firmware/circuit/circuit.h"
#include "support/append.h"

enum { SCL = 19, SDA = 18, CLOCK = 0x68 };

static circuit net;
static segsim chip;
static problem why;

static void put(int pin, bool high)
{
    segsim_circuit_drive(&net, pin, high ? SEGSIM_RELEASE : SEGSIM_LOW);
    segsim_circuit_wait_until(&net, net.now_ps + SEGSIM_US(5));
}

static bool exchange_bit(bool bit)
{
    put(SDA, bit);
    put(SCL, true);
    bool level = segsim_circuit_level(&net, SDA);
    put(SCL, false);
    return level;
}

static unsigned exchange_byte(unsigned byte)
{
    unsigned seen = 0;
    for (int bit = 7; bit >= 0; bit--)
        seen = seen << 1 | exchange_bit(byte >> bit & 1);
    return seen;
}

/* Returns whether it got an ACK. */
static bool send(unsigned byte)
{
    exchange_byte(byte);
    return !exchange_bit(true);
}

static bool begin(unsigned address, bool reads)
{
    put(SDA, true);
    put(SCL, true);
    put(SDA, false);
    put(SCL, false);
    return send(address << 1 | reads);
}

static void end(void)
{
    put(SDA, false);
    put(SCL, true);
    put(SDA, true);
}

/* `bytes` is in hex, and the first is the register. */
static void write_to(unsigned address, const char *bytes)
{
    assert_true(begin(address, false));
    for (char *rest; *bytes; bytes = rest)
        assert_true(send((unsigned)strtoul(bytes, &rest, 16)));
    end();
}

static const char *read_from(unsigned address, unsigned first, int count)
{
    static char text[64];
    text[0] = '\0';
    assert_true(begin(address, false));
    assert_true(send(first));
    assert_true(begin(address, true));
    for (int index = 0; index < count; index++) {
        APPEND(text, index ? " %02x" : "%02x", exchange_byte(0xff));
        exchange_bit(index + 1 == count);
    }
    end();
    return text;
}

static void fit(const char *device)
{
    segsim_circuit_init(&net, NULL, 0, 5);
    assert_true(segsim_circuit_add_device(&net, device, &why));
    segsim_circuit_use_i2c(&net, SCL, SDA);
}

static void wait_for(segsim_ps duration_ps)
{
    segsim_circuit_wait_until(&net, net.now_ps + duration_ps);
}

static const char *a_second_after(const char *time)
{
    char bytes[64] = "00 ";
    APPEND(bytes, "%s", time);
    write_to(CLOCK, bytes);
    wait_for(SEGSIM_S(1));
    return read_from(CLOCK, 0, 7);
}

static void plain_device_keeps_what_is_written(void **state)
{
    (void)state;
    fit("i2c@3C");
    assert_string_equal(read_from(0x3c, 0xfe, 3), "00 00 00");
    write_to(0x3c, "ff 12 a5");
    assert_string_equal(read_from(0x3c, 0xfe, 4), "00 12 a5 00");
}

static void other_addresses_get_no_ack_and_are_noted(void **state)
{
    (void)state;
    fit("ds3231");
    assert_true(begin(CLOCK, false));
    assert_int_equal(net.buses[0].decoder.unanswered, 0);
    assert_false(begin(0x57, false));
    assert_false(send(0x00));
    assert_int_equal(net.buses[0].decoder.unanswered, 0x57);
}

static void clock_chips_keep_the_date(void **state)
{
    (void)state;
    for (int is_ds1307 = 0; is_ds1307 < 2; is_ds1307++) {
        fit(is_ds1307 ? "DS1307" : "ds3231");
        assert_string_equal(read_from(CLOCK, 0, 7), "00 34 12 01 15 06 25");
        segsim_circuit_set_date(&net, 1935837298); /* Tuesday 2031-05-06 12:34:58 */
        wait_for(SEGSIM_MS(1990));
        assert_string_equal(read_from(CLOCK, 0, 7), "59 34 12 03 06 05 31");
        wait_for(SEGSIM_MS(10));
        assert_string_equal(read_from(CLOCK, 0, 3), "00 35 12");
        wait_for(SEGSIM_S(26 * 86400 + 3661));
        assert_string_equal(read_from(CLOCK, 0, 7), "01 36 13 01 01 06 31");
    }
}

static void calendar_knows_months_leap_years_and_noon(void **state)
{
    (void)state;
    fit("ds3231");
    assert_string_equal(a_second_after("59 59 23 07 28 02 24"), "00 00 00 01 29 02 24");
    assert_string_equal(a_second_after("59 59 23 01 28 02 25"), "00 00 00 02 01 03 25");
    assert_string_equal(a_second_after("59 59 23 01 30 11 25"), "00 00 00 02 01 12 25");
    assert_string_equal(a_second_after("59 59 23 01 31 12 99"), "00 00 00 02 01 81 00");
    /* In 12-hour mode: 11 AM to 12 PM, on to 1 PM, and 11 PM to 12 AM. */
    assert_string_equal(a_second_after("59 59 51 01 05 05 25"), "00 00 72 01 05 05 25");
    assert_string_equal(a_second_after("59 59 72 01 05 05 25"), "00 00 61 01 05 05 25");
    assert_string_equal(a_second_after("59 59 71 01 05 05 25"), "00 00 52 02 06 05 25");
}

static void ds1307_halts_and_has_ram(void **state)
{
    (void)state;
    fit("ds1307");
    assert_string_equal(a_second_after("90 00 00 01 01 01 25"), "90 00 00 01 01 01 25");
    assert_string_equal(a_second_after("10 00 00 01 01 01 25"), "11 00 00 01 01 01 25");
    write_to(CLOCK, "3e 5a a5");
    assert_string_equal(read_from(CLOCK, 0x3e, 3), "5a a5 11");
}

static void ds3231_has_alarms_and_a_temperature(void **state)
{
    (void)state;
    fit("ds3231");
    write_to(CLOCK, "11 00 40");
    assert_string_equal(read_from(CLOCK, 0x0e, 6), "1c 08 00 19 00 00");
    write_to(CLOCK, "07 05 80 80 80 35 12 41"); /* at 5 s of each minute; on Sundays at 12:35 */
    wait_for(SEGSIM_S(4));
    assert_string_equal(read_from(CLOCK, 0x0f, 1), "08");
    wait_for(SEGSIM_S(56));
    assert_string_equal(read_from(CLOCK, 0x0f, 1), "0b");
    write_to(CLOCK, "0f 82"); /* a write clears flags, and sets none */
    assert_string_equal(read_from(CLOCK, 0x0f, 1), "02");
}

static void device_shares_its_bus_with_a_chip(void **state)
{
    (void)state;
    assert_null(segsim_init(&chip, &(segsim_config){.chip = SEGSIM_ET6226}));
    segsim_circuit_init(&net, (segsim *[]){&chip}, 1, 5);
    segsim_circuit_wire_chip(&net, 0, (int[]){SCL, SDA, NO_PIN, NO_PIN});
    assert_true(segsim_circuit_add_device(&net, "ds3231", &why));
    segsim_circuit_use_i2c(&net, SCL, SDA);
    wait_for(SEGSIM_MS(200));
    write_to(0x34, "5b");
    assert_string_equal(read_from(CLOCK, 1, 2), "34 12");
    assert_int_equal(segsim_frame_count(&chip), 3);
    assert_int_equal(net.buses[0].decoder.unanswered, 0);
}

static void bad_devices_are_refused(void **state)
{
    (void)state;
    fit("ds3231");
    assert_false(segsim_circuit_add_device(&net, "i2c@68", &why));
    assert_string_equal(why.text, "i2c@68: another device is at I2C address 68 already");
    static const char *const bad_addresses[] = {"i2c@", "i2c@07", "i2c@78", "i2c@3g", "i2c@-3c"};
    for (size_t index = 0; index < sizeof bad_addresses / sizeof *bad_addresses; index++) {
        assert_false(segsim_device_check(bad_addresses[index], &why));
        assert_non_null(strstr(why.text, "an address of 7 bits in hex, from 08 to 77"));
    }
    assert_false(segsim_device_check("ds1302", &why));
    assert_non_null(strstr(why.text, "there is no device \"ds1302\"; choose ds3231,"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_device_keeps_what_is_written),
        cmocka_unit_test(other_addresses_get_no_ack_and_are_noted),
        cmocka_unit_test(clock_chips_keep_the_date),
        cmocka_unit_test(calendar_knows_months_leap_years_and_noon),
        cmocka_unit_test(ds1307_halts_and_has_ram),
        cmocka_unit_test(ds3231_has_alarms_and_a_temperature),
        cmocka_unit_test(device_shares_its_bus_with_a_chip),
        cmocka_unit_test(bad_devices_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
