#include "firmware/link/replay.h"

#include <stdio.h>
#include <string.h>

#include "support/append.h"

enum { MOST_EVENTS_AT_ONCE = 1 << 20 };

void segsim_replay_begin(replay *log, uint64_t load_address)
{
    log->load_address = load_address;
    log->replayed = 0;
    log->event_ps = log->net.now_ps;
    log->events_at_once = 0;
    log->context = GUEST_MAIN;
    for (int chip = 0; chip < log->net.chip_count; chip++)
        log->chips[chip] = (line_use){.clocked_ps = log->event_ps, .read.time_ps = -1};

    if (!log->is_trial)
        segsim_quick_end_start(&log->quick, &log->net);
    circuit *quick = segsim_quick_end_reach(&log->quick, &log->net, log->event_ps, 0, 0);
    if (quick)
        segsim_circuit_release_all(quick);
    segsim_circuit_release_all(&log->net);
    for (int pin = 0; pin < MCU_PINS; pin++)
        segsim_traffic_hear(&log->heard, pin, true, pin + 1 < MCU_PINS);
}

uint64_t segsim_replay_site(const replay *log, uint64_t site)
{
    return site > log->load_address ? site - log->load_address : 0;
}

void segsim_replay_report(replay *log, int chip, uint64_t site, segsim_rule rule,
                          const char *message)
{
    segsim *sim = segsim_circuit_chip(&log->net, chip);
    segsim_set_site(sim, site);
    segsim_report(sim, rule, message);
    segsim_set_site(sim, 0);
}

/* Appends "an interrupt (at clock.ino:12)". */
static void append_driver(const replay *log, bus_driver driver, const char *task, char *text,
                          size_t size)
{
    append(text, size, "%s",
           driver.context >= GUEST_INTERRUPT ? "an interrupt"
           : driver.context >= GUEST_TASK    ? task
                                             : "the main program");
    char place[PATH_MAX];
    if (segsim_firmware_locate(log->image, driver.site, place, sizeof place))
        append(text, size, " (at %s)", strrchr(place, '/') ? strrchr(place, '/') + 1 : place);
}

static void report_collision(replay *log, int chip)
{
    const collision_watch *watch = &log->chips[chip].collisions;
    char message[512] = "";
    /* Only the first message is kept, and finding a place is slow. */
    if (!(segsim_broken_rules(log->net.sims[chip]) >> SEGSIM_BUS_COLLISION & 1)) {
        append_driver(log, watch->intruder, "a task", message, sizeof message);
        APPEND(message, " drove the bus inside a frame of ");
        append_driver(log, watch->victim, "another task", message, sizeof message);
    }
    segsim_replay_report(log, chip, watch->intruder.site, SEGSIM_BUS_COLLISION, message);
}

static void note_drive(replay *log, int chip, int line, bool was_low)
{
    line_use *use = &log->chips[chip];
    if (line == SEGSIM_CLK || line == SEGSIM_STB) {
        use->clocked_ps = log->event_ps;
        use->clockings++;
    }
    use->read.is_latest = false;
    if (log->context != GUEST_HARDWARE && line != CHIP_KP &&
        segsim_collision_see(&use->collisions, segsim_circuit_chip(&log->net, chip),
                             (bus_driver){log->net.site, log->context},
                             line == SEGSIM_CLK && was_low))
        report_collision(log, chip);
}

static void note_read(replay *log, int pin, bool level)
{
    pin = pin == log->net.miso ? log->net.mosi : pin;
    for (int chip = 0; chip < log->net.chip_count; chip++) {
        int line = segsim_circuit_line(&log->net, chip, pin);
        if (line >= SEGSIM_BUS_PINS)
            continue;
        line_use *use = &log->chips[chip];
        use->read.time_ps = log->event_ps;
        use->read.site = log->net.site;
        use->read.line = (segsim_pin)line;
        use->read.level = level;
        use->read.is_latest = true;
    }
}

static void hear(replay *log, const channel_event *event)
{
    segsim_traffic_hear(&log->heard, event->first, event->second != SEGSIM_LOW,
                        event->kind == EVENT_STAGE);
    if (log->is_trial || log->has_heard_chips ||
        segsim_circuit_count_chips_with_frames(&log->net) < log->net.chip_count)
        return;
    log->has_heard_chips = true;
    for (int index = 0; index < log->net.wired_count; index++)
        segsim_traffic_ignore(&log->heard, log->net.wired[index]);
}

static void watch_drive(replay *log, const channel_event *event)
{
    int pin = event->first;
    const circuit_pin *wire = &log->net.pins[pin];
    bool was_low = wire->mode == SEGSIM_LOW;
    if (wire->is_direct)
        note_drive(log, wire->chip, wire->line, was_low);
    for (int chip = 0; !wire->is_direct && wire->chips >> chip; chip++)
        if (wire->chips >> chip & 1)
            note_drive(log, chip, segsim_circuit_line(&log->net, chip, pin), was_low);
    if (!log->has_heard_chips || log->has_found_pins)
        hear(log, event);
}

/* Returns the level of a pin that is read. */
static inline bool act(circuit *net, const channel_event *event)
{
    if (event->kind == EVENT_DRIVE)
        segsim_circuit_drive(net, event->first, event->second);
    else if (event->kind == EVENT_READ)
        return segsim_circuit_read(net, event->first);
    else if (event->kind == EVENT_STAGE)
        segsim_circuit_stage(net, event->first, event->second);
    else if (event->kind == EVENT_I2C)
        segsim_circuit_use_i2c(net, event->first, event->second);
    else
        segsim_circuit_use_spi(net, event->first, event->second);
    return false;
}

static bool play_on_circuit(replay *log, const channel *shared, const channel_event *event)
{
    bool drives = event->kind == EVENT_DRIVE || event->kind == EVENT_STAGE;
    if ((drives && event->second > SEGSIM_PULL_UP) || event->doubt >= MOST_PHRASES ||
        !(event->spare_ps >= 0 && event->spare_ps <= (float)SEGSIM_TIME_MAX))
        return false;
    circuit *quick = NULL;
    if (event->spare_ps > 0 || log->quick.unreported)
        quick = segsim_quick_end_reach(&log->quick, &log->net, event->time_ps,
                                       (segsim_ps)event->spare_ps, event->doubt);

    segsim_circuit_wait_until(&log->net, event->time_ps);
    log->net.site = segsim_replay_site(log, event->site);
    if (drives)
        watch_drive(log, event);
    bool level = act(&log->net, event);
    if (event->kind == EVENT_READ)
        note_read(log, event->first, level);

    if (quick) {
        quick->site = log->net.site;
        act(quick, event);
        segsim_quick_end_judge(&log->quick, &log->net, &shared->doubts);
    }
    return true;
}

static bool keep_serial(replay *log, const channel_event *event)
{
    size_t size = event->first;
    if (size > sizeof event->text)
        return false;
    if (log->serial_size + size > SERIAL_KEPT) {
        log->serial_size -= SERIAL_KEPT / 2;
        memmove(log->serial, log->serial + SERIAL_KEPT / 2, log->serial_size);
    }
    memcpy(log->serial + log->serial_size, event->text, size);
    log->serial_size += size;
    return true;
}

static void keep_omission(replay *log, const char *message, uint64_t site)
{
    omission_list *omissions = &log->omissions;
    int count = omissions->messages.count;
    if (segsim_phrases_add(&omissions->messages, message) == count)
        omissions->sites[count] = site;
}

/* A finding that is about the firmware as a whole goes to the first chip. */
static bool play_report(replay *log, const channel *shared, const channel_event *event)
{
    if (event->first >= SEGSIM_RULE_COUNT || event->second >= MOST_PHRASES)
        return false;
    uint64_t site = segsim_replay_site(log, event->site);
    if (event->first == SEGSIM_MISSING_SETUP)
        keep_omission(log, shared->omissions.items[event->second], site);
    char message[PHRASE_SIZE];
    snprintf(message, sizeof message, "%.*s", PHRASE_SIZE - 1, shared->messages[event->first]);
    segsim_circuit_wait_until(&log->net, event->time_ps);
    segsim_replay_report(log, 0, site, event->first, message);
    return true;
}

static bool play(replay *log, const channel *shared, const channel_event *event)
{
    switch (event->kind) {
    case EVENT_DRIVE:
    case EVENT_STAGE:
    case EVENT_READ:
    case EVENT_I2C:
    case EVENT_SPI:
        return play_on_circuit(log, shared, event);
    case EVENT_CONTEXT:
        log->context = event->first << 8 | event->second;
        return true;
    case EVENT_REPORT:
        return play_report(log, shared, event);
    case EVENT_SERIAL:
        return keep_serial(log, event);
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
    if (log->event_ps < log->net.now_ps)
        log->event_ps = log->net.now_ps;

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
