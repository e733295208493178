/* Looking back: a timeline against the simulation that it recorded. */
#include <stdlib.h>

#include "tests/gui/helpers.h"

static segsim sim;
static timeline *past;

static void put(segsim_pin line, bool high, segsim_ps wait_ps)
{
    segsim_drive(&sim, line, high ? SEGSIM_HIGH : SEGSIM_LOW);
    segsim_wait(&sim, wait_ps);
}

static void send(const uint8_t *bytes, int count, segsim_ps high_ps)
{
    put(SEGSIM_STB, false, SEGSIM_US(2));
    for (int bit = 0; bit < 8 * count; bit++) {
        put(SEGSIM_CLK, false, 0);
        put(SEGSIM_DIO, bytes[bit / 8] >> bit % 8 & 1, SEGSIM_US(2));
        put(SEGSIM_CLK, true, bit + 1 < 8 * count ? high_ps : SEGSIM_US(2));
    }
    put(SEGSIM_STB, true, SEGSIM_US(2));
}

static int power_on(void **state)
{
    (void)state;
    assert_null(segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET6202}));
    past = timeline_open(&sim, 0);
    segsim_observe(&sim, timeline_observer(past));
    segsim_wait(&sim, SEGSIM_MS(200));
    send((uint8_t[]){0x40}, 1, SEGSIM_US(2));
    return 0;
}

static int power_off(void **state)
{
    (void)state;
    timeline_close(past);
    return 0;
}

/* Update n is over before 201 + n ms, and leaves n in the first two bytes of RAM. */
static void update(int n, segsim_ps high_ps)
{
    segsim_wait_until(&sim, SEGSIM_MS(200 + n) + SEGSIM_US(100));
    send((uint8_t[]){0xc0, (uint8_t)n, (uint8_t)(n >> 8)}, 3, high_ps);
}

static int number_at(segsim_ps time_ps)
{
    static segsim then;
    segsim_state state;
    timeline_recall(past, time_ps, &then);
    assert_int_equal(segsim_now(&then), time_ps);
    segsim_get_state(&then, &state);
    return state.written ? state.ram[0] | state.ram[1] << 8 : -1;
}

static void ram_keys_and_power_are_as_they_were(void **state)
{
    (void)state;
    for (int n = 0; n < 1000; n++) {
        update(n, SEGSIM_US(2));
        if (n == 500)
            segsim_press(&sim, SEGSIM_KEY(3, 2));
    }
    segsim_wait_until(&sim, SEGSIM_S(2));
    segsim_power(&sim, false);
    segsim_power(&sim, true);

    assert_int_equal(number_at(SEGSIM_MS(100)), -1);
    for (int n = 0; n < 1000; n++)
        assert_int_equal(number_at(SEGSIM_MS(201 + n)), n);
    assert_int_equal(number_at(SEGSIM_S(2) - 1), 999);
    assert_int_equal(number_at(SEGSIM_S(2)), -1);
    static segsim then;
    timeline_recall(past, SEGSIM_MS(700), &then);
    assert_int_equal(segsim_pressed(&then), 0);
    timeline_recall(past, SEGSIM_MS(701), &then);
    assert_int_equal(segsim_pressed(&then), SEGSIM_KEY(3, 2));
}

static void edges_and_frames_are_found_by_time(void **state)
{
    (void)state;
    for (int n = 0; n < 1000; n++)
        update(n, SEGSIM_US(2));
    for (int n = 1; n < 1000; n++) {
        segsim_ps begin_ps = SEGSIM_MS(200 + n), start_ps = begin_ps + SEGSIM_US(100);
        assert_int_equal(timeline_next_edge(past, SEGSIM_STB, begin_ps, SEGSIM_NEVER), start_ps);
        assert_int_equal(timeline_next_edge(past, SEGSIM_CLK, begin_ps, start_ps), start_ps);
        assert_true(timeline_level(past, SEGSIM_STB, start_ps - 1));
        assert_false(timeline_level(past, SEGSIM_STB, start_ps));
        assert_int_equal(timeline_frame_after(past, begin_ps)->frame.bytes[1], (uint8_t)n);
        assert_int_equal(timeline_frame_before(past, begin_ps)->frame.bytes[1], (uint8_t)(n - 1));
    }
    assert_null(timeline_frame_before(past, SEGSIM_MS(200)));
    assert_null(timeline_frame_after(past, SEGSIM_MS(1200)));
    assert_false(timeline_has_frames(past, 0, SEGSIM_MS(198)));
    assert_true(timeline_has_frames(past, SEGSIM_MS(700), SEGSIM_MS(701)));
}

/* Over three times the edges that there is room for. */
static void long_run_keeps_its_fault_its_end_and_some_of_every_age(void **state)
{
    (void)state;
    enum { UPDATES = 50000, FAULTY = 7777 };
    for (int n = 0; n < UPDATES; n++)
        update(n, n == FAULTY ? SEGSIM_NS(100) : SEGSIM_US(2));

    int kept = 0;
    for (int n = 0; n < UPDATES; n++) {
        segsim_ps time_ps = SEGSIM_MS(201 + n), nearest_ps = timeline_nearest(past, time_ps);
        kept += nearest_ps == time_ps;
        assert_in_range(llabs(nearest_ps - time_ps), 0, SEGSIM_MS(UPDATES - n) / 8);
        if (n == FAULTY - 1 || n == FAULTY || n > UPDATES - 1000)
            assert_int_equal(nearest_ps, time_ps);
        if (nearest_ps == time_ps && (n % 64 == 0 || n == FAULTY))
            assert_int_equal(number_at(time_ps), n);
    }
    /* An update has at least 50 edges. */
    assert_in_range(kept, 1, FEWEST_CHAPTERS * CHAPTER_EDGES / 50);
}

static void like_frames_are_one_row(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_ET6202, SEGSIM_TYPICAL, NULL);
    redraw(live, 60);
    const timeline *line = live->chip->past;
    const kept_frame *newest = timeline_frame_before(line, SEGSIM_NEVER);
    assert_int_equal(newest->frame.bytes[0], 0x42);
    assert_true(newest->repeats > 1);

    static const uint8_t older[] = {0xc0, 0x40, 0x42, 0xc0};
    for (int row = 0; row < 4; row++) {
        scroll_frames(live, 1, 1);
        assert_int_equal(timeline_frame_before(line, live->view.top_frame_ps)->frame.bytes[0],
                         older[row]);
    }
    scroll_frames(live, -3, 1);
    assert_int_equal(timeline_frame_before(line, live->view.top_frame_ps)->frame.bytes[0], 0xc0);
    scroll_frames(live, -1, 1);
    assert_int_equal(live->view.top_frame_ps, 0);
    live_session_close(live, true);
}

static void zooming_keeps_the_time_under_the_pointer(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_ET6202, SEGSIM_TYPICAL, NULL);
    redraw(live, 60);
    go_to_time(live, SEGSIM_MS(500));
    assert_true(live->paused);
    time_span before = bus_span(live);
    zoom_bus(live, 0.25, 0.1);
    time_span after = bus_span(live);
    assert_in_range(llabs(10 * after.length_ps - before.length_ps), 0, 10);
    assert_in_range(
        llabs(after.from_ps + after.length_ps / 4 - before.from_ps - before.length_ps / 4), 0, 2);
    use(live, CONTROL_PAUSE, 1);
    assert_false(live->paused || live->view.looks_back);
    live_session_close(live, true);
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, power_on, power_off)
    const struct CMUnitTest tests[] = {
        TEST(ram_keys_and_power_are_as_they_were),
        TEST(edges_and_frames_are_found_by_time),
        TEST(long_run_keeps_its_fault_its_end_and_some_of_every_age),
        cmocka_unit_test(like_frames_are_one_row),
        cmocka_unit_test(zooming_keeps_the_time_under_the_pointer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
