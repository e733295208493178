#include "firmware/link/firmware.h"

#include <stdio.h>
#include <stdlib.h>

#include "firmware/link/running.h"
#include "support/times.h"

/* A trial is reviewed this often at first, and then after each further eighth of its time. */
#define REVIEW_PS SEGSIM_MS(50)

static segsim_ps clamp(segsim_ps time_ps, segsim_ps least_ps, segsim_ps most_ps)
{
    if (time_ps > most_ps)
        time_ps = most_ps;
    return time_ps < least_ps ? least_ps : time_ps;
}

static void begin_replay(firmware *running)
{
    bool is_relocated = running->image->engine->sites_are_relocated;
    segsim_replay_begin(&running->log, is_relocated ? running->guest.mcu.load_address : 0);
    running->wake_ps = 0;
    running->spins = false;
}

firmware *segsim_firmware_start(const firmware_image *image, const firmware_wiring *wiring,
                                segsim *const sims[], problem *why)
{
    firmware *running = calloc(1, sizeof *running);
    if (!running) {
        segsim_problem_set(why, NULL, 0, "out of memory");
        return NULL;
    }
    running->image = running->log.image = image;
    running->basis.wiring = *wiring;
    if (segsim_image_start(image, &running->guest, why) &&
        segsim_build_circuit(running, sims, why)) {
        begin_replay(running);
        return running;
    }
    segsim_firmware_stop(running);
    return NULL;
}

/* The guest's end */

/* The innermost of the fault's callers that is in the user's own code. */
static uint64_t fault_site(const firmware *running)
{
    const channel *shared = running->guest.shared;
    for (int i = 0; i < CHANNEL_FAULT_SITES; i++) {
        uint64_t site = segsim_replay_site(&running->log, shared->fault_sites[i]);
        char place[PATH_MAX];
        if (running->image->engine->is_in_binary(site, shared->ending) &&
            segsim_firmware_locate(running->image, site, place, sizeof place))
            return site;
    }
    return 0;
}

static void report_crash(firmware *running, uint64_t site, const char *what)
{
    char message[200];
    snprintf(message, sizeof message, "the firmware %s", what);
    segsim_replay_report(&running->log, 0, site, SEGSIM_CRASH, message);
    running->crashed = true;
}

static bool judge_end(firmware *running, problem *why)
{
    const guest_process *guest = &running->guest;
    uint32_t ending = guest->shared->ending;
    char words[180];
    if (!segsim_process_exited_cleanly(guest)) {
        segsim_process_describe_end(guest, words, sizeof words);
        report_crash(running, fault_site(running), words);
    } else if (ending == ENDING_CRASH) {
        segsim_process_end_reason(guest, words, sizeof words);
        segsim_replay_report(&running->log, 0, fault_site(running), SEGSIM_CRASH, words);
        running->crashed = true;
    } else if (ending == ENDING_REFUSAL) {
        segsim_process_end_reason(guest, why->text, sizeof why->text);
        return false;
    }
    running->spins = ending == ENDING_SPIN;
    return true;
}

/* Running */

/* Replays until the guest pauses or ends. Returns NULL, or what it must be stopped for. */
static const char *follow_guest(firmware *running, segsim_ps deadline_ps)
{
    guest_process *guest = &running->guest;
    for (;;) {
        uint8_t message = MESSAGE_PAUSED;
        bool alive = segsim_process_listen(guest, deadline_ps, &message);
        const char *violation = segsim_replay_events(&running->log, guest->shared, deadline_ps);
        if (violation || !alive || message == MESSAGE_PAUSED)
            return violation;
        if (message == MESSAGE_FULL)
            segsim_process_answer(guest);
        else if (message != MESSAGE_BATCH)
            return "wrote to a file that is not its own";
    }
}

static void wait_until(firmware *running, segsim_ps time_ps)
{
    segsim_circuit_wait_until(&running->log.net, time_ps);
    segsim_circuit_catch_up(&running->log.net);
}

/* Lets the guest run, and leaves the circuit at the time where it stopped. */
static bool run_interval(firmware *running, segsim_ps deadline_ps, int awaited_chip, problem *why)
{
    guest_process *guest = &running->guest;
    channel *shared = guest->shared;
    const circuit *net = &running->log.net;
    segsim_circuit_copy(&shared->net, shared->sims, net);
    shared->deadline_ps = deadline_ps;
    shared->awaited_chip = awaited_chip;
    segsim_process_answer(guest);

    const char *violation = follow_guest(running, deadline_ps);
    if (violation) {
        segsim_process_kill(guest);
        report_crash(running, 0, violation);
        return true;
    }
    wait_until(running, clamp(shared->now_ps, net->now_ps, deadline_ps));
    running->wake_ps = shared->wake_ps;
    return guest->pid || judge_end(running, why);
}

static bool has_work_before(const firmware *running, segsim_ps time_ps)
{
    return running->guest.pid && !running->has_heard_enough && time_ps > running->wake_ps &&
           time_ps > running->log.net.now_ps;
}

bool segsim_firmware_run(firmware *running, segsim_ps until_ps, problem *why)
{
    const circuit *net = &running->log.net;
    until_ps = clamp(until_ps, net->now_ps, SEGSIM_TIME_MAX);
    while (has_work_before(running, until_ps)) {
        segsim_ps review_ps = net->now_ps + clamp(net->now_ps / 8, REVIEW_PS, SEGSIM_TIME_MAX);
        bool is_trial = running->log.is_trial;
        if (!run_interval(running, is_trial ? earlier(review_ps, until_ps) : until_ps, NO_CHIP,
                          why))
            return false;
        if (!is_trial)
            break;
        segsim_review_trial(running);
    }
    wait_until(running, until_ps);
    return true;
}

segsim_ps segsim_open_frame_start(firmware *running, int chip)
{
    const segsim_frame *frame = segsim_open_frame(segsim_circuit_chip(&running->log.net, chip));
    return frame ? frame->start_ps : -1;
}

bool segsim_await_frame_end(firmware *running, int chip, segsim_ps patience_ps, problem *why)
{
    circuit *net = &running->log.net;
    const line_use *use = &running->log.chips[chip];
    segsim_ps start_ps = segsim_open_frame_start(running, chip);
    uint64_t most_clockings = use->clockings + MOST_CLOCKINGS_IN_A_FRAME;
    while (start_ps >= 0 && segsim_open_frame_start(running, chip) == start_ps &&
           use->clockings < most_clockings) {
        segsim_ps now_ps = net->now_ps;
        segsim_ps limit_ps = clamp(use->clocked_ps + patience_ps, now_ps, SEGSIM_TIME_MAX);
        if (!running->guest.pid) {
            /* Its last act may have been to let a line go, which has yet to rise. */
            segsim_ps change_ps = segsim_next_bus_change(net->sims[chip]);
            if (change_ps > limit_ps)
                break;
            wait_until(running, change_ps);
            continue;
        }
        if (limit_ps == now_ps)
            break;
        if (!run_interval(running, clamp(now_ps + BRIEF_PATIENCE_PS, now_ps, limit_ps), chip, why))
            return false;
        if (net->now_ps == now_ps && running->guest.pid)
            break;
    }
    return true;
}

bool segsim_firmware_finish_frame(firmware *running, problem *why)
{
    for (int chip = 0; !running->has_heard_enough && chip < running->log.net.chip_count; chip++)
        if (!segsim_await_frame_end(running, chip, BRIEF_PATIENCE_PS, why))
            return false;
    return true;
}

bool segsim_firmware_reset(firmware *running, problem *why)
{
    segsim_keep_guests_words(running);
    segsim_process_close(&running->guest);
    if (!segsim_image_start(running->image, &running->guest, why))
        return false;
    begin_replay(running);
    return true;
}

const char *segsim_firmware_take_serial(firmware *running, size_t *size)
{
    replay *log = &running->log;
    *size = log->serial_size;
    log->serial[log->serial_size] = '\0';
    log->serial_size = 0;
    return log->serial;
}

void segsim_firmware_stop(firmware *running)
{
    if (running)
        segsim_process_close(&running->guest);
    free(running);
}
