#include "firmware/link/guest.h"

#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "firmware/link/channel.h"
#include "firmware/link/guest_signals.h"
#include "support/times.h"

/* A bus that has been left alone this long has settled, and one read of it is as good as many. */
#define SETTLED_PS  SEGSIM_MS(1)
#define POLL_LOG_PS SEGSIM_US(100)

/* Printing is free up to a bufferful at one instant; then it takes what 115200 baud would. */
#define SERIAL_BYTE_PS SEGSIM_US(87)
enum { SERIAL_BUFFER = 4096 };

static channel *shared;
static guest_settings settings;

static struct {
    segsim_ps now_ps;
    segsim_ps free_until_ps; /* a wait that ends before this needs nothing but the sum */
    segsim_ps frame_start_ps;
    uint64_t logged;
    uint8_t modes[SEGSIM_BUS_PINS];
    int bus_pins;
    segsim_ps driven_ps, read_ps[SEGSIM_BUS_PINS];
    int pin_notes;
    segsim_ps printed_ps;
    size_t printed;
    int context;
} guest;

/* Talking to segsim. Plain names such as send() are avoided: firmware may have its own. */

static void notify(channel_message reason)
{
    int saved_errno = errno;
    uint8_t byte = (uint8_t)reason;
    while (sendto(CHANNEL_SOCKET_FD, &byte, 1, MSG_NOSIGNAL, NULL, 0) != 1)
        if (errno != EINTR)
            _exit(1);
    while (reason != MESSAGE_BATCH) {
        ssize_t size = recvfrom(CHANNEL_SOCKET_FD, &byte, 1, 0, NULL, NULL);
        if (size == 1)
            break;
        if (size == 0 || errno != EINTR)
            _exit(1);
    }
    errno = saved_errno;
}

/* The next event is filled in where it lies, and then logged. */
static channel_event *next_event(channel_event_kind kind, uint64_t site)
{
    channel_event *event = &shared->events[guest.logged % CHANNEL_EVENTS];
    event->time_ps = guest.now_ps;
    event->site = site;
    event->kind = (uint8_t)kind;
    return event;
}

static void end_batch(void)
{
    bool full = guest.logged + CHANNEL_BATCH - shared->replayed > CHANNEL_EVENTS;
    notify(full ? MESSAGE_FULL : MESSAGE_BATCH);
}

static inline void log_event(void)
{
    atomic_store_explicit(&shared->logged, ++guest.logged, memory_order_release);
    if (guest.logged % CHANNEL_BATCH == 0)
        end_batch();
}

static inline void log_pair(channel_event_kind kind, uint64_t site, int first, int second)
{
    channel_event *event = next_event(kind, site);
    event->bytes[0] = (uint8_t)first;
    event->bytes[1] = (uint8_t)second;
    log_event();
}

static void set_now(segsim_ps time_ps)
{
    guest.now_ps = time_ps;
    atomic_store_explicit(&shared->now_ps, time_ps, memory_order_relaxed);
}

/* The guest's copy of the simulation, brought up to the present. */
static segsim *current_sim(void)
{
    segsim_wait_until(&shared->sim, guest.now_ps);
    return &shared->sim;
}

static segsim_ps open_frame_start(void)
{
    const segsim_frame *frame = segsim_open_frame(current_sim());
    return frame ? frame->start_ps : -1;
}

static void await_interval(channel_message reason)
{
    notify(reason);
    segsim_relink(&shared->sim);
    set_now(segsim_now(&shared->sim));
    guest.free_until_ps = shared->until_frame_ends ? 0 : shared->deadline_ps;
    guest.frame_start_ps = open_frame_start();
}

/* Beginning and ending */

static ssize_t write_serial(void *cookie, const char *bytes, size_t size)
{
    (void)cookie;
    segsim_guest_serial(bytes, size);
    return (ssize_t)size;
}

static channel *map_channel(void)
{
    struct stat status;
    if (fstat(CHANNEL_MEMORY_FD, &status) != 0 || status.st_size != sizeof(channel))
        return NULL;
    channel *mapped =
        mmap(NULL, sizeof *mapped, PROT_READ | PROT_WRITE, MAP_SHARED, CHANNEL_MEMORY_FD, 0);
    return mapped != MAP_FAILED && strcmp(mapped->mark, CHANNEL_MARK) == 0 ? mapped : NULL;
}

bool segsim_guest_is_hosted(void)
{
    if (shared)
        return true;
    shared = map_channel();
    if (!shared)
        return false;
    syscall(SYS_close, CHANNEL_MEMORY_FD);
    fcntl(CHANNEL_SOCKET_FD, F_SETFD, FD_CLOEXEC);
    settings = shared->settings;
    segsim_guest_wire((const int[]){GUEST_NO_PIN, GUEST_NO_PIN, GUEST_NO_PIN});
    return true;
}

const guest_settings *segsim_guest_connect(void)
{
    if (!segsim_guest_is_hosted()) {
        fprintf(stderr, "%s is a %s; start it with `segsim run --chip CHIP FILE`\n",
                program_invocation_short_name, CHANNEL_MARK);
        _exit(2);
    }
    return &settings;
}

static int note_load_address(struct dl_phdr_info *object, size_t size, void *context)
{
    (void)size;
    (void)context;
    shared->mcu.load_address = object->dlpi_addr;
    return 1; /* the first object is the program */
}

void segsim_guest_boot(const guest_mcu *mcu)
{
    segsim_guest_connect();
    snprintf(shared->mcu.name, GUEST_NAME_SIZE, "%s", mcu->name);
    for (int i = 0; i < MOST_MCUS && mcu->others[i]; i++)
        snprintf(shared->mcu.others[i], GUEST_NAME_SIZE, "%s", mcu->others[i]);
    shared->mcu.volts = mcu->volts;
    shared->mcu.pullup_ohms = mcu->pullup_ohms;
    shared->mcu.is_assumed = mcu->is_assumed;
    dl_iterate_phdr(note_load_address, NULL);

    FILE *serial = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_serial});
    if (!serial)
        segsim_guest_refuse("out of memory");
    setvbuf(serial, NULL, _IONBF, 0);
    stdout = serial;

    await_interval(MESSAGE_BOOTED);
    guest.bus_pins = segsim_info(segsim_part_of(current_sim()))->bus_pins;
    guest.driven_ps = guest.now_ps;
    memset(guest.modes, SEGSIM_RELEASE, sizeof guest.modes);
    segsim_guest_watch_signals(shared);
}

int segsim_guest_bus_pins(void)
{
    return guest.bus_pins;
}

static _Noreturn void end(channel_ending ending)
{
    shared->ending = ending;
    _exit(0);
}

void segsim_guest_idle(void)
{
    fflush(stdout);
    end(ENDING_IDLE);
}

void segsim_guest_refuse(const char *format, ...)
{
    segsim_guest_connect();
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(shared->end_reason, sizeof shared->end_reason, format, arguments);
    va_end(arguments);
    end(ENDING_REFUSAL);
}

void segsim_guest_crash(uint64_t site, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(shared->end_reason, sizeof shared->end_reason, format, arguments);
    va_end(arguments);
    shared->fault_sites[0] = site;
    end(ENDING_CRASH);
}

/* Time */

segsim_ps segsim_guest_now(void)
{
    return guest.now_ps;
}

/* Goes as far towards `time_ps` as segsim allows, and with `by_edge` no further than an edge. */
static void step_towards(segsim_ps time_ps, bool by_edge)
{
    bool finishing = shared->until_frame_ends;
    if (!finishing || open_frame_start() == guest.frame_start_ps) {
        segsim_ps stop_ps = earlier(time_ps, shared->deadline_ps);
        if (by_edge || finishing)
            stop_ps = earlier(stop_ps, segsim_next_bus_change(current_sim()));
        set_now(stop_ps);
        if (stop_ps < shared->deadline_ps)
            return;
    }
    shared->wake_ps = by_edge ? guest.now_ps : time_ps;
    await_interval(MESSAGE_PAUSED);
}

void segsim_guest_wait_until(segsim_ps time_ps)
{
    while (guest.now_ps < time_ps) {
        if (time_ps < guest.free_until_ps)
            set_now(time_ps);
        else
            step_towards(time_ps, false);
    }
}

void segsim_guest_wait(segsim_ps duration_ps)
{
    segsim_guest_wait_until(guest.now_ps + earlier(duration_ps, SEGSIM_NEVER - guest.now_ps));
}

bool segsim_guest_wait_for_bus(segsim_ps time_ps)
{
    uint32_t levels = segsim_guest_levels();
    while (guest.now_ps < time_ps) {
        step_towards(time_ps, true);
        if (segsim_guest_levels() != levels)
            return true;
    }
    return false;
}

segsim_ps segsim_guest_quiet_until(void)
{
    if (shared->until_frame_ends && open_frame_start() != guest.frame_start_ps)
        return guest.now_ps;
    return earlier(shared->deadline_ps, segsim_next_bus_change(current_sim()));
}

/* The bus */

void segsim_guest_drive(segsim_pin line, segsim_drive_mode mode, uint64_t site)
{
    if ((int)line >= guest.bus_pins || guest.modes[line] == mode)
        return;
    guest.modes[line] = (uint8_t)mode;
    guest.driven_ps = guest.now_ps;
    log_pair(EVENT_DRIVE, site, line, mode);
    segsim_drive(current_sim(), line, mode);
}

void segsim_guest_drive_all(const segsim_drive_mode modes[SEGSIM_BUS_PINS], uint64_t site)
{
    segsim_drive_mode wired[SEGSIM_BUS_PINS];
    bool changed = false;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++) {
        wired[line] = line < guest.bus_pins ? modes[line] : SEGSIM_RELEASE;
        changed |= guest.modes[line] != wired[line];
        guest.modes[line] = (uint8_t)wired[line];
    }
    if (!changed)
        return;
    guest.driven_ps = guest.now_ps;
    memcpy(next_event(EVENT_DRIVE_ALL, site)->bytes, guest.modes, sizeof guest.modes);
    log_event();
    segsim_drive_all(current_sim(), wired);
}

bool segsim_guest_read(segsim_pin line, uint64_t site)
{
    if ((int)line >= guest.bus_pins)
        return true;
    segsim_ps logged_ps = guest.read_ps[line];
    if (logged_ps - guest.driven_ps < SETTLED_PS || guest.now_ps - logged_ps >= POLL_LOG_PS) {
        guest.read_ps[line] = guest.now_ps;
        log_pair(EVENT_READ, site, line, 0);
    }
    return segsim_read(current_sim(), line);
}

uint32_t segsim_guest_chip_pins(void)
{
    return segsim_pins(current_sim());
}

uint32_t segsim_guest_levels(void)
{
    return segsim_host_levels(current_sim());
}

void segsim_guest_name_pin(int pin, const char *name)
{
    if (pin >= 0 && pin < GUEST_PINS)
        snprintf(shared->pins.names[pin], GUEST_NAME_SIZE, "%s", name);
}

void segsim_guest_wire(const int pins[SEGSIM_BUS_PINS])
{
    memcpy(shared->pins.wired, pins, sizeof shared->pins.wired);
}

void segsim_guest_note_pin(int pin, segsim_drive_mode mode)
{
    if (guest.pin_notes == CHANNEL_PIN_NOTES || pin < 0 || pin >= GUEST_PINS)
        return;
    if (segsim_frame_count(&shared->sim) > 0) {
        guest.pin_notes = CHANNEL_PIN_NOTES;
        return;
    }
    guest.pin_notes++;
    log_pair(EVENT_PIN, 0, pin, mode);
}

int segsim_guest_set_context(int context)
{
    int before = guest.context;
    guest.context = context;
    return before;
}

int segsim_guest_name_doubt(const char *figure)
{
    return segsim_phrases_add(&shared->doubts, figure);
}

void segsim_guest_doubt(int doubt, segsim_ps spare_ps)
{
    (void)doubt;
    (void)spare_ps;
}

void segsim_guest_set_clock(double hertz, bool assumed)
{
    shared->hertz = hertz;
    shared->clock_is_assumed = assumed;
}

__attribute__((format(printf, 2, 0))) static void add_phrase(phrase_list *list, const char *format,
                                                             va_list arguments)
{
    char text[PHRASE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    segsim_phrases_add(list, text);
}

void segsim_guest_assume(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_phrase(&shared->assumptions, format, arguments);
    va_end(arguments);
}

void segsim_guest_stand_in(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_phrase(&shared->stand_ins, format, arguments);
    va_end(arguments);
}

void segsim_guest_report(segsim_rule rule, uint64_t site, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!shared->messages[rule][0])
        vsnprintf(shared->messages[rule], PHRASE_SIZE, format, arguments);
    va_end(arguments);
    log_pair(EVENT_REPORT, site, rule, 0);
}

void segsim_guest_serial(const void *bytes, size_t size)
{
    const uint8_t *next = bytes;
    while (size > 0) {
        channel_event *event = next_event(EVENT_SERIAL, 0);
        size_t part = size < sizeof event->bytes ? size : sizeof event->bytes;
        event->size = (uint8_t)part;
        memcpy(event->bytes, next, part);
        log_event();
        next += part;
        size -= part;

        guest.printed = (guest.printed_ps == guest.now_ps ? guest.printed : 0) + part;
        guest.printed_ps = guest.now_ps;
        if (guest.printed > SERIAL_BUFFER)
            segsim_guest_wait(SERIAL_BUFFER * SERIAL_BYTE_PS);
    }
}
