/* The example drivers on each kind of chip, tested as you would test your own. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "segsim_port.h"
#include "three_wire.h"
#include "two_wire.h"

static void assert_shows_and_passes(segsim *sim, const char *text)
{
    segsim_result result;
    if (!segsim_check(sim, &result))
        fail_msg("%s", result.findings[0].message);
    assert_string_equal(result.text, text);
}

static void et1651_shows_digits_and_reads_a_key(void **state)
{
    (void)state;
    segsim sim;
    assert_null(segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET1651, .strict = true}));
    led_port port = sim_port(&sim);

    two_wire_begin(&port);
    assert_true(et1651_show(&port, (uint8_t[]){0x06, 0x5B, 0x4F, 0x66}));
    assert_true(et1651_set_display(&port, true, 7));
    segsim_press(&sim, SEGSIM_KEY(3, 1));
    segsim_wait(&sim, SEGSIM_MS(10));

    assert_int_equal(et1651_read_key(&port), 0xF5);
    assert_shows_and_passes(&sim, "1234");
}

static void et6226_shows_digits_and_reads_a_key(void **state)
{
    (void)state;
    segsim sim;
    assert_null(segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET6226, .strict = true}));
    led_port port = sim_port(&sim);

    two_wire_begin(&port);
    assert_true(et6226_show(&port, (uint8_t[]){0x06, 0xDB, 0x4F, 0x66}));
    assert_true(et6226_set_display(&port, true, 7, false));
    segsim_press(&sim, SEGSIM_KEY(3, 2));
    segsim_wait(&sim, SEGSIM_MS(100));

    assert_int_equal(et6226_read_key(&port), 0x55);
    assert_shows_and_passes(&sim, "12.34");
}

/* `digits` spell 1234 on the chip's default board, and `key` reads as `byte` in the second byte. */
static void try_three_wire(segsim_part chip, const uint16_t digits[4], uint64_t key, uint8_t byte)
{
    segsim sim;
    assert_null(segsim_init(&sim, &(segsim_config){.chip = chip, .strict = true}));
    led_port port = sim_port(&sim);
    uint8_t keys[3];

    three_wire_begin(&port, 4);
    three_wire_show(&port, digits, 4);
    three_wire_set_display(&port, true, 7);
    segsim_press(&sim, key);
    segsim_wait(&sim, SEGSIM_MS(20));
    three_wire_read_keys(&port, keys, 3);

    assert_memory_equal(keys, ((uint8_t[]){0x00, byte, 0x00}), 3);
    assert_shows_and_passes(&sim, "1234");
}

static void three_wire_chips_show_digits_and_read_a_key(void **state)
{
    (void)state;
    try_three_wire(SEGSIM_ET6202, (uint16_t[]){0x06, 0x5B, 0x4F, 0x66}, SEGSIM_KEY(3, 2), 0x02);
    try_three_wire(SEGSIM_ET6218R, (uint16_t[]){0x06, 0x5B, 0x4F, 0x66}, SEGSIM_KEY(4, 1), 0x08);
    try_three_wire(SEGSIM_ETK6207, (uint16_t[]){0x06, 0x81B, 0x80F, 0x826}, SEGSIM_KEY(4, 2), 0x10);
}

static led_port start_module(segsim *sim, segsim_part chip, const char *name)
{
    segsim_board board;
    assert_null(segsim_board_builtin(&board, chip, name));
    assert_null(segsim_init(sim, &(segsim_config){.chip = chip, .board = &board, .strict = true}));
    return sim_port(sim);
}

static void tm1637_shows_six_digits_and_reads_a_key_on_k2(void **state)
{
    (void)state;
    segsim sim;
    led_port port = start_module(&sim, SEGSIM_TM1637, "six-digit");

    two_wire_begin(&port);
    assert_true(tm1637_show(&port, (uint8_t[]){0x4F, 0x5B, 0x06, 0x7D, 0x6D, 0x66}, 6));
    assert_true(et1651_set_display(&port, true, 7));
    segsim_press(&sim, SEGSIM_KEY(3, 2));
    segsim_wait(&sim, SEGSIM_MS(10));

    assert_int_equal(et1651_read_key(&port), 0xED);
    assert_shows_and_passes(&sim, "123456");
}

static void tm1638_shows_its_last_digit_and_reads_s2(void **state)
{
    (void)state;
    segsim sim;
    led_port port = start_module(&sim, SEGSIM_TM1638, "led-and-key");
    uint8_t keys[4];

    three_wire_start(&port, 16);
    three_wire_show(&port, (uint16_t[8]){0x06, [7] = 0x7F}, 8);
    three_wire_set_display(&port, true, 7);
    segsim_press(&sim, SEGSIM_KEY(3, 3));
    segsim_wait(&sim, SEGSIM_MS(20));
    three_wire_read_keys(&port, keys, 4);

    assert_memory_equal(keys, ((uint8_t[]){0x00, 0x01, 0x00, 0x00}), 4);
    assert_shows_and_passes(&sim, "1      8");
}

static void tm1640_shows_its_last_digit(void **state)
{
    (void)state;
    segsim sim;
    led_port port = start_module(&sim, SEGSIM_TM1640, "sixteen-digit");

    two_wire_begin(&port);
    tm1640_show(&port, (uint8_t[16]){0x06, [15] = 0x7D}, 16);
    tm1640_set_display(&port, true, 7);

    assert_shows_and_passes(&sim, "1              6");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(et1651_shows_digits_and_reads_a_key),
        cmocka_unit_test(et6226_shows_digits_and_reads_a_key),
        cmocka_unit_test(three_wire_chips_show_digits_and_read_a_key),
        cmocka_unit_test(tm1637_shows_six_digits_and_reads_a_key_on_k2),
        cmocka_unit_test(tm1638_shows_its_last_digit_and_reads_s2),
        cmocka_unit_test(tm1640_shows_its_last_digit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
