#include "firmware/link/replay.h"

#include <stdio.h>
#include <string.h>

enum { MOST_EVENTS_AT_ONCE = 1 << 20 };

void segsim_replay_begin(replay *log, uint64_t load_address)
{
    log->load_address = load_address;
    log->replayed = 0;
    log->event_ps = log->clocked_ps = segsim_now(log->sim);
    log->events_at_once = 0;
    log->read.time_ps = -1;
    log->read.is_latest = false;
    memset(log->modes, SEGSIM_RELEASE, sizeof log->modes);
}

uint64_t segsim_replay_site(const replay *log, uint64_t site)
{
    return site > log->load_address ? site - log->load_address : 0;
}

static bool is_line(uint8_t byte)
{
    return byte < SEGSIM_BUS_PINS;
}

static bool is_mode(uint8_t byte)
{
    return byte <= SEGSIM_PULL_UP;
}

static void note_drive(replay *log, int line, uint8_t mode)
{
    if (line != SEGSIM_DIO && mode != log->modes[line]) {
        log->clocked_ps = log->event_ps;
        log->clockings++;
    }
    log->modes[line] = mode;
    log->read.is_latest = false;
}

static bool play_drive(replay *log, const uint8_t *bytes)
{
    if (!is_line(bytes[0]) || !is_mode(bytes[1]))
        return false;
    note_drive(log, bytes[0], bytes[1]);
    segsim_drive(log->sim, (segsim_pin)bytes[0], (segsim_drive_mode)bytes[1]);
    return true;
}

static bool play_drive_all(replay *log, const uint8_t *bytes)
{
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    for (int line = 0; line < SEGSIM_BUS_PINS; line++) {
        if (!is_mode(bytes[line]))
            return false;
        note_drive(log, line, bytes[line]);
        modes[line] = (segsim_drive_mode)bytes[line];
    }
    segsim_drive_all(log->sim, modes);
    return true;
}

static bool play_read(replay *log, uint8_t line, uint64_t site)
{
    if (!is_line(line))
        return false;
    log->read.time_ps = log->event_ps;
    log->read.site = site;
    log->read.line = (segsim_pin)line;
    log->read.level = segsim_read(log->sim, (segsim_pin)line);
    log->read.is_latest = true;
    return true;
}

static bool keep_serial(replay *log, const channel_event *event)
{
    if (event->size > sizeof event->bytes)
        return false;
    if (log->serial_size + event->size > SERIAL_KEPT) {
        log->serial_size -= SERIAL_KEPT / 2;
        memmove(log->serial, log->serial + SERIAL_KEPT / 2, log->serial_size);
    }
    memcpy(log->serial + log->serial_size, event->bytes, event->size);
    log->serial_size += event->size;
    return true;
}

static bool keep_pin(replay *log, const uint8_t *bytes)
{
    pin_history *history = &log->history;
    if (!is_mode(bytes[1]))
        return false;
    if (history->count < CHANNEL_PIN_NOTES)
        history->changes[history->count++] = (struct pin_change){log->event_ps, bytes[0], bytes[1]};
    return true;
}

static bool play_report(replay *log, const channel *shared, uint8_t rule)
{
    if (rule >= SEGSIM_RULE_COUNT)
        return false;
    char message[PHRASE_SIZE];
    snprintf(message, sizeof message, "%.*s", PHRASE_SIZE - 1, shared->messages[rule]);
    segsim_report(log->sim, (segsim_rule)rule, message);
    return true;
}

static bool play(replay *log, const channel *shared, const channel_event *event)
{
    if (event->kind == EVENT_SERIAL)
        return keep_serial(log, event);
    if (event->kind == EVENT_PIN)
        return keep_pin(log, event->bytes);

    uint64_t site = segsim_replay_site(log, event->site);
    segsim_wait_until(log->sim, event->time_ps);
    segsim_set_site(log->sim, site);
    switch (event->kind) {
    case EVENT_DRIVE:
        return play_drive(log, event->bytes);
    case EVENT_DRIVE_ALL:
        return play_drive_all(log, event->bytes);
    case EVENT_READ:
        return play_read(log, event->bytes[0], site);
    case EVENT_REPORT:
        return play_report(log, shared, event->bytes[0]);
    default:
        return false;
    }
}

const char *segsim_replay_events(replay *log, channel *shared, segsim_ps deadline_ps)
{
    static const char overwritten[] = "wrote over memory that is not its own";
    uint64_t logged = atomic_load_explicit(&shared->logged, memory_order_acquire);
    if (logged - log->replayed > CHANNEL_EVENTS)
        return overwritten;
    if (log->event_ps < segsim_now(log->sim))
        log->event_ps = segsim_now(log->sim);

    for (; log->replayed != logged; log->replayed++) {
        /* A copy, which the guest cannot change between the check and the use. */
        channel_event event = shared->events[log->replayed % CHANNEL_EVENTS];
        atomic_signal_fence(memory_order_seq_cst);
        if (event.time_ps < log->event_ps || event.time_ps >= deadline_ps)
            return overwritten;
        log->events_at_once = event.time_ps == log->event_ps ? log->events_at_once + 1 : 0;
        if (log->events_at_once > MOST_EVENTS_AT_ONCE)
            return "uses its pins endlessly, with no time passing";
        log->event_ps = event.time_ps;
        if (!play(log, shared, &event))
            return overwritten;
    }
    atomic_store_explicit(&shared->replayed, logged, memory_order_release);
    return NULL;
}
