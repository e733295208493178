#include "gui/logic/live_session.h"

#include <string.h>
#include <strings.h>

#include "options/exit_status.h"
#include "support/times.h"

/* About as long as the eye holds an image. A driver's flicker that is slower than this shows. */
#define AVERAGING_PS SEGSIM_MS(33)

/* How long a key stays down once it has been scanned, for firmware to come and read it. */
#define DWELL_PS SEGSIM_MS(100)

/* Stands in for a scan cycle while the scan is stopped. */
#define IDLE_CYCLE_PS SEGSIM_MS(4)

/* The search for the next frame goes by small steps, and gives up. */
#define SEARCH_STEP_PS SEGSIM_US(40)
#define SEARCH_PS      SEGSIM_S(1)

/* Up to here the scan is still too quick to follow. */
enum { MOST_BLENDED_SLOWDOWN = 10 };

/* Whole rounds of every chip's scan, which repeats after one, two or five scan cycles. */
enum { SETTLING_CYCLES = 10 };

enum { DEMO_SEGMENT_MA = 15 };

/* A built-in board's index; for any other name, the index past the last. */
static int board_index(const char *name)
{
    int index = 0;
    while (segsim_board_name(index) && strcasecmp(segsim_board_name(index), name) != 0)
        index++;
    return index;
}

/* The demo lights more of a grid than a sibling's can take, so a bare board gets resistors. */
static session *open_demo(const run_settings *settings, problem *why)
{
    static run_chips chips;
    run_settings fitted = *settings;
    run_chip *chip = chips.items;
    session *run = NULL;
    if (chips_gather(&chips, settings, NULL, false, why)) {
        bool is_sibling = segsim_info(chip->config.chip)->relative != chip->config.chip;
        if (is_sibling && !chip->board.ready_made && chip->board.segment_ma == 0)
            chip->board.segment_ma = DEMO_SEGMENT_MA;
        fitted.config = chip->config;
        fitted.parts =
            (hardware){.every = {.part = chip->config.chip, .second_source = chip->second_source}};
        run = session_open(&fitted, why);
    }
    chips_free(&chips);
    return run;
}

/* Starts a new session in place of any that is there, or else changes nothing. */
static bool start_session(live_session *live, segsim_part chip, const char *board, problem *why)
{
    run_settings settings = live->settings;
    settings.parts.every.part = chip;
    settings.parts.every.board = board;
    session *run = live->has_demo ? open_demo(&settings, why) : session_open(&settings, why);
    if (!run)
        return false;
    live->settings = settings;
    if (live->run)
        session_close(live->run);
    live->run = run;
    live->sim = session_sim(run, 0);
    live->session_count++;
    memset(&live->meter, 0, sizeof live->meter);
    key_map_make(&live->keys, segsim_part_of(live->sim), segsim_board_of(live->sim));
    memset(&live->keypad, 0, sizeof live->keypad);
    memset(&live->faults, 0, sizeof live->faults);
    history_init(&live->history, live->sim, !live->settings.outputs.screenshot);
    session_observe(run, 0, &live->history.observer);
    if (live->has_demo)
        demo_start(&live->demo, live->sim);
    return true;
}

/* The demo's first chip, if the user chose none, is the first that the board fits. */
static bool start_first_suitable_chip(live_session *live, problem *why)
{
    problem ignored;
    for (segsim_part chip = SEGSIM_NO_PART + 1; chip < SEGSIM_PART_END; chip++)
        if (start_session(live, chip, live->settings.parts.every.board,
                          chip == SEGSIM_NO_PART + 1 ? why : &ignored))
            return true;
    return false;
}

bool live_session_open(live_session *live, const run_settings *settings, problem *why)
{
    memset(live, 0, sizeof *live);
    live->settings = *settings;
    live->settings.open_ended = !settings->outputs.screenshot;
    live->has_demo = live->demo.touring = settings->file_count == 0;
    live->chosen_board = settings->parts.every.board;
    live->slowdown = 1;
    if (live->has_demo && settings->parts.named_count)
        return fail(why, "the demo drives one chip, which takes no name");
    if (live->has_demo && !settings->parts.every.part)
        return start_first_suitable_chip(live, why);
    return start_session(live, settings->parts.every.part, settings->parts.every.board, why);
}

bool live_session_can_switch(const live_session *live)
{
    return live->has_demo && !live->settings.outputs.vcd;
}

static void judge(live_session *live)
{
    problem why;
    bool ended_well = session_conclude(live->run, &why);
    if (!ended_well)
        complain(&why);
    report_make(&live->verdict, live->run);
    live->verdict.ok &= ended_well;
    faults_update(&live->faults, live->run);
    live->concluded = true;
}

static void publish(live_session *live)
{
    /* Someone who has only watched the demo wants no verdict on it. */
    const output_paths *paths = &live->settings.outputs;
    bool wanted = !live->has_demo || paths->screenshot || paths->json || paths->junit;
    live->status = wanted ? publish_report(&live->verdict) : EXIT_PASS;
    live->published = true;
}

/* Runs whatever drives the bus. */
static bool drive(live_session *live, segsim_ps until_ps, problem *why)
{
    if (live->has_demo) {
        demo_run(&live->demo, until_ps);
        return true;
    }
    if (!live->concluded) {
        if (!session_run(live->run, until_ps, why))
            return false;
        if (!session_ended(live->run))
            return true;
        judge(live);
        publish(live);
    }
    return segsim_now(live->sim) >= until_ps || session_linger(live->run, until_ps, why);
}

static segsim_ps next_cycle_end(const brightness_meter *meter, segsim *sim)
{
    segsim_ps end_ps = segsim_scan_frame_end(sim), idle_ps = brightness_cycle_end(meter, 0);
    if (end_ps != SEGSIM_NEVER)
        return end_ps;
    return (idle_ps + IDLE_CYCLE_PS > segsim_now(sim) ? idle_ps : segsim_now(sim)) + IDLE_CYCLE_PS;
}

static void measure_brightness(live_session *live, segsim *sim, segsim_ps averaging_ps)
{
    if (live->multiplexed)
        brightness_measure_latest(&live->meter, sim);
    else
        brightness_measure_cycles(&live->meter, sim, averaging_ps);
    /* A chip shows noise after power-on, but one that was already running does not. */
    if (session_chip(live->run, 0)->config.unknown_history)
        brightness_hide_unknown(&live->meter, sim);
}

/* Stops at the end of each scan cycle, to note the on-times and to move the keys. */
static bool run_until(live_session *live, segsim_ps until_ps, problem *why)
{
    until_ps = earlier(until_ps, SEGSIM_TIME_MAX);
    while (segsim_now(live->sim) < until_ps) {
        keypad_update(&live->keypad, live->sim, DWELL_PS / live->slowdown);
        segsim_ps end_ps = next_cycle_end(&live->meter, live->sim);
        if (!drive(live, earlier(end_ps, until_ps), why))
            return false;
        if (segsim_now(live->sim) >= end_ps)
            brightness_note_cycle(&live->meter, live->sim);
    }
    return true;
}

/* In a pause or in slow motion, the driver's wait after power-on would leave the board dark. */
static bool switch_session(live_session *live, segsim_part chip, const char *board, problem *why)
{
    if (!start_session(live, chip, board, why))
        return false;
    if (live->paused || live->slowdown > 1) {
        demo_finish(&live->demo);
        brightness_note_cycle(&live->meter, live->sim);
        run_until(live, segsim_now(live->sim) + AVERAGING_PS, why);
        brightness_measure_cycles(&live->meter, live->sim, 0);
    }
    return true;
}

bool live_session_next_chip(live_session *live, problem *why)
{
    segsim_part chip = segsim_part_of(live->sim);
    for (int tried = SEGSIM_NO_PART + 1; tried < SEGSIM_PART_END; tried++) {
        chip = chip + 1 < SEGSIM_PART_END ? chip + 1 : SEGSIM_NO_PART + 1;
        if (switch_session(live, chip, live->chosen_board, why) ||
            switch_session(live, chip, NULL, why))
            return true;
    }
    return false;
}

bool live_session_next_board(live_session *live, problem *why)
{
    int index =
        live->settings.parts.every.board ? board_index(live->settings.parts.every.board) : 0;
    segsim_part chip = segsim_part_of(live->sim);
    while (segsim_board_name(index) && (live->chosen_board = segsim_board_name(++index)))
        if (switch_session(live, chip, live->chosen_board, why))
            return true;
    live->chosen_board = NULL;
    return switch_session(live, chip, NULL, why);
}

/* When the tour has seen all of one chip, it goes on to the next. */
static bool move_tour_on(live_session *live, problem *why)
{
    return !live_session_can_switch(live) || !live->demo.toured ||
           live_session_next_chip(live, why);
}

bool live_session_advance(live_session *live, segsim_ps real_ps, problem *why)
{
    if (live->paused)
        return true;
    live->multiplexed = live->slowdown > MOST_BLENDED_SLOWDOWN;
    return run_until(live, segsim_now(live->sim) + real_ps / live->slowdown, why) &&
           move_tour_on(live, why);
}

void live_session_measure(live_session *live)
{
    if (!live->paused)
        measure_brightness(live, live->sim, AVERAGING_PS / live->slowdown);
    /* A check takes the run to end here, so it would fault a frame that is only under way. */
    const segsim_frame *open = segsim_open_frame(live->sim);
    if (!open || segsim_now(live->sim) - open->start_ps > STUCK_FRAME_PS)
        faults_update(&live->faults, live->run);
}

static bool run_to_frame_end(live_session *live, problem *why)
{
    uint64_t before = live->history.ended;
    segsim_ps limit_ps = earlier(segsim_now(live->sim) + SEARCH_PS, SEGSIM_TIME_MAX);
    while (live->history.ended == before && segsim_now(live->sim) < limit_ps) {
        segsim_ps step_ps = segsim_open_frame(live->sim) ? SEARCH_STEP_PS / 8 : SEARCH_STEP_PS;
        if (!run_until(live, segsim_now(live->sim) + step_ps, why))
            return false;
    }
    return true;
}

bool live_session_step(live_session *live, step_size step, problem *why)
{
    live->paused = true;
    live->multiplexed = step == STEP_SLOT;
    segsim_ps end_ps = next_cycle_end(&live->meter, live->sim);
    if (step == STEP_SLOT) {
        end_ps = earlier(end_ps, segsim_slot_end(live->sim));
        brightness_measure_latest(&live->meter, live->sim);
    }
    if (!(step == STEP_FRAME ? run_to_frame_end(live, why) : run_until(live, end_ps, why)))
        return false;
    measure_brightness(live, live->sim, 0);
    return move_tour_on(live, why);
}

static bool finish_demo(live_session *live, problem *why)
{
    segsim_ps left_ps = live->settings.for_ps ? live->settings.for_ps : SEGSIM_S(1);
    while (left_ps > 0) {
        segsim_ps step_ps = earlier(left_ps, DEMO_TICK_PS);
        demo_run(&live->demo, segsim_now(live->sim) + step_ps);
        left_ps -= step_ps;
        if (!move_tour_on(live, why))
            return false;
    }
    demo_finish(&live->demo);
    return true;
}

/* Lets a copy of the simulation scan its final state, which adds nothing to the run or reports. */
static void settle(live_session *live)
{
    segsim copy = *live->sim;
    segsim_observer watcher = live->history.observer;
    watcher.scan_pins = true;
    segsim_observe(&copy, &watcher);
    for (int cycle = 0; cycle < 2 * SETTLING_CYCLES; cycle++) {
        segsim_wait_until(&copy, earlier(next_cycle_end(&live->meter, &copy), SEGSIM_TIME_MAX));
        brightness_note_cycle(&live->meter, &copy);
    }
    measure_brightness(live, &copy,
                       brightness_cycle_end(&live->meter, 0) -
                           brightness_cycle_end(&live->meter, SETTLING_CYCLES));
}

bool live_session_finish(live_session *live, problem *why)
{
    if (!(live->has_demo ? finish_demo(live, why) : session_run(live->run, SEGSIM_NEVER, why)))
        return false;
    judge(live);
    settle(live);
    return true;
}

int live_session_close(live_session *live, bool usable)
{
    if (usable && !live->concluded) {
        if (live->has_demo)
            demo_finish(&live->demo);
        judge(live);
    }
    if (usable && !live->published)
        publish(live);
    problem why;
    if (usable && !session_close_vcd(live->run, &why))
        live->status = complain(&why);
    session_close(live->run);
    return usable ? live->status : EXIT_UNUSABLE;
}
