#include "gui/logic/live_session.h"

#include <string.h>

#include "gui/logic/by_hand.h"
#include "gui/logic/demo_session.h"
#include "gui/logic/navigation.h"
#include "options/exit_status.h"
#include "support/times.h"

/* The search for the next frame goes by small steps, and gives up. */
#define SEARCH_STEP_PS SEGSIM_US(40)
#define SEARCH_PS      SEGSIM_S(1)

/* Up to here the scan is still too quick to follow. */
enum { MOST_BLENDED_SLOWDOWN = 10 };

/* For all the chips together: some 55 MiB, and four million edges. */
enum { MOST_CHAPTERS = 512 };

/* Opening and closing */

static void close_session(live_session *live)
{
    if (live->run)
        session_close(live->run);
    for (live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++)
        timeline_close(chip->past);
    journal_clear(&live->by_hand);
    live->run = NULL;
    live->chip_count = 0;
    live->session_count++;
}

static void watch_chip(live_session *live, int number)
{
    live_chip *chip = &live->chips[number];
    segsim *sim = session_sim(live->run, number);
    chip_picture_begin(&chip->now, sim, session_chip(live->run, number)->config.unknown_history);
    chip->past = timeline_open(sim, MOST_CHAPTERS / live->chip_count);
    key_map_make(&chip->keys, segsim_part_of(sim), segsim_board_of(sim));
    chip->keypad = (keypad){0};
    session_observe(live->run, number, timeline_observer(chip->past));
    if (!live->settings.outputs.screenshot)
        session_observe(live->run, number, &chip->now.scan.observer);
}

bool live_session_switch(live_session *live, segsim_part chip, const char *board, problem *why)
{
    run_settings settings = live->settings;
    settings.parts.every.part = chip;
    settings.parts.every.board = board;
    session *run = (live->has_demo ? demo_session_open : session_open)(&settings, why);
    if (!run)
        return false;
    close_session(live);
    live->settings = settings;
    live->run = run;
    live->chip_count = session_chip_count(run);
    for (int number = 0; number < live->chip_count; number++)
        watch_chip(live, number);
    live_session_choose_chip(live, 0);
    memset(&live->faults, 0, sizeof live->faults);
    live->view = (viewpoint){0};
    memset(live->buttons, 0, sizeof live->buttons);
    live->concluded = live->published = false;
    if (live->has_demo)
        demo_start(&live->demo, live->sim);
    return true;
}

bool live_session_open(live_session *live, const run_settings *settings, problem *why)
{
    const chip_choice *chosen = &settings->parts.every;
    memset(live, 0, sizeof *live);
    live->settings = *settings;
    live->settings.open_ended = !settings->outputs.screenshot;
    live->has_demo = live->demo.touring = settings->file_count == 0;
    live->chosen_board = chosen->board;
    live->slowdown = 1;
    bool is_open = live->has_demo && !chosen->part
                       ? demo_session_first_chip(live, why)
                       : live_session_switch(live, chosen->part, chosen->board, why);
    if (!is_open)
        live_session_stop(live, why);
    return is_open;
}

void live_session_stop(live_session *live, const problem *why)
{
    live->stopped = *why;
    live->starting[0] = '\0';
    live->is_typing = false;
    close_session(live);
}

void live_session_restart(live_session *live)
{
    const chip_choice *chosen = &live->settings.parts.every;
    problem why = {""};
    live_session_stop(live, &why);
    live->paused = false;
    live->notice.text[0] = '\0';
    if (!live_session_switch(live, chosen->part, chosen->board, &why))
        live_session_stop(live, &why);
}

static bool judge(live_session *live, problem *why)
{
    if (!session_conclude(live->run, why))
        return false;
    report_make(&live->verdict, live->run);
    faults_update(&live->faults, live->run);
    live->concluded = true;
    if (live->faults.count && !live->view.bus.length_ps)
        explain_fault(live, faults_most_telling(&live->faults));
    return true;
}

static void publish(live_session *live)
{
    /* Someone who has only watched the demo wants no verdict on it. */
    const output_paths *paths = &live->settings.outputs;
    bool wanted = !live->has_demo || paths->screenshot || paths->json || paths->junit;
    live->status = wanted ? publish_report(&live->verdict) : EXIT_PASS;
    live->published = true;
}

int live_session_close(live_session *live, bool usable)
{
    if (!live->run)
        return complain(&live->stopped);
    problem why;
    if (usable && !live->concluded) {
        if (live->has_demo)
            demo_finish(&live->demo);
        usable = judge(live, &why);
        if (!usable)
            complain(&why);
    }
    if (usable && !live->published)
        publish(live);
    if (usable && !session_close_vcd(live->run, &why))
        live->status = complain(&why);
    close_session(live);
    return usable ? live->status : EXIT_UNUSABLE;
}

void live_session_choose_chip(live_session *live, int chip)
{
    live->chip = &live->chips[chip];
    live->sim = live->chip->now.sim;
}

run_standing live_session_standing(const live_session *live)
{
    bool fails_now = faults_fail(&live->faults);
    if (!live->concluded)
        return fails_now ? STANDING_FAILING : STANDING_OPEN;
    if (!live->verdict.ok)
        return STANDING_FAILED;
    if (fails_now && session_firmware(live->run))
        return STANDING_FAILED_AFTER_PASSING;
    for (int chip = 0; chip < live->chip_count; chip++)
        if (segsim_found(&live->verdict.chips[chip].result, SEGSIM_UNPROVEN_TIMING))
            return STANDING_PASSED_UNPROVEN;
    return STANDING_PASSED;
}

const chip_picture *live_session_picture(const live_session *live, const live_chip *chip)
{
    return live->view.looks_back ? &chip->then : &chip->now;
}

/* Running */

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
        journal_add_final_texts(&live->by_hand, live->run);
        if (!judge(live, why))
            return false;
        publish(live);
    }
    return segsim_now(live->sim) >= until_ps || session_linger(live->run, until_ps, why);
}

static void move_keys(live_session *live, live_chip *chip)
{
    uint64_t before = chip->keypad.down;
    int number = (int)(chip - live->chips);
    keypad_update(&chip->keypad, chip->now.sim, DWELL_PS / live->slowdown);
    journal_add_keys(&live->by_hand, live->run, number, "release", before & ~chip->keypad.down);
    journal_add_keys(&live->by_hand, live->run, number, "press", chip->keypad.down & ~before);
}

/* It stops at the end of each scan cycle, to note the on-times and to move the keys. */
bool live_session_run_until(live_session *live, segsim_ps until_ps, problem *why)
{
    until_ps = earlier(until_ps, SEGSIM_TIME_MAX);
    while (segsim_now(live->sim) < until_ps) {
        segsim_ps ends_ps[MOST_CHIPS] = {0}, stop_ps = until_ps;
        for (int n = 0; n < live->chip_count; n++) {
            move_keys(live, &live->chips[n]);
            ends_ps[n] = chip_picture_cycle_end(&live->chips[n].now);
            stop_ps = earlier(stop_ps, ends_ps[n]);
        }
        if (!hand_release_buttons(live, why) || !drive(live, stop_ps, why))
            return false;
        for (int n = 0; n < live->chip_count; n++)
            if (segsim_now(live->sim) >= ends_ps[n])
                brightness_note_cycle(&live->chips[n].now.meter, live->chips[n].now.sim);
    }
    return true;
}

bool live_session_advance(live_session *live, segsim_ps real_ps, problem *why)
{
    if (live->paused || !live->run)
        return true;
    for (live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++)
        chip->now.multiplexed = live->slowdown > MOST_BLENDED_SLOWDOWN;
    return live_session_run_until(live, segsim_now(live->sim) + real_ps / live->slowdown, why) &&
           demo_session_follow_tour(live, why);
}

void live_session_measure(live_session *live)
{
    bool is_between_frames = live->run;
    for (live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++) {
        if (!live->paused)
            chip_picture_measure(&chip->now, AVERAGING_PS / live->slowdown);
        const segsim_frame *open = segsim_open_frame(chip->now.sim);
        is_between_frames &= !open || segsim_now(live->sim) - open->start_ps > STUCK_FRAME_PS;
    }
    /* A check takes the run to end here, so it would fault a frame that is only under way. */
    if (is_between_frames)
        faults_update(&live->faults, live->run);
}

static bool run_to_frame_end(live_session *live, problem *why)
{
    segsim_ps start_ps = segsim_now(live->sim);
    segsim_ps limit_ps = earlier(start_ps + SEARCH_PS, SEGSIM_TIME_MAX);
    while (!timeline_frame_after(live->chip->past, start_ps) && segsim_now(live->sim) < limit_ps) {
        segsim_ps step_ps = segsim_open_frame(live->sim) ? SEARCH_STEP_PS / 8 : SEARCH_STEP_PS;
        if (!live_session_run_until(live, segsim_now(live->sim) + step_ps, why))
            return false;
    }
    return true;
}

bool live_session_step(live_session *live, step_size step, problem *why)
{
    go_to_present(live);
    live->paused = true;
    for (live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++) {
        chip->now.multiplexed = step == STEP_SLOT;
        if (step == STEP_SLOT)
            brightness_measure_latest(&chip->now.meter, chip->now.sim);
    }
    segsim_ps end_ps = chip_picture_cycle_end(&live->chip->now);
    if (step == STEP_SLOT)
        end_ps = earlier(end_ps, segsim_slot_end(live->sim));
    if (!(step == STEP_FRAME ? run_to_frame_end(live, why)
                             : live_session_run_until(live, end_ps, why)))
        return false;
    for (live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++)
        chip_picture_measure(&chip->now, 0);
    return demo_session_follow_tour(live, why);
}

bool live_session_finish(live_session *live, problem *why)
{
    if (!(live->has_demo ? demo_session_finish(live, why)
                         : session_run(live->run, SEGSIM_NEVER, why)) ||
        !judge(live, why))
        return false;
    for (live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++)
        chip_picture_settle(&chip->now);
    return true;
}
