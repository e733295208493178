/* A board as a whole: time, snapshots, observers and the verdict. */
#include <string.h>

#include "expect.h"

TEST(time_neither_runs_backwards_nor_passes_its_end)
{
    READY(BOARD, SEGSIM_ET6202);
    segsim_wait(sim, -US(1));
    segsim_wait_until(sim, MS(100));
    segsim_wait(sim, 1);
    assert_int_equal(now(), MS(200) + 1);
    segsim_wait(sim, SEGSIM_NEVER);
    assert_int_equal(now(), SEGSIM_TIME_MAX);
    play("c0 cz");
    segsim_wait(sim, SEGSIM_NEVER);
    segsim_wait_until(sim, SEGSIM_NEVER);
    assert_int_equal(now(), SEGSIM_TIME_MAX);
    assert_false(verdict()->ok);
}

TEST(a_rise_that_ends_in_the_last_instant_still_closes_its_frame)
{
    POWER_ON(BOARD, SEGSIM_ET6202);
    run_until(SEGSIM_TIME_MAX - US(85) - NS(917));
    begin_frame();
    put_byte(0x40);
    play("sz");
    assert_findings("");
}

TEST(a_copy_is_a_snapshot_even_in_mid_byte)
{
    static segsim snapshot;
    READY(BOARD, SEGSIM_ET1651);
    fill_ram(0x00);
    light_display();
    begin_frame();
    put_byte(0xC0);
    put_bits(0x06, 0, 3);
    snapshot = *sim;
    put_bits(0x7E, 3, 5);
    assert_string_equal(text(), "?");

    *sim = snapshot;
    put_bits(0x06, 3, 5);
    get_bit();
    end_frame();
    assert_string_equal(text(), "1");
    assert_findings("");
}

TEST(checking_leaves_the_run_as_it_was)
{
    static unsigned char before[sizeof(segsim)];
    READY(BOARD, SEGSIM_ET6202);
    send_frames("C1 FF, 8F");
    play("s0 c0 cz");
    memcpy(before, sim, sizeof before);
    verdict();
    assert_memory_equal(before, sim, sizeof before);
}

TEST(a_board_can_be_set_up_again_from_its_own_wiring)
{
    POWER_ON(BOARD, SEGSIM_ET6226, .board = builtin(SEGSIM_ET6226, "clock"));
    POWER_ON(BOARD, SEGSIM_ET6226, .board = segsim_board_of(sim));
    assert_int_equal(segsim_board_of(sim)->element_count, 8);
}

static void note_change(void *log, segsim *observed)
{
    add(log, "%g:%X ", (double)segsim_now(observed) / 1e6, (unsigned)segsim_pins(observed) & 0x7F);
}

static void note_frame(void *log, segsim *observed, const segsim_frame *frame)
{
    (void)observed;
    add(log, "%g-%g: %u of %u, %02X %02X, %d stray; ", (double)(frame->start_ps - AT(0)) / 1e6,
        (double)(frame->end_ps - AT(0)) / 1e6, (unsigned)frame->sent, (unsigned)frame->count,
        frame->bytes[0], frame->bytes[1], frame->stray_bits);
}

TEST(an_observer_hears_of_each_frame_as_it_ends)
{
    char *log = new_text();
    segsim_observer observer = {.frame = note_frame, .context = log};
    READY(BOARD, SEGSIM_ET6226);
    segsim_observe(sim, &observer);
    begin_frame();
    put_byte(0x68);
    put_bit(true);
    read_keys(1);
    segsim_observe(sim, NULL);
    send_frames("48 01");
    assert_string_equal(log, "0-105: 1 of 1, 68 00, 1 stray; 105-300: 1 of 2, 4F 2E, 1 stray; ");
}

TEST(a_frame_that_ends_before_its_ack_has_no_stray_bits)
{
    char *log = new_text();
    segsim_observer observer = {.frame = note_frame, .context = log};
    READY(BOARD, SEGSIM_ET1651);
    segsim_observe(sim, &observer);
    begin_frame();
    put_bits(0x40, 0, 8);
    play("d1 5us c0 d0 c1 d1");
    segsim_observe(sim, NULL);
    assert_string_equal(log, "0-85: 1 of 1, 40 00, 0 stray; ");
}

TEST(an_observer_hears_of_each_edge_key_and_change_of_supply)
{
    char *log = new_text();
    segsim_observer observer = {.change = note_change, .context = log};
    POWER_ON(BOARD, SEGSIM_ET6202);
    segsim_observe(sim, &observer);
    play("1us s0c0d0 1us cz 8us s1");
    hold_keys(KEY(1, 1));
    hold_keys(KEY(1, 1));
    run_until(MS(20));
    segsim_power(sim, true);
    segsim_power(sim, false);
    play("dz");
    verdict();
    assert_string_equal(log, "1:7B 1:7A 1:78 2.598:79 10:7D 10:7D 20000:7D ");
    segsim_observe(sim, NULL);
}

TEST(an_observer_may_ask_for_the_scan_pins_too)
{
    char *log = new_text();
    segsim_observer observer = {.change = note_change, .scan_pins = true, .context = log};
    POWER_ON(BOARD, SEGSIM_ETK6207);
    send_frames("88");
    play("c0 cz");
    segsim_observe(sim, &observer);
    run_until(US(626));
    assert_string_equal(log, "90.598:7F 114:77 146:7F 594:7F 626:6F ");
    segsim_observe(sim, NULL);
}

TEST(a_copy_from_another_process_is_relinked_and_loses_its_observer)
{
    char *log = new_text();
    segsim_observer observer = {.change = note_change, .context = log};
    READY(BOARD, SEGSIM_ET1651);
    segsim_observe(sim, &observer);
    sim->chip.part = NULL;
    segsim_relink(sim);
    send_frames("C0 06");
    assert_string_equal(ram(), "06");
    assert_string_equal(log, "");
}

TEST(a_check_that_saw_no_frame_does_not_pass)
{
    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us s1 5us");
    assert_false(verdict()->ok);
    assert_int_equal(verdict()->failures, 0);
    send_frames("40");
    assert_true(verdict()->ok);
}

TEST(bus_time_is_that_inside_frames_with_a_whole_byte)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("40, C0 06, 80");
    play("s0 1ms s1");
    const segsim_result *result = verdict();
    assert_int_equal(result->frame_count, 3);
    assert_int_equal(result->bus_ps, US(85 + 165 + 85));
    assert_int_equal(result->longest_frame_ps, US(165));
    assert_int_equal(result->state.ram[0], 0x06);
}

/* Which of an error, a warning and a note fail, and then how many. */
static const char *failures(bool strict, uint64_t allowed)
{
    READY(RECORDING, SEGSIM_ET6202, .strict = strict, .allowed = allowed);
    segsim_set_sample_period(sim, US(5), true);
    send_frames("80 00, 48");
    assert_findings("test-mode unexpected-data unproven-timing");
    const segsim_result *result = verdict();
    assert_int_equal(result->ok, result->failures == 0);
    return add(new_text(), "%d%d%d %d", result->findings[0].fails, result->findings[1].fails,
               result->findings[2].fails, result->failures);
}

TEST(errors_fail_and_warnings_do_when_strict_unless_allowed)
{
    assert_string_equal(failures(false, 0), "100 1");
    assert_string_equal(failures(true, 0), "110 2");
    assert_string_equal(failures(false, UINT64_C(1) << SEGSIM_TEST_MODE), "000 0");
    assert_string_equal(failures(true, UINT64_C(1) << SEGSIM_UNEXPECTED_DATA), "100 1");
}
