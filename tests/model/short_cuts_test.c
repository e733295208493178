/* The short cuts in wires.c give what the general path gives, on any traffic, legal or not. */
#include "expect.h"

/* The second is never calm, so it always takes the general path. */
static segsim twins[2];
static uint64_t seed;
static int calm_steps, calm_rises;

static unsigned pick(unsigned count)
{
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(seed >> 33) % count;
}

static void begin_step(void)
{
    calm_steps += twins[0].wires.calm != 0;
    calm_rises += twins[0].wires.calm_after_rise != 0;
    twins[1].wires.calm = twins[1].wires.calm_after_rise = 0;
    for (int n = 0; n < 2; n++)
        segsim_set_site(&twins[n], seed);
}

static void compare_lines(void)
{
    assert_int_equal(segsim_pins(&twins[0]), segsim_pins(&twins[1]));
    assert_int_equal(segsim_host_levels(&twins[0]), segsim_host_levels(&twins[1]));
    assert_int_equal(segsim_next_bus_change(&twins[0]), segsim_next_bus_change(&twins[1]));
}

#define BOTH(function, ...)               \
    do {                                  \
        begin_step();                     \
        function(&twins[0], __VA_ARGS__); \
        function(&twins[1], __VA_ARGS__); \
        compare_lines();                  \
    } while (0)

struct habits {
    segsim_drive_mode high[SEGSIM_BUS_PINS];
    segsim_ps step_ps;
};

static void disturb(void)
{
    unsigned kind = pick(4), few = pick(3), mode = pick(4);
    segsim_ps width_ps = NS(1 + pick(900));
    if (kind == 0)
        BOTH(segsim_drive, few, mode);
    else if (kind == 1)
        BOTH(segsim_glitch, few, width_ps);
    else if (kind == 2)
        BOTH(segsim_set_host, few ? 5 : 3.3, 0);
    else
        BOTH(segsim_press, KEY(few + 1, 1));
}

static void set_line(const struct habits *habits, segsim_pin line, segsim_drive_mode mode)
{
    segsim_drive_mode driven = mode == SEGSIM_HIGH ? habits->high[line] : mode;
    segsim_ps wait_ps = pick(10) ? habits->step_ps : NS(pick(3000));
    BOTH(segsim_drive, line, driven);
    if (!pick(50))
        disturb();
    BOTH(segsim_wait, wait_ps);
    if (!pick(4))
        BOTH(segsim_read, SEGSIM_DIO);
}

static void clock_out(const struct habits *habits, segsim_drive_mode data)
{
    set_line(habits, SEGSIM_CLK, SEGSIM_LOW);
    set_line(habits, SEGSIM_DIO, data);
    set_line(habits, SEGSIM_CLK, SEGSIM_HIGH);
}

static void send_random_frame(const struct habits *habits, const segsim_part_info *info)
{
    static const uint8_t commands[2][4] = {{0x42, 0x40, 0xC0, 0x8F}, {0x4F, 0x48, 0x68, 0x6A}};
    segsim_pin framing = info->bus_pins == SEGSIM_BUS_PINS ? SEGSIM_STB : SEGSIM_DIO;
    unsigned which = pick(4), count = 1 + pick(3);

    set_line(habits, SEGSIM_CLK, SEGSIM_HIGH);
    set_line(habits, framing, SEGSIM_LOW);
    for (unsigned n = 0; n < count; n++) {
        unsigned byte = n ? pick(256) : commands[info->has_registers][which];
        for (int bit = 0; bit < 8; bit++)
            clock_out(habits, n && which == 0 ? SEGSIM_RELEASE
                                              : byte >> (info->msb_first ? 7 - bit : bit) & 1);
        if (info->has_ack)
            clock_out(habits, SEGSIM_RELEASE);
    }
    if (framing == SEGSIM_DIO)
        clock_out(habits, SEGSIM_LOW);
    set_line(habits, framing, SEGSIM_HIGH);
}

static void compare_findings(void)
{
    static segsim_result quick, general;
    segsim_check(&twins[0], &quick);
    segsim_check(&twins[1], &general);
    assert_string_equal(quick.text, general.text);
    assert_int_equal(quick.finding_count, general.finding_count);
    for (int n = 0; n < quick.finding_count; n++) {
        assert_string_equal(quick.findings[n].message, general.findings[n].message);
        assert_int_equal(quick.findings[n].count, general.findings[n].count);
        assert_int_equal(quick.findings[n].site, general.findings[n].site);
    }
}

TEST(the_short_cuts_agree_with_the_general_path)
{
    static const double ohms[] = {10000, 1000, 47000, SEGSIM_NO_PULLUP}, picofarads[] = {100, 1};
    static const int steps_ns[] = {20, 40, 100, 1000, 5000};

    for (int run = 0; run < 400; run++) {
        seed = (uint64_t)run;
        segsim_config config = {.chip = 1 + run % (SEGSIM_PART_END - 1)};
        struct habits habits = {.step_ps = NS(steps_ns[pick(COUNT(steps_ns))])};
        config.pullup_ohms = ohms[pick(COUNT(ohms))];
        config.capacitance_pf = picofarads[pick(COUNT(picofarads))];
        for (int line = 0; line < SEGSIM_BUS_PINS; line++)
            habits.high[line] = SEGSIM_HIGH + pick(3);

        BOTH(segsim_init, &config);
        BOTH(segsim_wait, MS(250));
        for (int frame = 0; frame < 4; frame++)
            send_random_frame(&habits, segsim_info(config.chip));
        compare_findings();
    }
    assert_true(calm_steps > 100000 && calm_rises > 5000);
}

/* An ACK that falls while CLK is high is a START, so one edge ends a frame and begins another. */
TEST(dio_is_let_go_when_a_late_ack_restarts_the_frame)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_bits(0x8F, 0, 7);
    play("c0dz 5us c1 5us c0 50ns c1 5us");
    for (int clock = 0; clock < 4; clock++) {
        assert_true(segsim_pins(sim) & 1 << SEGSIM_DIO);
        play("c0 5us cz 5us");
    }
}
