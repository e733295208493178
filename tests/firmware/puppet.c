/* A guest that behaves, or misbehaves, in the way that --mcu names. It drives an ET1651. */
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "firmware/link/guest.h"

/* Prints the line that the finding should name. */
#define BLAMED(statement)     \
    printf("%d\n", __LINE__); \
    statement

enum { CLK_PIN = 2, DIO_PIN = 3, LED_PIN = 13 };

static int clk = CLK_PIN, dio = DIO_PIN;
static segsim_ps step_ps = SEGSIM_US(5);
static volatile bool forever = true;

static void set(int pin, bool high)
{
    segsim_guest_set_pin(pin, high ? SEGSIM_RELEASE : SEGSIM_LOW, GUEST_CALLER);
    segsim_guest_wait(step_ps);
}

static bool get_dio(void)
{
    segsim_guest_wait(SEGSIM_US(1));
    return segsim_guest_read_pin(dio, GUEST_CALLER);
}

static uint8_t clock_bits(uint8_t byte)
{
    uint8_t seen = 0;
    for (int bit = 0; bit < 8; bit++) {
        set(clk, false);
        set(dio, byte >> bit & 1);
        set(clk, true);
        seen |= (uint8_t)(get_dio() << bit);
    }
    set(clk, false);
    set(dio, true);
    return seen;
}

static uint8_t exchange(uint8_t byte)
{
    uint8_t seen = clock_bits(byte);
    set(clk, true);
    get_dio();
    set(clk, false);
    return seen;
}

static void stop(void)
{
    set(dio, false);
    set(clk, true);
    set(dio, true);
}

static uint8_t frame(const char *bytes)
{
    uint8_t seen = 0;
    set(dio, false);
    while (*bytes)
        seen = exchange((uint8_t)*bytes++);
    stop();
    return seen;
}

static void show(void)
{
    frame("\x40");
    frame("\xc0\x06\x5b\x4f\x66");
    frame("\x8f");
}

static void poll_keys(void)
{
    for (uint8_t held = 0; forever; segsim_guest_wait(SEGSIM_US(700))) {
        uint8_t key = frame("\x42\xff");
        if (key != held)
            printf("%02x at %" PRId64 "\n", key, segsim_guest_now());
        held = key;
    }
}

static void repeat(void)
{
    while (forever)
        show();
}

static void repeat_slowly(void)
{
    step_ps = SEGSIM_MS(100);
    repeat();
}

static void watch_bus(void)
{
    while (segsim_guest_wait_for_change(SEGSIM_NEVER))
        printf("%d at %" PRId64 "\n", segsim_guest_pin_level(clk) + 2 * segsim_guest_pin_level(dio),
               segsim_guest_now() / SEGSIM_US(1));
}

static void hurry(void)
{
    step_ps = SEGSIM_NS(10);
    segsim_guest_set_pin(dio, SEGSIM_LOW, 0);
    segsim_guest_wait(SEGSIM_US(5));
    BLAMED(for (int i = 0; i < 18; i++) set(clk, i % 2));
}

static void write_astray(void)
{
    static volatile uintptr_t address = 64;
    BLAMED(*(int *)address = 1); /* NOLINT(performance-no-int-to-ptr): the fault under test */
}

static void call_abort(void)
{
    BLAMED(abort());
}

static void recurse(void)
{
    if (forever)
        recurse();
}

static void exit_badly(void)
{
    exit(3);
}

static void be_killed(void)
{
    printf("last words");
    raise(SIGKILL);
}

static void own_up(void)
{
    segsim_guest_crash(0, "the firmware tripped its %s", "watchdog");
}

static void scribble_with(int byte, size_t skipped)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    char line[512];
    while (maps && fgets(line, sizeof line, maps)) {
        if (!strstr(line, "memfd:segsim"))
            continue;
        char *rest = NULL;
        uintptr_t start = strtoull(line, &rest, 16) + skipped;
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the address comes as text */
        memset((void *)start, byte, strtoull(rest + 1, NULL, 16) - start);
    }
    segsim_guest_idle();
}

static void scribble(void)
{
    scribble_with(0xa5, 0);
}

/* The counters come first in the shared memory, and the log comes well after them. */
static void scribble_on_log(void)
{
    scribble_with(0x7f, 4096);
}

static void freeze_time(void)
{
    for (bool high = false; forever; high = !high)
        segsim_guest_set_pin(dio, high ? SEGSIM_RELEASE : SEGSIM_LOW, 0);
}

static void go_deaf(void)
{
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, NULL);
    pause();
}

static void finish(void) {}

static void spin(void)
{
    while (forever)
        continue;
}

static void count_for_ever(void)
{
    for (uint64_t count = 0; forever; count++)
        continue;
}

static void block(void)
{
    while (forever)
        pause();
}

static void delay_by_counting(void)
{
    for (int count = 0; count < 30000000; count++)
        continue;
    frame("\xc0\x6f");
}

static void interrupt(void)
{
    segsim_guest_wait(SEGSIM_MS(1));
    forever = false;
}

static void await_interrupt(void)
{
    segsim_guest_on_spin(interrupt);
    spin();
    frame("\xc0\x6f");
}

static void flood(void)
{
    while (forever)
        puts("0123456789");
}

static void chatter(void)
{
    printf("by printf");
    dprintf(STDOUT_FILENO, "by descriptor");
}

static void tell_pid(void)
{
    printf("%d", getpid());
    segsim_guest_on_spin(block);
    segsim_guest_wait(SEGSIM_MS(20));
    block();
}

static void await_release(void)
{
    set(dio, false);
    clock_bits(0x8f);
    BLAMED(while (!get_dio()) continue);
}

static void await_with_stale_level(void)
{
    set(dio, false);
    clock_bits(0x8f);
    BLAMED(forever = !get_dio());
    spin();
}

static void await_with_timeout(void)
{
    set(dio, false);
    clock_bits(0x8f);
    for (int ms = 0; ms < 1000 && !get_dio(); ms++)
        segsim_guest_wait(SEGSIM_MS(1));
    set(clk, true);
    set(clk, false);
    stop();
}

static void leave_open(void)
{
    set(dio, false);
    exchange(0x8f);
    segsim_guest_wait_until(SEGSIM_NEVER);
}

static void use_other_pins(void)
{
    clk = 9;
    dio = 8;
    for (int i = 0; i < 3; i++)
        set(LED_PIN, i % 2);
    show();
}

static const struct {
    const char *name;
    void (*act)(void);
    bool is_silent; /* it does not show "1234" first */
} acts[] = {
#define ACT(name)          \
    {                      \
#name, name, false \
    }
    ACT(poll_keys),
    ACT(repeat),
    ACT(repeat_slowly),
    ACT(watch_bus),
    ACT(hurry),
    ACT(write_astray),
    ACT(call_abort),
    ACT(recurse),
    ACT(exit_badly),
    ACT(be_killed),
    ACT(own_up),
    ACT(scribble),
    ACT(scribble_on_log),
    ACT(freeze_time),
    ACT(go_deaf),
    ACT(finish),
    ACT(spin),
    ACT(count_for_ever),
    ACT(block),
    ACT(delay_by_counting),
    ACT(await_interrupt),
    ACT(flood),
    ACT(chatter),
    ACT(tell_pid),
    ACT(await_release),
    ACT(await_with_stale_level),
    ACT(await_with_timeout),
    ACT(leave_open),
    {"use_other_pins", use_other_pins, true},
    {"do_nothing", finish, true},
};

/* Pin 8 is called PB0, and the LED's pin has a second name. */
static bool name_pin(int pin, char name[GUEST_NAME_SIZE])
{
    snprintf(name, GUEST_NAME_SIZE, pin == 8 ? "PB0" : "%d", pin);
    return pin <= LED_PIN;
}

static int find_pin(const char *name)
{
    return strcmp(name, "LED") == 0 ? LED_PIN : NO_PIN;
}

int main(void)
{
    const char *name = segsim_guest_connect()->mcu;
    for (size_t i = 0; i < sizeof acts / sizeof *acts; i++) {
        if (strcmp(name, acts[i].name) != 0)
            continue;
        segsim_guest_boot(&(guest_mcu){name,
                                       {name, "other"},
                                       .volts = 5,
                                       .pullup_ohms = 35000,
                                       .find_pin = find_pin,
                                       .name_pin = name_pin,
                                       .pin_examples = "2",
                                       .usual_pins = {CLK_PIN, DIO_PIN, 4}});
        segsim_guest_wait(SEGSIM_MS(1));
        if (!acts[i].is_silent)
            show();
        acts[i].act();
        return 0;
    }
    segsim_guest_refuse("there is no MCU \"%s\"", name);
}
