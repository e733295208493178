#include "firmware/link/firmware.h"

#include <stdio.h>
#include <stdlib.h>

#include "firmware/link/image.h"
#include "firmware/link/replay.h"

/*
 * How long a frame may go without a clock before it is no longer waited for: briefly for a look at
 * the chip, and at the end of a run for longer than any driver's timeout on an ACK.
 */
#define BRIEF_PATIENCE_PS SEGSIM_MS(25)
#define FINAL_PATIENCE_PS SEGSIM_MS(1500)

/* Over a hundred bytes' worth, where the longest frame of any use has fifteen. */
enum { MOST_CLOCKINGS_IN_A_FRAME = 2000 };

struct firmware {
    const firmware_image *image;
    segsim *sim;
    guest_process guest;
    segsim_ps wake_ps; /* the guest has nothing to do before this time */
    bool crashed, spins;
    firmware_basis basis;
    replay log;
};

static segsim_ps clamp(segsim_ps time_ps, segsim_ps least_ps, segsim_ps most_ps)
{
    if (time_ps > most_ps)
        time_ps = most_ps;
    return time_ps < least_ps ? least_ps : time_ps;
}

static bool boot(firmware *running, problem *why)
{
    if (!segsim_image_start(running->image, &running->guest, why))
        return false;
    const channel_mcu *mcu = &running->guest.mcu;
    segsim_set_host(running->sim, mcu->volts, mcu->pullup_ohms);
    segsim_replay_begin(&running->log,
                        running->image->engine->sites_are_relocated ? mcu->load_address : 0);
    running->wake_ps = 0;
    running->spins = false;
    return true;
}

firmware *segsim_firmware_start(const firmware_image *image, segsim *sim, problem *why)
{
    firmware *running = calloc(1, sizeof *running);
    if (!running) {
        segsim_problem_set(why, NULL, 0, "out of memory");
        return NULL;
    }
    running->image = image;
    running->sim = running->log.sim = sim;
    if (boot(running, why))
        return running;
    free(running);
    return NULL;
}

/* The guest's end */

static void report_at(firmware *running, uint64_t site, segsim_rule rule, const char *message)
{
    segsim_set_site(running->sim, site);
    segsim_report(running->sim, rule, message);
    segsim_set_site(running->sim, 0);
}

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
    report_at(running, site, SEGSIM_CRASH, message);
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
        report_at(running, fault_site(running), SEGSIM_CRASH, words);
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

/* Lets the guest run, and leaves the simulation at the time where it stopped. */
static bool run_interval(firmware *running, segsim_ps deadline_ps, bool until_frame_ends,
                         problem *why)
{
    guest_process *guest = &running->guest;
    channel *shared = guest->shared;
    shared->sim = *running->sim;
    shared->deadline_ps = deadline_ps;
    shared->until_frame_ends = until_frame_ends;
    segsim_process_answer(guest);

    const char *violation = follow_guest(running, deadline_ps);
    if (violation) {
        segsim_process_kill(guest);
        report_crash(running, 0, violation);
        return true;
    }
    segsim_wait_until(running->sim, clamp(shared->now_ps, segsim_now(running->sim), deadline_ps));
    running->wake_ps = shared->wake_ps;
    return guest->pid || judge_end(running, why);
}

bool segsim_firmware_run(firmware *running, segsim_ps until_ps, problem *why)
{
    until_ps = clamp(until_ps, segsim_now(running->sim), SEGSIM_TIME_MAX);
    bool has_work = until_ps > running->wake_ps && until_ps > segsim_now(running->sim);
    if (running->guest.pid && has_work && !run_interval(running, until_ps, false, why))
        return false;
    segsim_wait_until(running->sim, until_ps);
    return true;
}

static segsim_ps open_frame_start(const segsim *sim)
{
    const segsim_frame *frame = segsim_open_frame(sim);
    return frame ? frame->start_ps : -1;
}

static bool await_frame_end(firmware *running, segsim_ps patience_ps, problem *why)
{
    segsim *sim = running->sim;
    const replay *log = &running->log;
    segsim_ps start_ps = open_frame_start(sim);
    uint64_t most_clockings = log->clockings + MOST_CLOCKINGS_IN_A_FRAME;
    while (start_ps >= 0 && open_frame_start(sim) == start_ps && log->clockings < most_clockings) {
        segsim_ps now_ps = segsim_now(sim);
        segsim_ps limit_ps = clamp(log->clocked_ps + patience_ps, now_ps, SEGSIM_TIME_MAX);
        if (!running->guest.pid) {
            /* Its last act may have been to let a line go, which has yet to rise. */
            segsim_ps change_ps = segsim_next_bus_change(sim);
            if (change_ps > limit_ps)
                break;
            segsim_wait_until(sim, change_ps);
            continue;
        }
        if (limit_ps == now_ps)
            break;
        segsim_ps deadline_ps = clamp(now_ps + BRIEF_PATIENCE_PS, now_ps, limit_ps);
        if (!run_interval(running, deadline_ps, true, why))
            return false;
        if (segsim_now(sim) == now_ps && running->guest.pid)
            break;
    }
    return true;
}

bool segsim_firmware_finish_frame(firmware *running, problem *why)
{
    return await_frame_end(running, BRIEF_PATIENCE_PS, why);
}

/* Whether a transfer that the firmware has not finished is held up by a line that it watches. */
static bool waits_on_a_line(const firmware *running)
{
    const replay *log = &running->log;
    if (!running->guest.pid)
        return running->spins && log->read.is_latest;
    return log->read.time_ps >= 0 &&
           segsim_now(running->sim) - log->read.time_ps < FINAL_PATIENCE_PS * 3 / 4;
}

/* The chip may never have seen the START, or have seen a STOP that was not meant. */
static bool stalled_outside_a_frame(const firmware *running)
{
    const replay *log = &running->log;
    return segsim_info(segsim_part_of(running->sim))->bus_pins < SEGSIM_BUS_PINS &&
           log->modes[SEGSIM_CLK] == SEGSIM_LOW &&
           segsim_now(running->sim) - log->clocked_ps >= FINAL_PATIENCE_PS;
}

/* `clockings` is how many there had been when the wait for the frame's end began. */
static void report_wait(firmware *running, uint64_t clockings)
{
    const replay *log = &running->log;
    const segsim_frame *frame = segsim_open_frame(running->sim);
    char place[64] = "";
    if (frame && frame->count > 0)
        snprintf(place, sizeof place, ", inside the frame of command %02X", frame->bytes[0]);
    else if (frame)
        snprintf(place, sizeof place, ", inside a frame");
    const char *line = segsim_pin_name(segsim_part_of(running->sim), (int)log->read.line);
    char message[200];
    if (log->clockings - clockings >= MOST_CLOCKINGS_IN_A_FRAME)
        snprintf(message, sizeof message, "the firmware clocks on and on%s that never ends", place);
    else
        snprintf(message, sizeof message, "the firmware waits for ever for %s to go %s%s",
                 line ? line : "STB", log->read.level ? "low" : "high", place);
    report_at(running, log->read.site, SEGSIM_STUCK, message);
}

/* If the pins are right and the chip's own findings say why no byte came, the firmware is not
 * stuck. */
static void report_silence(firmware *running)
{
    char message[200];
    channel_pins pins = running->guest.shared->pins;
    bool miswired = segsim_pin_advice(&running->log.history, &pins, segsim_part_of(running->sim),
                                      message, sizeof message);
    segsim_result result;
    segsim_check(running->sim, &result);
    if (miswired ||
        !(segsim_found(&result, SEGSIM_SLOW_EDGE) || segsim_found(&result, SEGSIM_FLOATING_LINE) ||
          segsim_found(&result, SEGSIM_PARTIAL_BYTE)))
        report_at(running, 0, SEGSIM_STUCK, message);
}

bool segsim_firmware_conclude(firmware *running, problem *why)
{
    segsim *sim = running->sim;
    segsim_ps start_ps = open_frame_start(sim);
    uint64_t clockings = running->log.clockings;
    if (!await_frame_end(running, FINAL_PATIENCE_PS, why))
        return false;
    if (running->crashed)
        return true;

    bool unfinished =
        start_ps >= 0 ? open_frame_start(sim) == start_ps : stalled_outside_a_frame(running);
    const segsim_frame *frame = segsim_open_frame(sim);
    if (unfinished && waits_on_a_line(running)) {
        report_wait(running, clockings);
    } else if (segsim_frame_count(sim) == 0 && !(frame && frame->count > 0)) {
        report_silence(running);
    }
    return true;
}

const firmware_basis *segsim_firmware_basis(firmware *running)
{
    const firmware_image *image = running->image;
    const channel *shared = running->guest.shared;
    firmware_basis *basis = &running->basis;
    basis->engine = image->engine->name;
    basis->mcu = image->mcu.name;
    basis->mcu_is_assumed = image->mcu_is_assumed || image->mcu.is_assumed;
    segsim_phrases_add_all(&basis->assumptions, &image->assumptions);
    if (shared) {
        basis->hertz = shared->hertz > 0 && shared->hertz < 1e12 ? shared->hertz : 0;
        basis->clock_is_assumed = image->clock_is_assumed || shared->clock_is_assumed;
        segsim_phrases_add_all(&basis->assumptions, &shared->assumptions);
        segsim_phrases_add_all(&basis->stand_ins, &shared->stand_ins);
    }
    return basis;
}

bool segsim_firmware_reset(firmware *running, problem *why)
{
    static const segsim_drive_mode released[] = {SEGSIM_RELEASE, SEGSIM_RELEASE, SEGSIM_RELEASE};
    segsim_firmware_basis(running);
    segsim_process_close(&running->guest);
    segsim_set_site(running->sim, 0);
    segsim_drive_all(running->sim, released);
    return boot(running, why);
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
