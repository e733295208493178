#include "rtl_cosim/lockstep/traffic.h"

#include <limits.h>
#include <stdlib.h>

/* What a frame's length is counted from. */
typedef enum length_base { NONE, RAM, KEYS } length_base;

/* A kind of frame: a first byte, and then from `least_bytes` to `base` + `most_bytes` more. */
typedef struct frame_kind {
    unsigned weight;
    uint8_t command, command_noise; /* the noise bits are random */
    uint8_t data, data_noise;
    unsigned least_bytes;
    length_base base; /* with KEYS, the bytes are read */
    unsigned most_bytes;
} frame_kind;

/* clang-format off */
static const frame_kind addressed_kinds[] = {
    /*   command     data        bytes */
    { 2, 0x00, 0x03, 0x00, 0x00, 0, NONE, 0}, /* display mode */
    {10, 0x40, 0x04, 0x00, 0xFF, 0, NONE, 1}, /* write, at a fixed or a rising address */
    { 8, 0x42, 0x04, 0x00, 0x00, 0, KEYS, 2}, /* read keys, and past them */
    {14, 0x88, 0x07, 0x00, 0x00, 0, NONE, 0}, /* display on */
    { 2, 0x80, 0x07, 0x00, 0x00, 0, NONE, 0}, /* display off */
    { 6, 0xC0, 0x00, 0x00, 0xFF, 0, RAM,  2}, /* fill the RAM, and past it */
    {12, 0xC0, 0x0F, 0x00, 0xFF, 0, NONE, 3}, /* any address */
    { 6, 0x00, 0xFF, 0x00, 0xFF, 0, NONE, 3}, /* anything */
    {0},
};

static const frame_kind register_kinds[] = {
    /*   command     data        bytes */
    {10, 0x48, 0x00, 0x01, 0x78, 1, NONE, 1}, /* enable, in 7- or 8-segment mode */
    { 3, 0x48, 0x00, 0x04, 0x79, 1, NONE, 1}, /* sleep */
    { 2, 0x48, 0x00, 0x00, 0x78, 1, NONE, 1}, /* disable */
    { 2, 0x48, 0x00, 0x00, 0xFF, 0, NONE, 2}, /* any parameter */
    {20, 0x68, 0x06, 0x00, 0xFF, 0, NONE, 2}, /* a digit */
    { 8, 0x4F, 0x00, 0x00, 0x00, 0, KEYS, 2}, /* read the key, and past it */
    { 4, 0x49, 0x06, 0x00, 0x00, 0, KEYS, 2}, /* any of TM1650's four ways to do so */
    { 3, 0x48, 0x27, 0x00, 0xFF, 0, NONE, 2}, /* the neighbours of real commands */
    { 4, 0x00, 0xFF, 0x00, 0xFF, 0, NONE, 3}, /* anything */
    {0},
};

enum { ENABLE_BIT = 0x01 }; /* of command 48's data */

static const struct command_frames {
    const frame_kind *kinds;
    frame_kind key_trial; /* leaves the keys scanned, and the chip asleep if it can sleep */
} command_frames[] = {
    [ADDRESSED_COMMANDS] = {addressed_kinds, {0, 0x80, 0x0F, 0x00, 0x00, 0, NONE, 0}},
    [REGISTER_COMMANDS]  = {register_kinds,  {0, 0x48, 0x00, 0x04, 0x79, 1, NONE, 1}},
};
/* clang-format on */

/* How often things happen: one time in so many. */
enum {
    NEVER = 0,
    NEW_PACE_ODDS = 32,    /* of frames */
    NOISE_ODDS = 40,       /* of frames */
    CUT_ODDS = 12,         /* of frames */
    NO_START_ODDS = 40,    /* of frames */
    NO_STOP_ODDS = 20,     /* of frames */
    EARLY_EDGE_ODDS = 2,   /* of STARTs and STOPs, where there is no ACK */
    LATE_RISE_ODDS = 2,    /* of key reads on two wires */
    KEY_TRIAL_ODDS = 2000, /* of frames */
    ROLLOVER_ODDS = 100,   /* of frames, where the keys are on the grids */
    IDLE_ODDS = 100,       /* of pauses */
    LONG_IDLE_ODDS = 1000, /* of pauses */
    MID_FRAME_ODDS = 200,  /* of all edges */
    POWER_OFF_ODDS = 400,  /* of the times that the supply may change */
    POWER_ON_ODDS = 2,     /* of those times */
    ANY_KEY_ODDS = 8,      /* of key changes */
};

/*
 * What holds for a run of frames. Some faults show only while little changes, and some only when
 * much does. Pauses are in oscillator clocks, so that every corner gets the same traffic per scan.
 */
typedef struct pace {
    unsigned pause_clocks; /* the most between frames */
    unsigned key_odds;
    unsigned aim_odds;       /* of the edges at which a frame or a byte takes effect */
    unsigned mid_frame_odds; /* of all edges: a long wait, and perhaps a change of keys or supply */
    segsim_ps step_ps;       /* the most between edges */
    segsim_drive_mode data_high;
} pace;

static const pace undisturbed = {.aim_odds = NEVER,
                                 .mid_frame_odds = NEVER,
                                 .step_ps = SEGSIM_US(6),
                                 .data_high = SEGSIM_RELEASE};

enum { NO_CLOCK = INT_MAX };

typedef struct traffic {
    segsim *sim;
    lockstep *pair;
    const part_spec *spec;
    uint64_t keys; /* those that the part has and the board fits */
    uint64_t frames;
    unsigned short random[3];
    segsim_ps clock_ps; /* about one oscillator clock */
    pace pace;
    /* Clocks of the frame under way, from 0. The last two may be NO_CLOCK. */
    unsigned clock, cut_clock, late_rise_clock;
} traffic;

/* POSIX fixes nrand48()'s sequence, so a seed gives the same traffic everywhere. */
static unsigned below(traffic *host, unsigned limit)
{
    return (unsigned)((uint64_t)nrand48(host->random) * limit >> 31);
}

static bool one_in(traffic *host, unsigned odds)
{
    return odds != NEVER && below(host, odds) == 0;
}

#define PICK(host, choices) (choices)[below(host, sizeof(choices) / sizeof *(choices))]

static bool is_over(const traffic *host)
{
    return segsim_frame_count(host->sim) >= host->frames || lockstep_mismatch(host->pair);
}

/* Time */

static void wait_clocks(traffic *host, unsigned most)
{
    segsim_wait(host->sim, host->clock_ps * below(host, most * 64) / 64);
}

/* Mostly the very instant, and otherwise a picosecond to either side. */
static void wait_for(traffic *host, segsim_ps time_ps)
{
    if (time_ps != SEGSIM_NEVER)
        segsim_wait_until(host->sim, time_ps + (one_in(host, 2) ? 0 : (int)below(host, 3) - 1));
}

static void wait_for_clock(traffic *host)
{
    lockstep_follow(host->pair, host->sim);
    wait_for(host, reference_next_clock(lockstep_reference(host->pair)));
}

/* Waits for an oscillator edge: the next, one that moves a pin, or one as a key scan may end. */
static void wait_for_scan_edge(traffic *host)
{
    segsim_ps frame_end_ps = segsim_scan_frame_end(host->sim);
    if (frame_end_ps == SEGSIM_NEVER || one_in(host, 2)) {
        wait_for_clock(host);
    } else if (one_in(host, 2)) {
        for (unsigned changes = 1 + below(host, 4); changes; changes--)
            wait_for(host, segsim_next_change(host->sim));
    } else {
        segsim_wait_until(host->sim, frame_end_ps - host->clock_ps * below(host, 5) - 2);
        wait_for_clock(host);
    }
}

/* Where the keys are on the grids, their scan begins with GR1 high and the other three low. */
static void wait_for_grid_strobes(traffic *host)
{
    for (unsigned clocks = host->spec->scan_clocks;
         clocks && (segsim_pins(host->sim) >> SEGSIM_GR1 & 0xF) != 1; clocks--)
        segsim_wait(host->sim, host->clock_ps);
}

/* The keys and the supply */

/* One of these keys, or none if there are none. */
static uint64_t one_of(traffic *host, uint64_t keys)
{
    for (unsigned skip = below(host, (unsigned)__builtin_popcountll(keys)); skip; skip--)
        keys &= keys - 1;
    return keys & -keys;
}

static void release_all(traffic *host)
{
    segsim_release(host->sim, segsim_pressed(host->sim));
}

static void move_keys(traffic *host)
{
    if (one_in(host, 2))
        release_all(host);
    if (one_in(host, 3))
        return;

    /* Now and then it is any key that any part has, so that the board must refuse some. */
    uint64_t every_key = (SEGSIM_KEY(SEGSIM_KEY_ROWS, SEGSIM_KEY_COLUMNS) << 1) - 1;
    uint64_t key = one_of(host, one_in(host, ANY_KEY_ODDS) ? every_key : host->keys);
    if (key & segsim_pressed(host->sim))
        segsim_release(host->sim, key);
    else if (key)
        lockstep_press(host->pair, host->sim, key);

    /* ET6226 and TM1650 have codes for KS1 and KS2 together. */
    if (one_in(host, 8)) {
        int column = 1 + (int)below(host, SEGSIM_KEY_COLUMNS);
        lockstep_press(host->pair, host->sim, SEGSIM_KEY(1, column) | SEGSIM_KEY(2, column));
    }
}

static void maybe_change_keys_or_supply(traffic *host)
{
    bool powered = segsim_powered(host->sim);
    if (one_in(host, host->pace.key_odds))
        move_keys(host);
    if (one_in(host, powered ? POWER_OFF_ODDS : POWER_ON_ODDS))
        segsim_power(host->sim, !powered);
}

static void pause_between_frames(traffic *host)
{
    wait_clocks(host, host->pace.pause_clocks);
    if (one_in(host, host->pace.aim_odds))
        wait_for_scan_edge(host);
    maybe_change_keys_or_supply(host);

    /* The model skips whole scans only once it has taken four of them one by one. */
    if (one_in(host, LONG_IDLE_ODDS))
        wait_clocks(host, 40 * host->spec->scan_clocks);
    else if (one_in(host, IDLE_ODDS))
        wait_clocks(host, 4 * host->spec->scan_clocks);
}

static void change_pace(traffic *host)
{
    static const unsigned pause_clocks[] = {1, 8, 64, 512};
    static const unsigned key_odds[] = {1, 4, 16, 64};
    static const unsigned aim_odds[] = {2, 32, 32, 256};
    /* In the shortest steps the host outruns the chip's own delay on DIO, and the pull-up. */
    static const segsim_ps step_ps[] = {SEGSIM_NS(40), SEGSIM_NS(300), SEGSIM_NS(800),
                                        SEGSIM_US(3),  SEGSIM_US(3),   SEGSIM_US(6)};
    pace *next = &host->pace;
    next->pause_clocks = PICK(host, pause_clocks);
    next->key_odds = PICK(host, key_odds);
    next->aim_odds = PICK(host, aim_odds);
    next->mid_frame_odds = MID_FRAME_ODDS;
    next->step_ps = PICK(host, step_ps);
    next->data_high =
        next->step_ps > SEGSIM_US(1) && one_in(host, 2) ? SEGSIM_RELEASE : SEGSIM_HIGH;
}

/* The bus */

/* A step is whole tens of nanoseconds, so that edges also meet the ends of DIO's delays. */
static void step(traffic *host)
{
    unsigned tens = (unsigned)(host->pace.step_ps / SEGSIM_NS(10));
    segsim_wait(host->sim, SEGSIM_NS(10) * (tens - below(host, tens / 2 + 1)));
    if (one_in(host, host->pace.mid_frame_odds)) {
        wait_for_scan_edge(host);
        maybe_change_keys_or_supply(host);
    }
}

static void drive_now(traffic *host, segsim_pin line, segsim_drive_mode mode)
{
    if (!is_over(host))
        segsim_drive(host->sim, line, mode);
}

static void drive(traffic *host, segsim_pin line, segsim_drive_mode mode)
{
    step(host);
    drive_now(host, line, mode);
}

/* For an edge that takes effect, and so is worth aiming at the oscillator. */
static void drive_aimed(traffic *host, segsim_pin line, segsim_drive_mode mode)
{
    step(host);
    if (one_in(host, host->pace.aim_odds))
        wait_for_scan_edge(host);
    drive_now(host, line, mode);
}

/*
 * DIO is low as CLK falls, and rises only once CLK is high again. A chip that is sending its key
 * code takes that for its own slow rise, unless DIO has moved in between.
 */
static void clock_late_rise(traffic *host)
{
    drive(host, SEGSIM_CLK, SEGSIM_LOW);
    if (one_in(host, 3)) {
        drive(host, SEGSIM_DIO, host->pace.data_high);
        drive(host, SEGSIM_DIO, SEGSIM_LOW);
    }
    drive(host, SEGSIM_CLK, SEGSIM_HIGH);
    drive(host, SEGSIM_DIO, host->pace.data_high);
}

static void clock_bit(traffic *host, segsim_drive_mode data, bool ends_byte)
{
    unsigned clock = host->clock++;
    if (clock >= host->cut_clock)
        return;
    if (clock == host->late_rise_clock) {
        clock_late_rise(host);
        return;
    }
    drive(host, SEGSIM_CLK, SEGSIM_LOW);
    drive_now(host, SEGSIM_DIO, clock + 1 == host->late_rise_clock ? SEGSIM_LOW : data);
    (ends_byte ? drive_aimed : drive)(host, SEGSIM_CLK, SEGSIM_HIGH);
}

static void clock_byte(traffic *host, uint8_t byte, bool reads)
{
    for (int n = 0; n < 8; n++) {
        bool high = byte >> (host->spec->msb_first ? 7 - n : n) & 1;
        segsim_drive_mode data = high ? host->pace.data_high : SEGSIM_LOW;
        clock_bit(host, reads ? SEGSIM_RELEASE : data, n == 7);
    }
    if (host->spec->has_ack)
        clock_bit(host, one_in(host, 8) ? SEGSIM_LOW : SEGSIM_RELEASE, false);
}

/* With no ACK to wait for, a START or a STOP can come while a byte's eighth clock is still high. */
static bool comes_early(traffic *host)
{
    return !host->spec->has_ack && one_in(host, EARLY_EDGE_ODDS);
}

static void begin_frame(traffic *host)
{
    if (host->spec->bus_pins == SEGSIM_BUS_PINS) {
        drive_aimed(host, SEGSIM_STB, SEGSIM_LOW);
        return;
    }
    if (segsim_open_frame(host->sim) && !comes_early(host))
        drive(host, SEGSIM_CLK, SEGSIM_LOW);
    drive(host, SEGSIM_DIO, host->pace.data_high);
    drive(host, SEGSIM_CLK, SEGSIM_HIGH);
    drive_aimed(host, SEGSIM_DIO, SEGSIM_LOW);
}

static void end_frame(traffic *host)
{
    if (host->spec->bus_pins == SEGSIM_BUS_PINS) {
        if (one_in(host, 4))
            drive(host, SEGSIM_CLK, SEGSIM_LOW);
        drive(host, SEGSIM_STB, SEGSIM_HIGH);
        return;
    }
    if (!comes_early(host)) {
        drive(host, SEGSIM_CLK, SEGSIM_LOW);
        drive(host, SEGSIM_DIO, SEGSIM_LOW);
        drive(host, SEGSIM_CLK, SEGSIM_HIGH);
    }
    drive(host, SEGSIM_DIO, host->pace.data_high);
}

static const frame_kind *any_kind(traffic *host)
{
    const frame_kind *chosen = command_frames[host->spec->commands].kinds;
    unsigned total = 0;
    for (const frame_kind *each = chosen; each->weight; each++)
        total += each->weight;
    for (unsigned rest = below(host, total); rest >= chosen->weight; chosen++)
        rest -= chosen->weight;
    return chosen;
}

static unsigned any_length(traffic *host, const frame_kind *kind)
{
    const int base[] = {[NONE] = 0, [RAM] = host->spec->ram_bytes, [KEYS] = host->spec->key_bytes};
    unsigned most = (unsigned)base[kind->base] + kind->most_bytes;
    return kind->least_bytes + below(host, most - kind->least_bytes + 1);
}

static uint8_t with_noise(traffic *host, uint8_t byte, uint8_t noise)
{
    return (uint8_t)(byte ^ (below(host, 256) & noise));
}

static void clock_bytes(traffic *host, const frame_kind *kind, unsigned bytes)
{
    host->clock = 0;
    clock_byte(host, with_noise(host, kind->command, kind->command_noise), false);
    for (; bytes; bytes--)
        clock_byte(host, with_noise(host, kind->data, kind->data_noise), kind->base == KEYS);
}

static void send_whole_frame(traffic *host, const frame_kind *kind)
{
    host->cut_clock = host->late_rise_clock = NO_CLOCK;
    begin_frame(host);
    clock_bytes(host, kind, any_length(host, kind));
    end_frame(host);
}

static void send_any_frame(traffic *host)
{
    const frame_kind *kind = any_kind(host);
    unsigned bytes = any_length(host, kind);
    unsigned byte_clocks = host->spec->has_ack ? 9 : 8;
    bool two_wire_read = host->spec->has_ack && kind->base == KEYS;
    host->cut_clock = one_in(host, CUT_ODDS) ? below(host, byte_clocks * (bytes + 1)) : NO_CLOCK;
    /* Any clock from the command's ACK on. */
    host->late_rise_clock =
        two_wire_read && one_in(host, LATE_RISE_ODDS) ? 8 + below(host, 9 * bytes + 1) : NO_CLOCK;

    /* Only bytes that come with no START show whether the last STOP closed its frame. */
    if (!one_in(host, NO_START_ODDS))
        begin_frame(host);
    clock_bytes(host, kind, bytes);
    if (!one_in(host, NO_STOP_ODDS))
        end_frame(host);
}

/* Any line, any way, and often two in one instant. */
static void send_noise(traffic *host)
{
    for (unsigned edges = below(host, 40); edges; edges--) {
        if (!one_in(host, 4))
            step(host);
        segsim_pin line = (segsim_pin)below(host, (unsigned)host->spec->bus_pins);
        drive_now(host, line, one_in(host, 2) ? SEGSIM_LOW : host->pace.data_high);
    }
}

static void scan_keys_until_sure(traffic *host)
{
    frame_kind trial = command_frames[host->spec->commands].key_trial;
    if (host->spec->keys_need_enable) {
        trial.data |= ENABLE_BIT;
        trial.data_noise &= (uint8_t)~ENABLE_BIT;
    }
    send_whole_frame(host, &trial);
    /* The scan under way, and then the two that must agree. */
    segsim_wait(host->sim, host->clock_ps * 3 * host->spec->scan_clocks);
}

/*
 * Holds every key in turn, alone and undisturbed, on a chip that is asleep if it can be. Chance
 * alone seldom does that for long enough to show what one particular key does.
 */
static void try_each_key(traffic *host)
{
    host->pace = undisturbed;
    for (uint64_t untried = host->keys; untried && !is_over(host);) {
        uint64_t key = one_of(host, untried);
        untried &= ~key;
        release_all(host);
        lockstep_press(host->pair, host->sim, key);
        scan_keys_until_sure(host);
    }
    change_pace(host);
}

/*
 * Presses keys one after another and keeps them down, which is when an earlier key can win. In
 * between, the keys may be turned off for a while, from inside a scan or just after one.
 */
static void roll_over_keys(traffic *host)
{
    static const frame_kind disable = {.command = 0x48, .least_bytes = 1, .most_bytes = 1};

    host->pace = undisturbed;
    release_all(host);
    for (int held = 0; held < 3 && host->keys; held++) {
        lockstep_press(host->pair, host->sim, one_of(host, host->keys));
        scan_keys_until_sure(host);
        if (one_in(host, 2)) {
            wait_for_grid_strobes(host);
            wait_clocks(host, 3);
            send_whole_frame(host, &disable);
            wait_clocks(host, 2 * host->spec->scan_clocks);
            scan_keys_until_sure(host);
        }
    }
    change_pace(host);
}

/* From one oscillator edge to the next. This lets the power-on reset pass. */
static segsim_ps measure_clock(traffic *host)
{
    const reference *verilog = lockstep_reference(host->pair);
    lockstep_follow(host->pair, host->sim);
    segsim_wait_until(host->sim, reference_next_clock(verilog));
    lockstep_follow(host->pair, host->sim);
    return reference_next_clock(verilog) - segsim_now(host->sim);
}

void traffic_run(segsim *sim, lockstep *pair, uint64_t frames, uint64_t seed)
{
    /* Seeds that are close would give sequences that begin alike. */
    uint64_t spread = (seed + 1) * UINT64_C(0x9E3779B97F4A7C15);
    traffic host = {
        .sim = sim,
        .pair = pair,
        .spec = lockstep_spec(pair),
        .keys = part_spec_keys(lockstep_spec(pair)) & ~segsim_board_of(sim)->absent_keys,
        .frames = frames,
        .random = {(uint16_t)(spread >> 16), (uint16_t)(spread >> 32), (uint16_t)(spread >> 48)},
    };
    host.clock_ps = measure_clock(&host);
    try_each_key(&host);

    while (!is_over(&host)) {
        if (one_in(&host, KEY_TRIAL_ODDS))
            try_each_key(&host);
        if (host.spec->keys_on_grids && one_in(&host, ROLLOVER_ODDS))
            roll_over_keys(&host);
        if (one_in(&host, NEW_PACE_ODDS))
            change_pace(&host);
        if (one_in(&host, NOISE_ODDS))
            send_noise(&host);
        else
            send_any_frame(&host);
        pause_between_frames(&host);
    }
}
