/*
 * Drives seeded random traffic through the public API, and prints a digest of all that can be seen.
 * scripts/mutate runs it on the original and on each survivor: one that differs is not equivalent.
 *
 *     differential                 a line for each seed, with its digest
 *     differential SEED [COUNT]    all that was done and seen from that seed on, for diff
 *
 * A host drives one simulation. An analyser on its bus feeds a second one, as a capture.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "digest.h"
#include "tests/properties/faults.h"
#include "tests/properties/traffic.h"

enum { SEEDS = 2600 };

static uint64_t seed;

static int below(int count)
{
    return pick(&seed, count);
}

static bool one_in(int count)
{
    return below(count) == 0;
}

#define ONE_OF(...) \
    ((const int[]){__VA_ARGS__})[below(sizeof((const int[]){__VA_ARGS__}) / sizeof(int))]

/* Round times meet the limits, and each other, exactly. */
static segsim_ps short_time(void)
{
    return SEGSIM_NS(one_in(4) ? below(3000)
                               : ONE_OF(0, 10, 30, 50, 100, 200, 300, 400, 500, 1000, 2000, 5000));
}

static segsim_ps long_time(void)
{
    return SEGSIM_US(one_in(3) ? below(60000) : 1000 * ONE_OF(1, 2, 5, 10, 20, 50, 100, 200, 1000));
}

static segsim driven, captured;
static const struct bus_spec *spec;

static struct {
    segsim_drive_mode high, released;
    segsim_ps half_ps; /* of a clock cycle */
    int slips;         /* one change of a line in so many goes wrong, or 0 */
} host;

static struct analyser {
    segsim_ps begins_ps, period_ps;
    segsim_ps sample_ps; /* the next, */
    uint32_t levels;     /* and what it will show */
} analyser;

static void take_sample(void)
{
    if (analyser.sample_ps >= analyser.begins_ps)
        segsim_replay(&captured, analyser.sample_ps, analyser.levels);
}

static void on_change(void *context, segsim *sim)
{
    segsim_ps now_ps = segsim_now(sim), period_ps = analyser.period_ps;
    (void)context;
    if (now_ps > analyser.sample_ps) {
        take_sample();
        analyser.sample_ps = period_ps ? (now_ps + period_ps - 1) / period_ps * period_ps : now_ps;
    }
    analyser.levels = segsim_pins(sim);
    DIGEST(now_ps);
    DIGEST(analyser.levels);
}

static void on_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)context;
    digest_frame(segsim_part_of(sim), frame);
}

static void pass_time(segsim_ps duration_ps)
{
    segsim_wait(&driven, duration_ps);
}

static void drive(segsim_pin line, segsim_drive_mode mode)
{
    segsim_set_site(&driven, (uint64_t)below(1000));
    DIGEST(line);
    DIGEST(mode);
    segsim_drive(&driven, line, mode);
    digest_bus(&driven);
}

static void make_noise(void)
{
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    segsim_pin line = (segsim_pin)below(SEGSIM_BUS_PINS);
    switch (below(12)) {
    case 0:
        for (int n = 0; n < SEGSIM_BUS_PINS; n++)
            modes[n] = one_in(3) ? segsim_driven(&driven, n) : (segsim_drive_mode)below(4);
        segsim_drive_all(&driven, modes);
        break;
    case 1:
        DIGEST(segsim_read(&driven, (segsim_pin)below(SEGSIM_WIDE_PIN_COUNT + 2)));
        break;
    case 2:
    case 3:
        DIGEST(segsim_read(&driven, line));
        break;
    case 4:
        if (segsim_next_bus_change(&driven) - segsim_now(&driven) < SEGSIM_MS(1))
            segsim_wait_until(&driven, segsim_next_bus_change(&driven));
        return;
    default:
        drive(line, one_in(3) ? SEGSIM_LOW : (segsim_drive_mode)below(4));
    }
    pass_time(short_time());
}

/* Frames of any bytes, from a host that may slip */

static void step(segsim_pin line, segsim_drive_mode mode, segsim_ps then_ps)
{
    int slip = host.slips && one_in(host.slips) ? below(4) : -1;
    if (slip != 0)
        drive(line, slip == 1 ? (segsim_drive_mode)below(4) : mode);
    pass_time(slip == 2 ? short_time() : then_ps);
    if (slip == 3)
        make_noise();
}

static void clock_bit(segsim_drive_mode data, bool reads)
{
    int read_at = reads ? ONE_OF(0, 1, 1, 1, 2) : -1;
    step(SEGSIM_CLK, SEGSIM_LOW, host.half_ps / 2);
    step(SEGSIM_DIO, data, host.half_ps / 2);
    if (read_at == 0)
        DIGEST(segsim_read(&driven, SEGSIM_DIO));
    step(SEGSIM_CLK, host.high, host.half_ps);
    if (read_at == 1)
        DIGEST(segsim_read(&driven, SEGSIM_DIO));
}

/* A negative byte is the chip's to send. */
static void clock_byte(int byte, int bits)
{
    for (int bit = 0; bit < bits; bit++) {
        bool one = byte >= 0 && byte >> (spec->msb_first ? 7 - bit : bit) & 1;
        clock_bit(byte < 0 ? host.released : one ? host.high : SEGSIM_LOW, byte < 0);
    }
    if (spec->has_ack && bits == 8)
        clock_bit(host.released, true);
}

static int any_command(void)
{
    if (one_in(6))
        return below(256);
    if (spec->has_registers != one_in(20))
        return ONE_OF(0x48, 0x48, 0x4F, 0x49, 0x68, 0x68, 0x6A, 0x6C, 0x6E);
    return ONE_OF(below(4), 0x40, 0x42, 0x44, 0x80, 0x88 + below(8), 0xC0, 0xC0 + below(16));
}

static void send_frame(int command, int count, int fill)
{
    bool reads = spec->has_registers ? (command & 0xF9) == 0x49 : (command & 0xC3) == 0x42;
    segsim_pin framing = spec->has_stb ? SEGSIM_STB : SEGSIM_DIO;

    step(framing, SEGSIM_LOW, host.half_ps);
    clock_byte(command, host.slips && one_in(10) ? below(8) : 8);
    for (int n = 0; n < count; n++) {
        int byte = fill >= 0 ? fill : ONE_OF(0, 0x01, 0x06, 0x3F, 0x5B, 0xFF, below(256));
        clock_byte(reads ? -1 : byte, host.slips && one_in(20) ? below(8) : 8);
    }
    if (!spec->has_stb && !(host.slips && one_in(10)))
        clock_bit(SEGSIM_LOW, false);
    step(framing, host.high, host.half_ps);
}

static void send_any_frame(void)
{
    int command = any_command();
    int usual = spec->has_registers ? 1
                : command >= 0xC0   ? below(spec->ram_bytes + 2)
                : command == 0x42   ? spec->key_bytes
                                    : 0;
    send_frame(command, one_in(8) ? ONE_OF(0, 1, 2, 3, 6, 34) : usual, -1);
}

/* Blanks and rewrites the first digit, or the whole display, as a flickering driver does. */
static void blink(void)
{
    segsim_ps times_ps[] = {long_time() / ONE_OF(1, 10), long_time()};
    bool by_switch = one_in(3);
    for (int n = below(12); n >= 0; n--) {
        if (!by_switch)
            send_frame(spec->has_registers ? 0x68 : 0xC0, 1, n % 2 ? 0 : ONE_OF(7, 7, 7, 7, 6, 63));
        else if (spec->has_registers)
            send_frame(0x48, 1, n % 2 ? 0 : 1);
        else
            send_frame(n % 2 ? 0x80 : 0x8F, 0, 0);
        pass_time(times_ps[n % 2]);
    }
}

/* Traffic that keeps to the datasheet, but for the faults that are planted in it */

static void play_traffic(void)
{
    static struct waveform wave;
    struct slack slack = {.least_ns = ONE_OF(0, 1, 600, 1700, 5000)};
    slack.most_ns = ONE_OF(0, 0, 3000);
    traffic_make(&wave, spec->part, slack, seed);
    for (int faults = ONE_OF(0, 0, 1, 1, 4); faults > 0; faults--) {
        enum fault fault = (enum fault)below(FAULT_KINDS);
        fault_plant(&wave, fault, below(wave.count), &seed);
    }
    segsim_ps start_ps = segsim_now(&driven) - SEGSIM_MS(200);
    for (const struct event *at = wave.events; at < wave.events + wave.count; at++) {
        segsim_wait_until(&driven, start_ps + at->time_ps);
        if (at->line == HOST_READS)
            DIGEST(segsim_read(&driven, SEGSIM_DIO));
        else
            drive(at->line, at->released ? host.released : at->high ? host.high : SEGSIM_LOW);
    }
    pass_time(host.half_ps);
}

/* All else that can happen */

static void move_keys(void)
{
    uint64_t keys = 0;
    for (int n = 0; n < 4; n++)
        keys |= UINT64_C(1) << below(SEGSIM_KEY_ROWS * SEGSIM_KEY_COLUMNS);
    if (!one_in(10))
        keys &= segsim_info(spec->part)->keys;
    DIGEST(one_in(3) ? segsim_release(&driven, segsim_pressed(&driven))
                     : segsim_press(&driven, keys));
    if (one_in(2))
        DIGEST(segsim_press(&captured, keys));
}

static void disturb(void)
{
    segsim_ps time_ps = short_time();
    double volts = ONE_OF(0, 18, 33, 50, 120) / 10.0;
    switch (below(4)) {
    case 0:
        segsim_power(&driven, false);
        pass_time(time_ps);
        segsim_power(&driven, !one_in(5));
        break;
    case 1:
        segsim_glitch(&driven, (unsigned)below(12), time_ps);
        break;
    case 2:
        segsim_set_host(&driven, volts, ONE_OF(0, 1000, 50000));
        break;
    default:
        analyser.period_ps /= 2;
        segsim_set_sample_period(&captured, analyser.period_ps, one_in(2));
    }
}

static void watch_the_scan(void)
{
    for (int n = below(40); n > 0 && segsim_next_change(&driven) != SEGSIM_NEVER; n--) {
        segsim_wait_until(&driven, segsim_next_change(&driven));
        DIGEST(segsim_wide_pins(&driven));
        digest_bus(&driven);
    }
}

static void act(void)
{
    int action = below(20);
    DIGEST(action);
    if (action < 10)
        send_any_frame();
    else if (action < 13)
        pass_time(long_time());
    else if (action < 15)
        move_keys();
    else if (action == 15)
        watch_the_scan();
    else if (action == 16)
        blink();
    else if (action == 17)
        digest_display(&driven);
    else if (host.slips && action == 18)
        disturb();
    else if (host.slips)
        for (int n = below(40); n > 0; n--)
            make_noise();
}

static void choose_board(segsim_board *board, segsim_part part)
{
    int count = 1;
    while (segsim_board_name(count))
        count++;
    while (segsim_board_builtin(board, part, segsim_board_name(one_in(3) ? 0 : below(count))))
        continue;
    digest_text("board", board->name);
    board->no_diodes |= one_in(3);
    board->bounce_ps = SEGSIM_US(ONE_OF(0, 0, 800, 5000));
    board->segment_ma = ONE_OF(0, 10, 10, 25, 40);
}

static segsim_config choose_config(segsim_part part, const segsim_board *board)
{
    segsim_config config = {.chip = part, .board = board, .seed = seed};
    config.corner = (segsim_corner)below(3);
    config.vdd_volts = ONE_OF(0, 0, 0, 33, 45) / 10.0;
    config.host_volts = ONE_OF(0, 0, 0, 0, 33, 50) / 10.0;
    config.pullup_ohms = ONE_OF(0, 0, -1, 100, 1000, 1000, 4700, 47000);
    config.capacitance_pf = ONE_OF(0, 0, 1, 20, 20, 470, 10000);
    config.unknown_history = one_in(4);
    config.strict = one_in(4);
    config.allowed = (uint64_t)one_in(4) << SEGSIM_PARTIAL_BYTE;
    config.waived = UINT64_C(1) << below(64);
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (segsim_reading_applies(reading, part) && one_in(6))
            config.readings |= 1U << reading;
    return config;
}

static bool set_up(segsim_part part)
{
    static segsim_board board;
    static const segsim_observer relay = {.frame = on_frame, .change = on_change},
                                 listener = {.frame = on_frame};

    spec = bus_spec_of(part);
    digest_text("part", segsim_info(part)->label);
    choose_board(&board, part);
    segsim_config config = choose_config(part, &board);
    const char *wrong = segsim_init(&driven, &config);
    digest_text("wrong", wrong);
    config.unknown_history = one_in(2);
    if (wrong || segsim_init(&captured, &config))
        return false;
    segsim_observe(&driven, &relay);
    segsim_observe(&captured, &listener);

    host.high = (segsim_drive_mode)ONE_OF(SEGSIM_HIGH, SEGSIM_HIGH, SEGSIM_RELEASE, SEGSIM_PULL_UP);
    host.released = one_in(2) ? host.high : (segsim_drive_mode)(SEGSIM_RELEASE + below(2));
    host.half_ps = one_in(3) ? short_time() : SEGSIM_US(ONE_OF(1, 2, 5, 5, 100));
    host.slips = ONE_OF(0, 0, 1000, 200, 30);

    analyser = (struct analyser){.levels = segsim_pins(&driven)};
    analyser.period_ps = host.half_ps * ONE_OF(0, 0, 0, 5, 25, 50, 70, 97, 100, 130, 210) / 100;
    analyser.begins_ps = one_in(4) ? SEGSIM_MS(200) + below(100) * host.half_ps : 0;
    DIGEST(analyser.period_ps);
    if (one_in(2))
        segsim_set_sample_period(&captured, analyser.period_ps, one_in(3));
    return true;
}

static void try_seed(int number)
{
    seed = (uint64_t)number;
    if (!set_up((segsim_part)(1 + seed % (SEGSIM_PART_END - 1))))
        return;
    pass_time(one_in(5) ? long_time() / ONE_OF(1, 1000) : SEGSIM_MS(200));
    if (one_in(3))
        play_traffic();
    /* A period that has to be estimated is known only after some traffic. */
    if (analyser.period_ps || one_in(2))
        segsim_set_sample_period(&captured, analyser.period_ps, one_in(2));
    /* A finding tells only of its first and worst breach, so many runs are short. */
    for (int actions = ONE_OF(0, 1, 2, 4, 8, 16); actions > 0; actions--) {
        act();
        if (one_in(8))
            digest_result(&driven);
    }
    take_sample();
    pass_time(one_in(2) ? long_time() : 0);
    segsim_wait_until(&captured, segsim_now(&driven));
    digest_display(&driven);
    digest_result(&driven);
    digest_text("next", "the capture");
    digest_bus(&captured);
    digest_result(&captured);
}

int main(int argc, char **argv)
{
    digest_aloud = argc > 1;
    int first = digest_aloud ? (int)strtol(argv[1], NULL, 10) : 0;
    int count = argc > 2 ? (int)strtol(argv[2], NULL, 10) : digest_aloud ? 1 : SEEDS;

    for (int number = first; number - first < count; number++) {
        try_seed(number);
        /* At once, so that whoever compares can stop at the first difference. */
        printf("%d %016" PRIx64 "\n", number, digest_end());
        fflush(stdout);
    }
    return 0;
}
