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

#include "firmware/link/guest_log.h"
#include "firmware/link/guest_signals.h"
#include "support/times.h"

guest_link segsim_guest_link;

static channel *shared;
static guest_settings settings;

static struct {
    segsim_ps free_until_ps; /* a wait that ends before this needs nothing but the sum */
    segsim_ps frame_start_ps;
    int (*find_pin)(const char *name);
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

void segsim_guest_end_batch(void)
{
    bool full = segsim_guest_link.logged + CHANNEL_BATCH - shared->replayed > CHANNEL_EVENTS;
    notify(full ? MESSAGE_FULL : MESSAGE_BATCH);
}

static void set_now(segsim_ps time_ps)
{
    segsim_guest_link.now_ps = time_ps;
    atomic_store_explicit(&shared->now_ps, time_ps, memory_order_relaxed);
}

static segsim_ps awaited_frame_start(void)
{
    if (shared->awaited_chip == NO_CHIP)
        return -1;
    const segsim_frame *frame =
        segsim_open_frame(segsim_circuit_chip(current_circuit(), shared->awaited_chip));
    return frame ? frame->start_ps : -1;
}

static void await_interval(channel_message reason)
{
    for (notify(reason); shared->asked_pin[0]; notify(MESSAGE_PAUSED))
        shared->found_pin = guest.find_pin(shared->asked_pin);
    for (int chip = 0; chip < shared->net.chip_count; chip++) {
        shared->net.sims[chip] = &shared->sims[chip];
        segsim_relink(&shared->sims[chip]);
    }
    set_now(shared->net.now_ps);
    guest.free_until_ps = shared->awaited_chip == NO_CHIP ? shared->deadline_ps : 0;
    guest.frame_start_ps = awaited_frame_start();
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
    segsim_guest_link.shared = shared;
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

static void describe_pins(const guest_mcu *mcu, pinout *pins)
{
    for (int pin = 0; pin < MCU_PINS; pin++)
        if (!mcu->name_pin(pin, pins->names[pin]))
            pins->names[pin][0] = '\0';
    snprintf(pins->examples, sizeof pins->examples, "%s", mcu->pin_examples);
    memcpy(pins->usual, mcu->usual_pins, sizeof pins->usual);
    guest.find_pin = mcu->find_pin;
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
    describe_pins(mcu, &shared->mcu.pins);
    dl_iterate_phdr(note_load_address, NULL);

    FILE *serial = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_serial});
    if (!serial)
        segsim_guest_refuse("out of memory");
    setvbuf(serial, NULL, _IONBF, 0);
    stdout = serial;

    await_interval(MESSAGE_BOOTED);
    segsim_guest_watch_signals(shared);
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
    return segsim_guest_link.now_ps;
}

/* Goes as far towards `time_ps` as segsim allows, and with `by_edge` no further than an edge. */
static void step_towards(segsim_ps time_ps, bool by_edge)
{
    if (awaited_frame_start() == guest.frame_start_ps) {
        segsim_ps stop_ps = earlier(time_ps, shared->deadline_ps);
        if (by_edge || shared->awaited_chip != NO_CHIP)
            stop_ps = earlier(stop_ps, segsim_circuit_next_change(current_circuit()));
        set_now(stop_ps);
        if (stop_ps < shared->deadline_ps)
            return;
    }
    shared->wake_ps = by_edge ? segsim_guest_now() : time_ps;
    await_interval(MESSAGE_PAUSED);
}

void segsim_guest_wait_until(segsim_ps time_ps)
{
    while (segsim_guest_now() < time_ps) {
        if (time_ps < guest.free_until_ps)
            set_now(time_ps);
        else
            step_towards(time_ps, false);
    }
}

void segsim_guest_wait(segsim_ps duration_ps)
{
    segsim_ps now_ps = segsim_guest_now();
    segsim_guest_wait_until(now_ps + earlier(duration_ps, SEGSIM_NEVER - now_ps));
}

bool segsim_guest_wait_for_change(segsim_ps time_ps)
{
    uint64_t fingerprint = segsim_circuit_fingerprint(current_circuit());
    while (segsim_guest_now() < time_ps) {
        step_towards(time_ps, true);
        if (segsim_circuit_fingerprint(current_circuit()) != fingerprint)
            return true;
    }
    return false;
}

segsim_ps segsim_guest_quiet_until(void)
{
    if (awaited_frame_start() != guest.frame_start_ps)
        return segsim_guest_now();
    return earlier(shared->deadline_ps, segsim_circuit_next_change(current_circuit()));
}

int64_t segsim_guest_date_us(void)
{
    static bool has_said;
    const circuit *net = current_circuit();
    if (!net->date_is_given && !has_said)
        segsim_guest_assume(USUAL_DATE_SENTENCE);
    has_said = true;
    return segsim_circuit_date_us(net);
}
