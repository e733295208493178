/* At the end of a run: whether the firmware is stuck, and whether a display went unchecked. */
#include <limits.h>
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

static void describe_wait(const firmware *running, int chip, bool clocks_on, end_finding *found)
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
    *found = (end_finding){SEGSIM_STUCK, .site = use->read.site, .time_ps = use->clocked_ps};
    if (clocks_on)
        APPEND(found->message, "the firmware clocks on and on%s that never ends", place);
    else
        APPEND(found->message, "the firmware waits for ever for %s to go %s%s", line ? line : "STB",
               use->read.level ? "low" : "high", place);
}

bool segsim_firmware_has_sent_a_byte(const firmware *running, int chip)
{
    const segsim *sim = running->log.net.sims[chip];
    const segsim_frame *frame = segsim_open_frame(sim);
    return segsim_frame_count(sim) > 0 || (frame && frame->count > 0);
}

/* If the pins are right, and the chip's own findings say why no byte came, nothing is stuck. */
static bool is_silent_with_no_excuse(firmware *running, int chip, end_finding *found)
{
    if (segsim_firmware_has_sent_a_byte(running, chip))
        return false;
    *found = (end_finding){.rule = SEGSIM_STUCK, .time_ps = running->log.net.now_ps};
    bool has_cause =
        segsim_pin_advice(&running->trial, chip, running->basis.wiring.chips[chip].name,
                          found->message, sizeof found->message);
    const channel *shared = running->guest.shared;
    if (!has_cause && shared && shared->last_wait[0]) {
        APPEND(found->message, "; it %.*s", PHRASE_SIZE, shared->last_wait);
        found->site = shared->last_wait_site;
    }
    segsim_result result;
    segsim_check(running->log.net.sims[chip], &result);
    return has_cause || !(segsim_found(&result, SEGSIM_SLOW_EDGE) ||
                          segsim_found(&result, SEGSIM_FLOATING_LINE) ||
                          segsim_found(&result, SEGSIM_PARTIAL_BYTE));
}

static bool conclude_chip(firmware *running, int chip, problem *why)
{
    segsim_ps start_ps = segsim_open_frame_start(running, chip);
    uint64_t clockings = running->log.chips[chip].clockings;
    if (!segsim_await_frame_end(running, chip, FINAL_PATIENCE_PS, why))
        return false;
    if (running->crashed)
        return true;

    bool unfinished = start_ps >= 0 ? segsim_open_frame_start(running, chip) == start_ps
                                    : stalled_outside_a_frame(running, chip);
    end_finding found;
    if (unfinished && waits_on_a_line(running, chip)) {
        clockings = running->log.chips[chip].clockings - clockings;
        describe_wait(running, chip, clockings >= MOST_CLOCKINGS_IN_A_FRAME, &found);
    } else if (!is_silent_with_no_excuse(running, chip, &found)) {
        return true;
    }
    segsim_replay_report(&running->log, chip, found.site, found.rule, found.message);
    return true;
}

/* The message is empty if there are none. */
static bool find_unchecked_buses(firmware *running, int chip, end_finding *found, problem *why)
{
    *found = (end_finding){.rule = SEGSIM_UNCHECKED_BUS, .time_ps = running->log.net.now_ps};
    return segsim_search_unchecked_buses(&running->trial, &running->basis.wiring, chip,
                                         found->message, sizeof found->message, why);
}

static bool report_unchecked_buses(firmware *running, int chip, problem *why)
{
    end_finding found;
    if (!find_unchecked_buses(running, chip, &found, why))
        return false;
    if (*found.message)
        segsim_replay_report(&running->log, chip, found.site, found.rule, found.message);
    return true;
}

bool segsim_firmware_conclude(firmware *running, problem *why)
{
    for (int chip = 0; !running->log.is_trial && chip < running->log.net.chip_count; chip++)
        if (!conclude_chip(running, chip, why) || !report_unchecked_buses(running, chip, why))
            return false;
    return true;
}

/* No time can pass here, so the patience that a conclusion shows must have run out already. */
bool segsim_firmware_seems_stuck(firmware *running, int chip, end_finding *found)
{
    const segsim_frame *frame = segsim_open_frame(running->log.net.sims[chip]);
    segsim_ps quiet_ps = running->log.net.now_ps - running->log.chips[chip].clocked_ps;
    bool clocks_on = frame && frame->count >= MOST_CLOCKINGS_IN_A_FRAME / CHAR_BIT;
    bool unfinished =
        frame ? clocks_on || quiet_ps >= FINAL_PATIENCE_PS : stalled_outside_a_frame(running, chip);
    if (running->crashed)
        return false;
    if (unfinished && waits_on_a_line(running, chip)) {
        describe_wait(running, chip, clocks_on, found);
        return true;
    }
    /* Pins that were found have traffic to come. */
    return running->basis.wiring.chips[chip].origin != PINS_FOUND &&
           is_silent_with_no_excuse(running, chip, found);
}

bool segsim_firmware_has_another_bus(firmware *running, int chip, end_finding *found)
{
    problem why;
    if (!find_unchecked_buses(running, chip, found, &why)) {
        found->voids_the_run = true;
        APPEND(found->message, "%s", why.text);
    }
    return *found->message;
}
