/* An interrupt that sends a frame, at every point in the main program's. */
#include "tests/firmware/unit.h"

#include "firmware/circuit/collision.h"

enum { MAIN, INTERRUPT, NEVER = -1 };

static segsim sim;
static collision_watch watch;
static bool has_collided;

/* The interrupt comes before the main program's drive of this number. */
static int interrupt_at, drives;
static void (*handler)(void);
static int context;
static bool interrupted_a_frame;

static void put(segsim_pin line, bool high)
{
    if (context == MAIN && drives++ == interrupt_at) {
        interrupted_a_frame = segsim_open_frame(&sim) != NULL;
        context = INTERRUPT;
        handler();
        context = MAIN;
    }
    segsim_drive_mode mode = high ? SEGSIM_RELEASE : SEGSIM_LOW;
    if (segsim_driven(&sim, line) != mode) {
        has_collided |= segsim_collision_see(&watch, &sim, (bus_driver){.context = context},
                                             line == SEGSIM_CLK && high);
        segsim_drive(&sim, line, mode);
    }
    segsim_wait(&sim, SEGSIM_US(10));
}

static bool has_strobe(void)
{
    return segsim_info(segsim_part_of(&sim))->bus_pins == SEGSIM_BUS_PINS;
}

static void put_bit(bool bit)
{
    put(SEGSIM_CLK, false);
    put(SEGSIM_DIO, bit);
    put(SEGSIM_CLK, true);
}

static void put_byte(unsigned byte)
{
    for (int bit = 0; bit < 8; bit++)
        put_bit(byte >> bit & 1);
    if (!has_strobe())
        put_bit(true);
}

static void begin_frame(void)
{
    put(has_strobe() ? SEGSIM_STB : SEGSIM_DIO, false);
}

static void end_frame(void)
{
    if (!has_strobe())
        put_bit(false);
    put(has_strobe() ? SEGSIM_STB : SEGSIM_DIO, true);
}

static void send_data(void)
{
    put_byte(0xc0);
    put_byte(0x5b);
    end_frame();
}

static void send_frame(void)
{
    begin_frame();
    send_data();
}

static void power_on(segsim_part part, int when, void (*what)(void))
{
    assert_null(segsim_init(&sim, &(segsim_config){.chip = part, .pullup_ohms = 4700}));
    segsim_wait(&sim, SEGSIM_MS(300));
    watch = (collision_watch){0};
    has_collided = interrupted_a_frame = false;
    drives = 0;
    interrupt_at = when;
    handler = what;
}

static const segsim_part parts[] = {SEGSIM_ET6202, SEGSIM_ET1651};

static void frame_inside_a_frame_collides_and_one_between_does_not(void **state)
{
    (void)state;
    for (int part = 0; part < 2; part++) {
        power_on(parts[part], NEVER, NULL);
        send_frame();
        assert_false(has_collided);
        int drives_in_a_frame = drives;
        for (int when = 0; when <= drives_in_a_frame; when++) {
            power_on(parts[part], when, send_frame);
            send_frame();
            send_frame();
            assert_int_equal(interrupted_a_frame, when % drives_in_a_frame != 0);
            bool looks_handed_over = !has_strobe() && when == 2; /* see collision.h */
            assert_int_equal(has_collided, interrupted_a_frame && !looks_handed_over);
            if (has_collided)
                assert_int_not_equal(watch.intruder.context, watch.victim.context);
        }
    }
}

static void frame_may_be_handed_to_an_interrupt(void **state)
{
    (void)state;
    for (int part = 0; part < 2; part++) {
        power_on(parts[part], NEVER, NULL);
        for (int frame = 0; frame < 3; frame++) {
            context = MAIN;
            begin_frame();
            context = INTERRUPT;
            send_data();
        }
        context = MAIN;
        assert_int_equal(segsim_frame_count(&sim), 3);
        assert_false(has_collided);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frame_inside_a_frame_collides_and_one_between_does_not),
        cmocka_unit_test(frame_may_be_handed_to_an_interrupt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
