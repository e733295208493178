#include "rtl_cosim/traffic/traffic.h"

#include "rtl_cosim/traffic/bus.h"
#include "rtl_cosim/traffic/frames.h"
#include "rtl_cosim/traffic/keys.h"
#include "rtl_cosim/traffic/waits.h"

static const pace undisturbed = {.aim_odds = NEVER,
                                 .mid_frame_odds = NEVER,
                                 .step_ps = SEGSIM_US(6),
                                 .data_high = SEGSIM_RELEASE};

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

static void scan_keys_until_sure(traffic *host)
{
    send_key_trial_frame(host);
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
    host->pace = undisturbed;
    release_all(host);
    for (int held = 0; held < 3 && host->keys; held++) {
        lockstep_press(host->pair, host->sim, one_of(host, host->keys));
        scan_keys_until_sure(host);
        if (one_in(host, 2)) {
            wait_for_grid_strobes(host);
            wait_clocks(host, 3);
            send_disable_frame(host);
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
