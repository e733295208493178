/* The other readings of what no datasheet says. Each test shows the assumed one too. */
#include <string.h>

#include "expect.h"

#define WITH(reading) .readings = 1U << (reading)

TEST(each_reading_has_a_name_and_its_parts)
{
    char *list = new_text();
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++) {
        add(list, "%s ", segsim_reading_name(reading));
        EACH_PART (part)
            add(list, segsim_reading_applies(reading, part) ? "x" : ".");
        add(list, ", ");
        assert_true(segsim_reading_summary(reading)[0]);
    }
    /* ET6202, ETK6207, ET6218R, ET1651, ET6226 */
    assert_string_equal(list,
                        "deaf-at-first xxx.., address-wraps xxxx., data-needs-address xxxx., "
                        "address-ends-read xxxx., commands-chain xxxx., read-clears-keys xxxx., "
                        "overrun-reads-ff xxx.., scan-needs-control x..x., start-needs-stop ...xx, "
                        "reserved-bits-matter ...x., highest-key-wins ...x., "
                        "sibling-commands ....x, last-data-wins ....x, wake-needs-enable ....x, "
                        "quick-key-response ....x, own-edge-stops ...xx, key-bits-on-rise ...x., "
                        "worst-threshold xxxxx, ");
    assert_null(segsim_reading_name(SEGSIM_READING_COUNT));
    assert_null(segsim_reading_summary(SEGSIM_READING_COUNT));
    assert_false(segsim_reading_applies((segsim_reading)32, SEGSIM_ET6202));
    assert_false(segsim_reading_applies(SEGSIM_ADDRESS_WRAPS, SEGSIM_NO_PART));
}

static const char *ram_after(const char *frames)
{
    send_frames(frames);
    return ram();
}

TEST(deaf_at_first)
{
    POWER_ON(BARE_CHIP, SEGSIM_ET6202);
    assert_string_equal(ram_after("C0 06"), "06");

    POWER_ON(BARE_CHIP, SEGSIM_ET6202, WITH(SEGSIM_DEAF_AT_FIRST));
    assert_string_equal(read_keys(1), "FF");
    run_until(MS(200) - 1);
    assert_string_equal(ram_after("C0 06"), "");
    READY(BARE_CHIP, SEGSIM_ET6202, WITH(SEGSIM_DEAF_AT_FIRST));
    assert_string_equal(ram_after("C0 06"), "06");
}

TEST(address_wraps)
{
    READY(BARE_CHIP, SEGSIM_ET1651, WITH(SEGSIM_ADDRESS_WRAPS));
    assert_string_equal(ram_after("C2 01 02 03"), "03 -- 01 02");
    assert_string_equal(ram_after("44, C3 04 05"), "03 -- 01 05");
}

TEST(data_needs_address)
{
    READY(BARE_CHIP, SEGSIM_ET6202, WITH(SEGSIM_DATA_NEEDS_ADDRESS));
    assert_string_equal(ram_after("40 06, C1 5B"), "-- 5B");
}

TEST(address_ends_read)
{
    READY(BARE_CHIP, SEGSIM_ET6202, WITH(SEGSIM_ADDRESS_ENDS_READ));
    read_keys(5);
    assert_string_equal(ram_after("C0 06"), "06");
}

TEST(commands_chain)
{
    READY(BARE_CHIP, SEGSIM_ET6202, WITH(SEGSIM_COMMANDS_CHAIN));
    assert_string_equal(ram_after("01 8F C1 06"), "-- 06");
    assert_int_equal(state().grids, 5);
    assert_true(state().display_on);
}

TEST(a_chained_command_is_reported_as_a_first_one_is)
{
    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_COMMANDS_CHAIN));
    send_frames("80 90 C3 00 00");
    assert_string_equal(found(SEGSIM_UNDOCUMENTED_COMMAND)->message,
                        "command 90 is not in the ET1651 datasheet");
    assert_int_equal(found(SEGSIM_ADDRESS_RANGE)->worst, 4);
}

TEST(read_clears_keys)
{
    READY(BARE_CHIP, SEGSIM_ET6202, WITH(SEGSIM_READ_CLEARS_KEYS));
    hold_keys(KEY(1, 2));
    run_for(MS(20));
    assert_string_equal(read_keys(1), "02");
    assert_string_equal(read_keys(1), "00");
    run_for(MS(9));
    assert_string_equal(read_keys(1), "02");
}

TEST(overrun_reads_ff)
{
    READY(BARE_CHIP, SEGSIM_ETK6207, WITH(SEGSIM_OVERRUN_READS_FF));
    assert_string_equal(read_keys(4), "00 00 00 FF");
}

TEST(scan_needs_control)
{
    READY(BARE_CHIP, SEGSIM_ET1651, WITH(SEGSIM_SCAN_NEEDS_CONTROL));
    assert_false(state().scanning);
    send_frames("80");
    assert_true(state().scanning);
}

TEST(start_needs_stop)
{
    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_START_NEEDS_STOP));
    begin_frame();
    put_bit(true);
    begin_frame();
    put_byte(0xC0);
    assert_int_equal(segsim_open_frame(sim)->bytes[0], 0xC0);

    /* The clock before the START is then bit 0 of the data. */
    put_bit(true);
    begin_frame();
    put_bits(0x00, 0, 7);
    assert_string_equal(ram(), "01");
    assert_int_equal(found(SEGSIM_MISSING_STOP)->count, 0);
    get_bit();
    end_frame();
    assert_string_equal(ram_after("C1 06"), "01 06");
}

TEST(reserved_bits_matter)
{
    READY(BARE_CHIP, SEGSIM_ET1651, WITH(SEGSIM_RESERVED_BITS_MATTER));
    assert_string_equal(ram_after("D0 06, E1 06, C2 5B"), "-- -- 5B");
}

TEST(highest_key_wins)
{
    for (uint32_t highest = 0; highest < 2; highest++) {
        READY(BARE_CHIP, SEGSIM_ET1651, .readings = highest << SEGSIM_HIGHEST_KEY_WINS);
        hold_keys(KEY(2, 1) | KEY(3, 1) | KEY(7, 1));
        run_for(MS(10));
        assert_string_equal(read_keys(1), highest ? "F1" : "F6");
        hold_keys(KEY(1, 1));
        run_for(MS(10));
        assert_string_equal(read_keys(1), "F7");
    }
}

static uint8_t reply_to(uint8_t command)
{
    begin_frame();
    put_byte(command);
    uint8_t reply = get_byte();
    end_frame();
    return reply;
}

TEST(sibling_commands)
{
    for (uint8_t command = 0x48; command < 0x50; command += 2) {
        READY(BARE_CHIP, SEGSIM_ET6226, WITH(SEGSIM_SIBLING_COMMANDS));
        assert_int_equal(reply_to(command + 1), 0x2E);
        assert_int_equal(reply_to(0x47), 0xFF);
        assert_int_equal(reply_to(0x51), 0xFF);
        send_frames(add(new_text(), "%X 01, 46 00, 50 00", command));
        assert_true(state().display_on);
    }
    assert_string_equal(ram_after("6A 06"), "-- 06");
}

TEST(last_data_wins)
{
    READY(BOARD, SEGSIM_ET6226, WITH(SEGSIM_LAST_DATA_WINS));
    assert_string_equal(ram_after("68 06 5B"), "5B");
    assert_findings("unexpected-data never-shown");
}

TEST(wake_needs_enable)
{
    READY(BARE_CHIP, SEGSIM_ET6226, WITH(SEGSIM_WAKE_NEEDS_ENABLE));
    send_frames("48 04");
    hold_keys(KEY(1, 1));
    run_for(MS(200));
    assert_true(state().asleep);
    send_frames("48 05");
    run_for(MS(200));
    assert_false(state().asleep);
}

TEST(quick_key_response)
{
    /* The first two key scans end 65.25 ms and 105.5 ms after power-on. */
    for (int quick = 0; quick <= 1; quick++) {
        POWER_ON(BARE_CHIP, SEGSIM_ET6226,
                 .readings = (unsigned)quick << SEGSIM_QUICK_KEY_RESPONSE);
        run_until(MS(30));
        light_display();
        hold_keys(KEY(1, 1));
        run_until(MS(66));
        assert_string_equal(peek_keys(1), quick ? "44" : "2E");
        hold_keys(0);
        run_until(MS(106));
        assert_string_equal(peek_keys(1), quick ? "04" : "2E");
    }
}

/* Sends the read command, with a key held whose code is F5 on ET1651 and 55 on ET6226. */
static void begin_key_read(void)
{
    bool is_et6226 = host.part == SEGSIM_ET6226;
    fill_ram(0x00);
    light_display();
    hold_keys(KEY(3, is_et6226 ? 2 : 1));
    run_for(MS(100));
    begin_frame();
    put_byte(is_et6226 ? 0x4F : 0x42);
}

/* Clocks the key byte in this way for each bit, and ends the frame. */
static int finish_key_read(const char *each_bit)
{
    int byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte |= play(each_bit) << (host.part == SEGSIM_ET6226 ? 7 - bit : bit);
    put_bit(false);
    return byte;
}

#define SHORT_LOW "c0dz 2us c1 30us ?"

TEST(a_key_bit_that_rises_while_clk_is_high_is_no_stop)
{
    EACH_TWO_WIRE (part) {
        int code = part == SEGSIM_ET6226 ? 0x55 : 0xF5;
        READY(BOARD, part, .capacitance_pf = 1000);
        begin_key_read();
        assert_int_equal(finish_key_read(SHORT_LOW), code);
        assert_int_equal(segsim_open_frame(sim)->bytes[1], code);
        end_frame();
        assert_findings("");
    }
}

TEST(the_host_can_stop_a_key_read_once_the_line_has_been_high)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_key_read();
    get_bit();
    play("c0 5us c1 5us c0 5us d0 5us c1 5us dz 5us");
    assert_null(segsim_open_frame(sim));
    assert_findings("");
}

TEST(own_edge_stops)
{
    READY(BOARD, SEGSIM_ET1651, .capacitance_pf = 1000, WITH(SEGSIM_OWN_EDGE_STOPS));
    begin_key_read();
    assert_int_equal(finish_key_read(SHORT_LOW), 0xFF);
    assert_non_null(strstr(found(SEGSIM_SLOW_EDGE)->message,
                           "the chip took its own key bit for a STOP: the line had 2 us to rise"));
    assert_string_equal(found(SEGSIM_SLOW_EDGE)->where, "in bit 0 of byte 1 after command 42");

    /* The bit is let go after 300 ns, and takes 1204 ns to reach V_IH. */
    for (int low_ns = 1503; low_ns <= 1504; low_ns++) {
        READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_OWN_EDGE_STOPS));
        begin_key_read();
        finish_key_read(add(new_text(), "c0dz %dns c1 5us ?", low_ns));
        end_frame();
        assert_findings(low_ns == 1503 ? "slow-edge partial-byte" : "");
    }
}

TEST(key_bits_on_rise)
{
    static const char *const right[] = {"c0dz 5us c1 5us ?", "c0dz 5us c1 2us ? 3us"};
    for (size_t n = 0; n < COUNT(right); n++) {
        READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_KEY_BITS_ON_RISE));
        begin_key_read();
        assert_int_equal(finish_key_read(right[n]), 0xF5);
        assert_int_equal(segsim_open_frame(sim)->bytes[1], 0xF5);
        end_frame();
        assert_findings("");
    }

    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_KEY_BITS_ON_RISE));
    begin_key_read();
    assert_int_equal(finish_key_read("c0dz 5us ? c1 5us"), 0xEB);
    assert_string_equal(found(SEGSIM_EARLY_SAMPLE)->message,
                        "DIO read before the rise of CLK that brings the first key bit");

    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_KEY_BITS_ON_RISE));
    begin_key_read();
    finish_key_read("c0dz 5us c1 200ns ? 5us");
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->count, 8);
    assert_non_null(strstr(found(SEGSIM_EARLY_SAMPLE)->message, "DIO read 200 ns after CLK rose"));
}

TEST(a_key_bit_that_comes_on_a_rise_stays_through_the_low_time)
{
    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_KEY_BITS_ON_RISE));
    hold_keys(KEY(2, 1));
    run_for(MS(100));
    begin_frame();
    put_byte(0x42);
    assert_false(play("c0 5us c1 5us c0 5us ?")); /* F6 */
}

TEST(a_late_key_bit_changes_only_its_own_bit_of_the_frame)
{
    READY(BOARD, SEGSIM_ET1651, .capacitance_pf = 1000);
    begin_key_read();
    finish_key_read(SHORT_LOW);
    assert_int_equal(segsim_open_frame(sim)->bytes[0], 0x42);

    /* The host holds bit 6 low, and bit 7 for a while, in the last byte that is kept. */
    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_COMMANDS_CHAIN));
    begin_frame();
    for (int n = 0; n < 30; n++)
        put_byte(0x80);
    put_byte(0x42);
    for (int bit = 0; bit < 6; bit++)
        get_bit();
    play("c0d0 5us c1 5us c0 5us c1 5us dz 5us");
    assert_int_equal(segsim_open_frame(sim)->bytes[31], 0xBF);
}

TEST(a_key_bit_that_is_taken_for_a_stop_says_how_long_it_needed)
{
    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_OWN_EDGE_STOPS));
    begin_key_read();
    play("c0dz 1us c1 5us");
    assert_int_equal(found(SEGSIM_SLOW_EDGE)->worst, US(1));
    assert_int_equal(found(SEGSIM_SLOW_EDGE)->limit, NS(300 + 1204));
}

TEST(a_key_bit_that_is_let_go_just_as_clk_rises_may_be_taken_for_a_stop_too)
{
    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_OWN_EDGE_STOPS));
    begin_key_read();
    play("c0d0 5us c1dz 5us");
    assert_non_null(strstr(found(SEGSIM_SLOW_EDGE)->message, "its own key bit for a STOP"));
}

TEST(with_key_bits_on_rise_an_early_read_is_told_to_wait_for_the_rise)
{
    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_KEY_BITS_ON_RISE));
    begin_key_read();
    play("c0dz 5us ?");
    assert_string_equal(found(SEGSIM_EARLY_SAMPLE)->hint,
                        "raise CLK first, and read 1.504 us or more after that");

    READY(BOARD, SEGSIM_ET1651, WITH(SEGSIM_KEY_BITS_ON_RISE));
    begin_key_read();
    play("c0dz 5us c1 200ns ?");
    assert_string_equal(found(SEGSIM_EARLY_SAMPLE)->hint,
                        "wait at least 794 ns more between raising CLK and reading, or use a "
                        "stronger pull-up");
}
