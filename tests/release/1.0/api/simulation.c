/* segsim.h: an ET6202 on a board, under a push-pull host that takes 5 us for each step. */
#include <segsim/segsim.h>

#include "areas.h"
#include "check.h"

static segsim sim;
static segsim_result result;

static void drive(segsim_pin line, segsim_drive_mode mode)
{
    segsim_drive(&sim, line, mode);
    segsim_wait(&sim, SEGSIM_US(5));
}

static void write_byte(int byte)
{
    for (int bit = 0; bit < 8; bit++) {
        drive(SEGSIM_CLK, SEGSIM_LOW);
        drive(SEGSIM_DIO, byte >> bit & 1 ? SEGSIM_HIGH : SEGSIM_LOW);
        drive(SEGSIM_CLK, SEGSIM_HIGH);
    }
}

static void send(const char *bytes, int count)
{
    drive(SEGSIM_STB, SEGSIM_LOW);
    for (int n = 0; n < count; n++)
        write_byte((uint8_t)bytes[n]);
    drive(SEGSIM_STB, SEGSIM_HIGH);
}

static void power_on(const segsim_config *config)
{
    static const segsim_drive_mode idle[3] = {SEGSIM_HIGH, SEGSIM_HIGH, SEGSIM_HIGH};
    CHECK(!segsim_init(&sim, config));
    CHECK(segsim_driven(&sim, SEGSIM_CLK) == SEGSIM_RELEASE);
    segsim_drive_all(&sim, idle);
    CHECK(segsim_driven(&sim, SEGSIM_STB) == SEGSIM_HIGH);
    segsim_wait_until(&sim, SEGSIM_MS(200));
    CHECK(segsim_now(&sim) == SEGSIM_MS(200));
}

static void show_digits(void)
{
    send("\x00", 1);
    send("\x40", 1);
    send("\xC0\x06\0\xDB\0\x4F\0\x6D\0", 9);
    send("\x8F", 1);
    segsim_wait(&sim, SEGSIM_MS(10));
}

static void begin(void)
{
    segsim_config config = {SEGSIM_ET6202};
    power_on(&config);
    show_digits();
}

static void check_display(void)
{
    char text[197];
    segsim_state state;
    segsim_led lit = {1, 2}, dark = {1, 1};

    begin();
    CHECK(segsim_part_of(&sim) == SEGSIM_ET6202);
    CHECK_TEXT(segsim_board_of(&sim)->name, "default");
    CHECK(segsim_text(&sim, text) == text);
    CHECK_TEXT(text, "12.35");
    CHECK(segsim_shows(&sim, "12.3S") && !segsim_shows(&sim, "1235"));
    CHECK(segsim_is_lit(&sim, lit) && !segsim_is_lit(&sim, dark) && !segsim_is_unknown(&sim, lit));
    segsim_get_state(&sim, &state);
    CHECK(state.ram[2] == 0xDB && state.grids == 4);

    segsim_wait_until(&sim, segsim_scan_frame_end(&sim));
    segsim_ps start_ps = segsim_now(&sim), on_ps = segsim_on_time(&sim, lit);
    CHECK(segsim_slot_end(&sim) == start_ps + SEGSIM_US(512));
    CHECK(segsim_scan_frame_end(&sim) == start_ps + SEGSIM_US(2560));
    CHECK(segsim_next_change(&sim) == start_ps + SEGSIM_US(32));
    segsim_wait(&sim, SEGSIM_US(100));
    /* The bus, GR2 to GR4, SG2 and SG3 are high. */
    CHECK(segsim_pins(&sim) == 0x1877);
    segsim_wait(&sim, SEGSIM_US(2460));
    CHECK(segsim_on_time(&sim, lit) - on_ps == SEGSIM_US(448));

    segsim_power(&sim, false);
    CHECK(!segsim_powered(&sim) && segsim_shows(&sim, ""));
    segsim_power(&sim, true);
    segsim_wait(&sim, SEGSIM_MS(200));
    send("\x8F", 1);
    CHECK(segsim_powered(&sim) && segsim_is_unknown(&sim, lit));
}

static void check_verdict(void)
{
    segsim_config config = {SEGSIM_NO_PART};
    CHECK(has_words(segsim_init(&sim, &config)));
    config.chip = SEGSIM_ET6202;
    power_on(&config);
    CHECK(!segsim_check(&sim, &result) && result.frame_count == 0);

    show_digits();
    CHECK(segsim_check(&sim, &result) && result.ok);
    CHECK(result.failures == 0 && result.finding_count == 0);
    CHECK(!segsim_found(&result, SEGSIM_CRASH));
    CHECK_TEXT(result.text, "12.35");
    CHECK(result.state.duty_sixteenths == 14);
    CHECK(result.frame_count == 4 && segsim_frame_count(&sim) == 4);
    CHECK(result.bus_ps == SEGSIM_US(1460) && result.longest_frame_ps == SEGSIM_US(1085));
    CHECK(result.peak_ma == 150 && result.limit_ma == 250);

    const segsim_margin *margin = result.margins, *end = margin + result.margin_count;
    while (margin < end && margin->rule != SEGSIM_CLK_TO_STB)
        margin++;
    CHECK(margin < end && margin->shortest_ps == SEGSIM_US(5) && margin->limit_ps == SEGSIM_US(1));
    CHECK(margin->at_ps > SEGSIM_MS(200) && margin->at_ps < SEGSIM_MS(202));

    segsim_ps now_ps = segsim_now(&sim);
    segsim_set_site(&sim, 77);
    segsim_report(&sim, SEGSIM_CRASH, "it fell over");
    CHECK(!segsim_check(&sim, &result) && !result.ok && result.failures == 1);
    const segsim_finding *crash = segsim_found(&result, SEGSIM_CRASH);
    CHECK(crash == result.findings && crash->rule == SEGSIM_CRASH && crash->fails);
    CHECK(crash->count == 1 && crash->first_ps == now_ps && crash->site == 77);
    CHECK(strstr(crash->message, "it fell over") && has_words(crash->hint));
}

/* A host of 2.5 V is far too low for a chip at 5 V, which is a warning. */
static bool passes_with_a_low_host(bool strict, uint64_t allowed)
{
    segsim_config config = {SEGSIM_ET6202};
    config.strict = strict;
    config.allowed = allowed;
    CHECK(!segsim_init(&sim, &config));
    segsim_set_host(&sim, 2.5, 45000);
    segsim_wait(&sim, SEGSIM_MS(200));
    show_digits();

    bool ok = segsim_check(&sim, &result);
    const segsim_finding *level = segsim_found(&result, SEGSIM_LOGIC_LEVEL);
    CHECK(level && level->worst == 2500 && level->limit > 2500 && level->fails == !ok);
    return ok;
}

static void check_strictness(void)
{
    CHECK(passes_with_a_low_host(false, 0));
    CHECK(!passes_with_a_low_host(true, 0));
    CHECK(passes_with_a_low_host(true, UINT64_C(1) << SEGSIM_LOGIC_LEVEL));
}

static void check_keys(void)
{
    begin();
    CHECK(segsim_press(&sim, SEGSIM_KEY(1, 2) | SEGSIM_KEY(2, 1)));
    CHECK(!segsim_press(&sim, SEGSIM_KEY(1, 3)) && !segsim_release(&sim, SEGSIM_KEY(1, 3)));
    CHECK(segsim_release(&sim, SEGSIM_KEY(1, 2)));
    CHECK(segsim_pressed(&sim) == 0x10 && segsim_contacts(&sim) == 0x10);
    segsim_wait(&sim, SEGSIM_MS(20));

    CHECK(!segsim_open_frame(&sim));
    drive(SEGSIM_STB, SEGSIM_LOW);
    write_byte(0x42);
    const segsim_frame *open = segsim_open_frame(&sim);
    CHECK(open && open->count == 1 && open->bytes[0] == 0x42);

    int byte = 0;
    drive(SEGSIM_DIO, SEGSIM_PULL_UP);
    for (int bit = 0; bit < 8; bit++) {
        drive(SEGSIM_CLK, SEGSIM_LOW);
        drive(SEGSIM_CLK, SEGSIM_HIGH);
        byte |= segsim_read(&sim, SEGSIM_DIO) << bit;
    }
    drive(SEGSIM_STB, SEGSIM_HIGH);
    CHECK(byte == 0x08 && segsim_check(&sim, &result));
}

static void check_wires(void)
{
    begin();
    CHECK(segsim_next_bus_change(&sim) == SEGSIM_NEVER);
    drive(SEGSIM_DIO, SEGSIM_LOW);
    segsim_drive(&sim, SEGSIM_DIO, SEGSIM_RELEASE);
    segsim_ps rise_ps = segsim_next_bus_change(&sim) - segsim_now(&sim);
    CHECK(rise_ps > 0 && rise_ps < SEGSIM_US(5));

    segsim_glitch(&sim, 0, SEGSIM_US(10));
    segsim_wait(&sim, SEGSIM_US(9));
    CHECK((segsim_pins(&sim) & 7) == 6);
    segsim_wait(&sim, SEGSIM_US(2));
    CHECK((segsim_pins(&sim) & 7) == 7);
}

static void check_own_board(void)
{
    static const segsim_board board = {
        "mine",          0, 1, {{"only", SEGSIM_DIGIT, 0, 0, {{3, 1}, {3, 2}, {3, 3}}}}, 10,
        SEGSIM_KEY(1, 1)};
    segsim_config config = {SEGSIM_ET6202};
    config.board = &board;
    power_on(&config);
    show_digits();
    CHECK(segsim_shows(&sim, "7") && !segsim_press(&sim, SEGSIM_KEY(1, 1)));
    CHECK(segsim_check(&sim, &result) && result.peak_ma == 30);
}

struct seen {
    segsim_frame last;
    int frames, changes;
};

static void on_frame(void *context, segsim *observed, const segsim_frame *frame)
{
    struct seen *log = (struct seen *)context;
    CHECK(observed == &sim);
    log->last = *frame;
    log->frames++;
}

static void on_change(void *context, segsim *observed)
{
    CHECK(observed == &sim);
    ((struct seen *)context)->changes++;
}

static void check_observing(void)
{
    static struct seen log;
    static const segsim_observer bus = {on_frame, on_change, false, &log};
    static const segsim_observer scan = {NULL, on_change, true, &log};

    begin();
    segsim_observe(&sim, &bus);
    segsim_wait(&sim, SEGSIM_MS(10));
    CHECK(log.changes == 0);
    segsim_ps start_ps = segsim_now(&sim);
    send("\xC0\x07", 2);
    CHECK(log.frames == 1 && log.changes >= 32);
    CHECK(log.last.start_ps == start_ps && log.last.end_ps == start_ps + SEGSIM_US(245));
    CHECK(log.last.count == 2 && log.last.sent == 2 && log.last.bytes[1] == 0x07);
    CHECK(log.last.stray_bits == 0 && !log.last.ignored);

    log.changes = 0;
    segsim_observe(&sim, &scan);
    segsim_wait(&sim, SEGSIM_MS(10));
    CHECK(log.changes > 0);

    segsim_observe(&sim, NULL);
    send("\x8F", 1);
    segsim_observe(&sim, &bus);
    segsim_relink(&sim);
    send("\x8F", 1);
    CHECK(log.frames == 1 && segsim_frame_count(&sim) == 7);
}

/* Replays the command 8A, with this long between edges, and returns the verdict. */
static bool replay_command(segsim_ps step_ps, segsim_ps sample_ps)
{
    segsim_config config = {SEGSIM_ET6202};
    config.unknown_history = true;
    CHECK(!segsim_init(&sim, &config));
    segsim_set_sample_period(&sim, sample_ps, false);

    segsim_ps time_ps = SEGSIM_US(10);
    segsim_replay(&sim, 0, 7);
    segsim_replay(&sim, time_ps, 3);
    for (int edge = 0; edge < 16; edge++)
        segsim_replay(&sim, time_ps += step_ps, (0x8A >> edge / 2 & 1) << 1 | edge % 2);
    segsim_replay(&sim, time_ps + SEGSIM_US(10), 7);
    return segsim_check(&sim, &result);
}

static void check_replay(void)
{
    CHECK(replay_command(SEGSIM_US(5), 0));
    CHECK(result.state.duty_sixteenths == 4 && !result.state.grids_known);

    CHECK(!replay_command(SEGSIM_NS(390), 0));
    const segsim_finding *width = segsim_found(&result, SEGSIM_CLK_PULSE_WIDTH);
    CHECK(width && width->worst == SEGSIM_NS(390) && width->limit == SEGSIM_NS(400));
    CHECK(has_words(width->where));

    /* Samples 30 ns apart cannot tell 390 ns from 400. */
    CHECK(replay_command(SEGSIM_NS(390), SEGSIM_NS(30)));
}

void check_simulation(void)
{
    check_display();
    check_verdict();
    check_strictness();
    check_keys();
    check_wires();
    check_own_board();
    check_observing();
    check_replay();
}
