/* Finding the pins, from traffic that is written out here. */
#include "tests/firmware/unit.h"

#include <stdlib.h>
#include <string.h>

#include "firmware/circuit/pin_search.h"
#include "support/append.h"

static traffic heard;
static circuit net;
static pinout mcu = {.usual = {2, 3, 4}};
static firmware_wiring wiring;
static problem why;

static int forget(void **state)
{
    (void)state;
    memset(&heard, 0, sizeof heard);
    wiring = (firmware_wiring){0};
    segsim_circuit_init(&net, NULL, 0, 5);
    for (int pin = 0; pin < 40; pin++)
        snprintf(mcu.names[pin], PIN_NAME_SIZE, "%d", pin);
    return 0;
}

static void put(int pin, bool high)
{
    segsim_traffic_hear(&heard, pin, high, false);
}

static void put_bit(int clk, int dio, bool bit)
{
    put(clk, false);
    put(dio, bit);
    put(clk, true);
}

static void put_byte(int clk, int dio, unsigned byte, bool msb_first)
{
    for (int bit = 0; bit < 8; bit++)
        put_bit(clk, dio, byte >> (msb_first ? 7 - bit : bit) & 1);
}

/* `bytes` is in hex, with a comma between two frames. */
static void send_two_wire(int clk, int dio, bool msb_first, const char *bytes)
{
    for (char *rest; *bytes; bytes += *bytes == ',') {
        put(dio, false);
        for (; *bytes && *bytes != ','; bytes = rest) {
            put_byte(clk, dio, (unsigned)strtoul(bytes, &rest, 16), msb_first);
            put_bit(clk, dio, true);
        }
        put_bit(clk, dio, false);
        put(dio, true);
    }
}

static void send_three_wire(int clk, int dio, int stb, const char *bytes)
{
    for (char *rest; *bytes; bytes += *bytes == ',') {
        put(stb, false);
        for (; *bytes && *bytes != ','; bytes = rest)
            put_byte(clk, dio, (unsigned)strtoul(bytes, &rest, 16), false);
        put(stb, true);
    }
}

static const char update[] = "40, C0 06 5B 4F 66, 8F";

static void add_chip(const char *name, segsim_part part)
{
    chip_wiring *chip = &wiring.chips[wiring.chip_count++];
    snprintf(chip->name, sizeof chip->name, "%s", name);
    chip->part = part;
}

/* Each chip's pins and how they were come by, or why there are none. */
static const char *searched(void)
{
    static const char *const origins[] = {"open", "given", "found", "assumed"};
    static char text[256];
    pin_trial trial = {.heard = &heard, .net = &net, .mcu = &mcu};
    for (int chip = 0; chip < wiring.chip_count; chip++) {
        for (int line = 0; line < CHIP_PINS; line++) {
            const char *given = wiring.chips[chip].pins[line];
            trial.known[chip][line] = *given ? (int)strtol(given, NULL, 10) : NO_PIN;
        }
    }
    if (!segsim_search_pins(&trial, &wiring, &why))
        return why.text;
    text[0] = '\0';
    for (const chip_wiring *chip = wiring.chips; chip < wiring.chips + wiring.chip_count; chip++) {
        for (int line = 0; line < segsim_info(chip->part)->bus_pins; line++)
            APPEND(text, "%s ", chip->pins[line]);
        APPEND(text, "%s;", origins[chip->origin]);
    }
    return text;
}

static void one_byte_before_an_endless_wait_is_enough(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1637);
    put(8, false);
    put_byte(9, 8, 0x40, false);
    assert_string_equal(searched(), "9 8 found;");
}

static void lamp_that_is_lit_for_each_update_is_no_strobe(void **state)
{
    (void)state;
    add_chip("", SEGSIM_ET6202);
    for (int turn = 0; turn < 200; turn++) {
        put(13, false);
        send_three_wire(7, 6, 5, update);
        put(13, true);
    }
    assert_true(segsim_traffic_edges(&heard) > (uint64_t)2 * TRAFFIC_WINDOW);
    assert_string_equal(searched(), "7 6 5 found;");
}

static void lamp_that_is_low_while_the_pins_are_set_up_is_no_strobe(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1638);
    put(13, false);
    put(7, false);
    put(6, false);
    put(7, true);
    send_three_wire(7, 6, 5, update);
    assert_string_equal(searched(), "7 6 5 found;");
}

static void lamp_does_not_give_a_two_wire_bus_to_a_three_wire_chip(void **state)
{
    (void)state;
    add_chip("clock", SEGSIM_TM1637);
    add_chip("keys", SEGSIM_TM1638);
    put(13, false);
    send_two_wire(9, 8, false, update);
    put(13, true);
    send_three_wire(7, 6, 5, update);
    strcpy(wiring.chips[1].pins[SEGSIM_STB], "5");
    assert_string_equal(searched(), "9 8 found;7 6 5 found;");
}

static void second_chip_never_gets_the_first_ones_pins(void **state)
{
    for (int is_silent = 0; is_silent < 2; is_silent++) {
        forget(state);
        add_chip("left", SEGSIM_ET1651);
        add_chip("right", SEGSIM_ET1651);
        send_two_wire(2, 3, false, update);
        if (!is_silent)
            send_two_wire(4, 5, true, update);
        assert_string_equal(searched(), "2 3 found;  open;");
        assert_string_equal(searched(),
                            is_silent ? "2 3 found;  assumed;" : "2 3 found;4 5 assumed;");
    }
}

static void clock_chips_bus_is_not_the_displays(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1637);
    for (int turn = 0; turn < 20; turn++)
        send_two_wire(19, 18, true, "D0 00, D1 FF FF"); /* D1 is 8B from the other end */
    send_two_wire(9, 8, false, update);
    assert_string_equal(searched(), "9 8 found;");
}

static void chip_is_found_among_a_busier_devices_frames(void **state)
{
    (void)state;
    add_chip("", SEGSIM_ET6226);
    for (int turn = 0; turn < 20; turn++)
        send_two_wire(19, 18, true, "78 40 55");
    send_two_wire(19, 18, true, "48 01, 68 06, 6A 5B");
    assert_string_equal(searched(), "19 18 found;");
}

static void pin_that_only_goes_low_is_no_strobe_for_a_device(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1638);
    put(12, false);
    send_two_wire(19, 18, false, "C5 00");
    send_three_wire(9, 8, 7, update);
    assert_string_equal(searched(), "9 8 7 found;");
}

static void two_wirings_for_one_chip_are_listed(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1637);
    send_two_wire(9, 8, false, update);
    send_two_wire(9, 7, false, update);
    assert_string_equal(searched(),
                        "which pins? The traffic fits TM1637 on --pins clk=9,dio=8 and --pins "
                        "clk=9,dio=7. Give one of those, or a chip for each, as in --chip "
                        "left=tm1637 --chip right=tm1637");
    strcpy(wiring.chips[0].pins[SEGSIM_DIO], "7");
    assert_string_equal(searched(), "9 7 found;");
}

static void usual_pins_settle_a_choice(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1637);
    send_two_wire(9, 8, false, update);
    send_two_wire(2, 3, false, update);
    assert_string_equal(searched(), "2 3 found;");
}

static void chips_take_their_pins_in_the_order_of_use(void **state)
{
    (void)state;
    add_chip("left", SEGSIM_ET6202);
    add_chip("clock", SEGSIM_TM1637);
    add_chip("right", SEGSIM_ET6202);
    send_three_wire(2, 3, 8, update);
    send_three_wire(2, 3, 4, update);
    send_two_wire(11, 12, false, update);
    assert_string_equal(searched(), "2 3 8 found;11 12 found;2 3 4 found;");
    assert_true(wiring.is_dealt_in_order);
}

static void chip_that_fits_one_bus_chooses_before_one_that_fits_two(void **state)
{
    (void)state;
    add_chip("any", SEGSIM_TM1637);
    add_chip("given", SEGSIM_TM1637);
    strcpy(wiring.chips[1].pins[SEGSIM_CLK], "9");
    send_two_wire(9, 8, false, update);
    send_two_wire(7, 6, false, update);
    assert_string_equal(searched(), "7 6 found;9 8 found;");
    assert_false(wiring.is_dealt_in_order);
}

static void display_is_heard_after_a_busy_parallel_bus(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1638);
    for (uint32_t count = 0; count < 300000; count++)
        for (int bit = 0; bit < 12; bit++)
            put(20 + bit, count >> bit & 1);
    for (int pin = 20; pin < 32; pin++)
        assert_in_range(heard.effort[pin], 1, 12000);
    send_three_wire(7, 6, 5, update);
    assert_string_equal(searched(), "7 6 5 found;");
}

static void max7219_is_no_second_display(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1638);
    /* Its eight digits' addresses, from the other end. The first three are TM1638's commands. */
    send_three_wire(13, 11, 10, "80 7E, 40 7E, C0 7E, 20 7E, A0 7E, 60 7E, E0 7E, 10 7E");
    send_three_wire(7, 6, 5, update);
    assert_string_equal(searched(), "7 6 5 found;");
}

static void buzzer_that_falls_inside_a_byte_is_no_second_display(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1637);
    send_two_wire(9, 8, false, update);
    send_two_wire(9, 12, false, "C0");
    assert_string_equal(searched(), "9 8 found;");
}

static void long_tone_is_no_second_display_but_a_shared_dio_is(void **state)
{
    for (int is_shared = 0; is_shared < 2; is_shared++) {
        forget(state);
        add_chip("", SEGSIM_TM1637);
        send_two_wire(9, 8, false, update);
        send_two_wire(9, 12, false, "CC, 8C, CE");
        for (int edge = 0; edge < 40; edge++)
            put(12, edge & 1);
        if (is_shared)
            send_two_wire(7, 12, false, update);
        const char *result = searched();
        assert_non_null(strstr(result, is_shared ? "clk=9,dio=12" : "9 8 found;"));
    }
}

static void garbled_frames_still_get_the_chip(void **state)
{
    (void)state;
    add_chip("", SEGSIM_ET1651);
    send_two_wire(9, 8, true, update);
    assert_string_equal(searched(), "9 8 assumed;");
}

static void silence_gets_the_usual_pins(void **state)
{
    (void)state;
    add_chip("", SEGSIM_ET6202);
    for (int edge = 0; edge < 100; edge++)
        put(13, edge & 1);
    assert_string_equal(searched(), "2 3 4 assumed;");
}

static void device_goes_where_it_is_addressed_by_hand(void **state)
{
    (void)state;
    add_chip("", SEGSIM_TM1637);
    wiring.device_count = 1;
    assert_true(segsim_circuit_add_device(&net, "ds1307", &why));
    send_two_wire(6, 5, true, "D0");
    assert_string_equal(searched(), "  open;");
    assert_string_equal(wiring.scl, "6");
    assert_string_equal(wiring.sda, "5");
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup(name, forget)
    const struct CMUnitTest tests[] = {
        TEST(one_byte_before_an_endless_wait_is_enough),
        TEST(lamp_that_is_lit_for_each_update_is_no_strobe),
        TEST(lamp_that_is_low_while_the_pins_are_set_up_is_no_strobe),
        TEST(lamp_does_not_give_a_two_wire_bus_to_a_three_wire_chip),
        TEST(second_chip_never_gets_the_first_ones_pins),
        TEST(clock_chips_bus_is_not_the_displays),
        TEST(chip_is_found_among_a_busier_devices_frames),
        TEST(pin_that_only_goes_low_is_no_strobe_for_a_device),
        TEST(two_wirings_for_one_chip_are_listed),
        TEST(usual_pins_settle_a_choice),
        TEST(chips_take_their_pins_in_the_order_of_use),
        TEST(chip_that_fits_one_bus_chooses_before_one_that_fits_two),
        TEST(display_is_heard_after_a_busy_parallel_bus),
        TEST(max7219_is_no_second_display),
        TEST(buzzer_that_falls_inside_a_byte_is_no_second_display),
        TEST(long_tone_is_no_second_display_but_a_shared_dio_is),
        TEST(garbled_frames_still_get_the_chip),
        TEST(silence_gets_the_usual_pins),
        TEST(device_goes_where_it_is_addressed_by_hand),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
