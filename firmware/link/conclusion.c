/* At the end of a run: whether the firmware is stuck, and whether a display went unchecked. */
#include <stdio.h>

#include "firmware/circuit/pin_advice.h"
#include "firmware/link/running.h"
#include "support/append.h"

/* Longer than any driver's timeout on an ACK. */
#define FINAL_PATIENCE_PS SEGSIM_MS(1500)

/* Whether a transfer that the firmware has not finished is held up by a line that it watches. */
static bool waits_on_a_line(const firmware *running, int chip)
{
    const line_use *use = &running->log.chips[chip];
    if (!running->guest.pid)
        return running->spins && use->read.is_latest;
    return use->read.time_ps >= 0 &&
           running->log.net.now_ps - use->read.time_ps < FINAL_PATIENCE_PS * 3 / 4;
}

/* The chip may never have seen the START, or have seen a STOP that was not meant. */
static bool stalled_outside_a_frame(const firmware *running, int chip)
{
    const replay *log = &running->log;
    const segsim *sim = log->net.sims[chip];
    return segsim_info(segsim_part_of(sim))->bus_pins < SEGSIM_BUS_PINS &&
           segsim_driven(sim, SEGSIM_CLK) == SEGSIM_LOW &&
           log->net.now_ps - log->chips[chip].clocked_ps >= FINAL_PATIENCE_PS;
}

/* `clockings` is how many there had been when the wait for the frame's end began. */
static void report_wait(firmware *running, int chip, uint64_t clockings)
{
    const line_use *use = &running->log.chips[chip];
    const segsim *sim = running->log.net.sims[chip];
    const segsim_frame *frame = segsim_open_frame(sim);
    char place[64] = "";
    if (frame && frame->count > 0)
        snprintf(place, sizeof place, ", inside the frame of command %02X", frame->bytes[0]);
    else if (frame)
        snprintf(place, sizeof place, ", inside a frame");
    const char *line = segsim_pin_name(segsim_part_of(sim), (int)use->read.line);
    char message[200];
    if (use->clockings - clockings >= MOST_CLOCKINGS_IN_A_FRAME)
        snprintf(message, sizeof message, "the firmware clocks on and on%s that never ends", place);
    else
        snprintf(message, sizeof message, "the firmware waits for ever for %s to go %s%s",
                 line ? line : "STB", use->read.level ? "low" : "high", place);
    segsim_replay_report(&running->log, chip, use->read.site, SEGSIM_STUCK, message);
}

/* If the pins are right, and the chip's own findings say why no byte came, nothing is stuck. */
static void report_silence(firmware *running, int chip)
{
    char message[200];
    bool has_cause = segsim_pin_advice(
        &running->trial, chip, running->basis.wiring.chips[chip].name, message, sizeof message);
    const channel *shared = running->guest.shared;
    bool was_held_up = !has_cause && shared && shared->last_wait[0];
    if (was_held_up)
        APPEND(message, "; it %.*s", PHRASE_SIZE, shared->last_wait);
    segsim_result result;
    segsim_check(running->log.net.sims[chip], &result);
    if (has_cause ||
        !(segsim_found(&result, SEGSIM_SLOW_EDGE) || segsim_found(&result, SEGSIM_FLOATING_LINE) ||
          segsim_found(&result, SEGSIM_PARTIAL_BYTE)))
        segsim_replay_report(&running->log, chip, was_held_up ? shared->last_wait_site : 0,
                             SEGSIM_STUCK, message);
}

static bool conclude_chip(firmware *running, int chip, problem *why)
{
    const segsim *sim = running->log.net.sims[chip];
    segsim_ps start_ps = segsim_open_frame_start(running, chip);
    uint64_t clockings = running->log.chips[chip].clockings;
    if (!segsim_await_frame_end(running, chip, FINAL_PATIENCE_PS, why))
        return false;
    if (running->crashed)
        return true;

    bool unfinished = start_ps >= 0 ? segsim_open_frame_start(running, chip) == start_ps
                                    : stalled_outside_a_frame(running, chip);
    const segsim_frame *frame = segsim_open_frame(sim);
    if (unfinished && waits_on_a_line(running, chip))
        report_wait(running, chip, clockings);
    else if (segsim_frame_count(sim) == 0 && !(frame && frame->count > 0))
        report_silence(running, chip);
    return true;
}

static bool report_unchecked_buses(firmware *running, int chip, problem *why)
{
    char message[200];
    if (!segsim_search_unchecked_buses(&running->trial, &running->basis.wiring, chip, message,
                                       sizeof message, why))
        return false;
    if (*message)
        segsim_replay_report(&running->log, chip, 0, SEGSIM_UNCHECKED_BUS, message);
    return true;
}

bool segsim_firmware_conclude(firmware *running, problem *why)
{
    for (int chip = 0; !running->log.is_trial && chip < running->log.net.chip_count; chip++)
        if (!conclude_chip(running, chip, why) || !report_unchecked_buses(running, chip, why))
            return false;
    return true;
}
