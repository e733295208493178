/* A test of one's own, with a board under the Arduino port. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <Arduino.h>
#include <cmocka.h>

#include "segsim/ports.h"
#include "two_wire.h"

static const uint8_t digits[] = {0x06, 0x5b, 0x4f, 0x66};
static segsim sim;
static segsim_result result;

static void write_pin(void *context, led_pin pin, led_level level)
{
    (void)context;
    pinMode(pin == LED_CLK ? 18 : 19, level == LED_LOW ? OUTPUT : INPUT);
}

static bool read_dio(void *context)
{
    (void)context;
    return digitalRead(19);
}

static void wait_us(void *context, unsigned us)
{
    (void)context;
    delayMicroseconds(us);
}

static const led_port port = {write_pin, read_dio, wait_us, NULL};

__attribute__((constructor)) static void set_a_pin_before_main(void)
{
    pinMode(2, OUTPUT);
}

static int make_board(void **state)
{
    (void)state;
    return segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET1651}) != NULL;
}

static void pins_are_kept_until_the_first_detach(void **state)
{
    assert_null(segsim_attach(&sim, NULL));
    assert_int_equal(segsim_pins(&sim) & 3, 2);
    segsim_detach();
    make_board(state);
    assert_null(segsim_attach(&sim, NULL));
    assert_int_equal(segsim_pins(&sim) & 3, 3);
    segsim_detach();
}

static void a_driver_shows_text_and_reads_keys(void **state)
{
    (void)state;
    assert_null(segsim_attach(&sim, &(segsim_mcu){.name = "esp32", .clk = "18", .dio = "GPIO19"}));
    assert_true(et1651_show(&port, digits));
    assert_true(et1651_set_display(&port, true, 3));
    segsim_press(&sim, SEGSIM_KEY(3, 1));
    segsim_wait(&sim, SEGSIM_MS(10));
    assert_int_equal(et1651_read_key(&port), 0xf5);
    segsim_detach();
    assert_true(segsim_check(&sim, &result));
    assert_string_equal(result.text, "1234");
}

static void the_board_and_the_mcu_share_one_time(void **state)
{
    (void)state;
    assert_null(segsim_attach(&sim, NULL));
    assert_int_equal(segsim_now(&sim), SEGSIM_MS(66));
    delay(4);
    assert_int_equal(segsim_now(&sim) / SEGSIM_US(10), 7000);
    segsim_wait(&sim, SEGSIM_MS(30));
    assert_int_equal(millis(), 33); /* an AVR counts it in ticks of 1.024 ms */
    segsim_detach();
    segsim_ps left_ps = segsim_now(&sim);
    delay(5);
    assert_int_equal(segsim_now(&sim), left_ps);
}

static void calls_are_as_quick_as_they_may_be_and_findings_are_kept(void **state)
{
    (void)state;
    assert_null(segsim_attach(&sim, &(segsim_mcu){.name = "esp32"}));
    pinMode(2, OUTPUT);
    segsim_ps before_ps = segsim_now(&sim);
    digitalWrite(2, HIGH);
    assert_int_equal(segsim_now(&sim) - before_ps, SEGSIM_NS(50));
    pinMode(24, OUTPUT);
    segsim_detach();
    assert_true(segsim_broken_rules(&sim) >> SEGSIM_MISSING_SETUP & 1);
}

static void a_wrong_mcu_or_pin_is_refused(void **state)
{
    (void)state;
    assert_non_null(strstr(segsim_attach(&sim, &(segsim_mcu){.name = "z80"}), "sources run on"));
    assert_non_null(strstr(segsim_attach(&sim, &(segsim_mcu){.dio = "A9"}), "no such pin"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(pins_are_kept_until_the_first_detach, make_board),
        cmocka_unit_test_setup(a_driver_shows_text_and_reads_keys, make_board),
        cmocka_unit_test_setup(the_board_and_the_mcu_share_one_time, make_board),
        cmocka_unit_test_setup(calls_are_as_quick_as_they_may_be_and_findings_are_kept, make_board),
        cmocka_unit_test_setup(a_wrong_mcu_or_pin_is_refused, make_board),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
