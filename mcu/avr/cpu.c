#include "mcu/avr/cpu.h"

#include <stdio.h>
#include <string.h>

#include <avr_uart.h>
#include <avr_watchdog.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/interrupts.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/spi.h"
#include "mcu/avr/twi.h"

enum { JUMP_TO_ITSELF = 0xcfff, HALT_CHECK_CYCLES = 1 << 16 };

static bool device_is_a_guess, was_reset;

/* Crashes */

static void describe_fault(const avr_t *avr, const char *complaint, char *text, size_t size)
{
    uint16_t stack_pointer = core_stack_pointer(avr);
    if (avr->pc >= avr->flashend)
        snprintf(text, size, "ran off the end of its flash, after a wild jump or return");
    else if (strstr(complaint, "Invalid Opcode"))
        snprintf(text, size, "ran into %04X, which is no instruction, at address 0x%x",
                 core_opcode(avr, avr->pc), avr->pc);
    else if (stack_pointer > avr->ramend || stack_pointer <= avr->ioend)
        snprintf(text, size, "let its stack leave the RAM");
    else
        snprintf(text, size, "%s past the end of RAM, at address 0x%x of its program",
                 strstr(complaint, "write") ? "wrote" : "read", avr->pc);
}

static _Noreturn void crash(avr_t *avr, const char *complaint)
{
    char fault[100];
    describe_fault(avr, complaint, fault, sizeof fault);
    core_reach(avr->cycle);
    if (device_is_a_guess)
        segsim_guest_crash(calls_site(avr), "the firmware %s; if it is not for an %s, give --mcu",
                           fault, avr->mmcu);
    segsim_guest_crash(calls_site(avr), "the firmware %s", fault);
}

/* The log is the only place where simavr tells of a bad opcode, and it tells there first of all. */
static void on_log(avr_t *avr, int level, const char *format, va_list arguments)
{
    (void)arguments;
    if (avr && level == LOG_ERROR && (strstr(format, "CORE: ***") || avr->pc >= avr->flashend))
        crash(avr, format);
}

void cpu_take_log(void)
{
    avr_global_logger_set(on_log);
}

/* Idling */

/* The watchdog has bitten, and simavr's next step is the reset. */
static bool reset_is_due(const avr_t *avr)
{
    return avr->run != avr_callback_run_raw;
}

/* simavr would sleep in real time, and then adds a cycle more than there is to its next timer. */
static void on_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    avr->cycle -= reset_is_due(avr) ? cycles + 1 : 1;
}

/* This is how exit() ends, and `cli(); sleep_cpu();`. Only the watchdog could end it. */
static avr_cycle_count_t check_for_halt(avr_t *avr, avr_cycle_count_t cycle, void *context)
{
    (void)context;
    if (avr->state == cpu_Sleeping && avr->sreg[S_I])
        return 0;
    const avr_watchdog_t *watchdog = core_peripheral(avr, "watchdog", NULL);
    bool watched =
        (watchdog && avr_regbit_get(avr, watchdog->wde)) || twi_is_busy() || spi_is_busy();
    bool halted = avr->state == cpu_Done || core_opcode(avr, avr->pc) == JUMP_TO_ITSELF;
    if (halted && !avr->sreg[S_I] && !watched) {
        core_reach(cycle);
        segsim_guest_idle();
    }
    return cycle + HALT_CHECK_CYCLES;
}

/* Serial */

static void on_serial_byte(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    const avr_t *avr = context;
    core_reach(avr->cycle);
    segsim_guest_serial(&(uint8_t){(uint8_t)value}, 1);
}

static void attach_serial(avr_t *avr)
{
    const avr_uart_t *first = NULL;
    for (avr_uart_t *uart = NULL; (uart = core_peripheral(avr, "uart", uart));) {
        uart->flags = 0; /* simavr would print, and sleep in real time while it is polled */
        first = !first || uart->name < first->name ? uart : first;
    }
    if (first)
        avr_irq_register_notify(first->io.irq + UART_IRQ_OUTPUT, on_serial_byte, avr);
}

/* Running */

static void on_reset(avr_io_t *peripheral)
{
    (void)peripheral;
    was_reset = true;
}

static void restart(avr_t *avr)
{
    was_reset = false;
    avr->run_cycle_limit = HALT_CHECK_CYCLES; /* and not back to this loop after each instruction */
    interrupts_restart(avr);
    twi_restart();
    spi_restart();
    pins_restart();
    core_set_timer(avr, avr->cycle + HALT_CHECK_CYCLES, check_for_halt);
}

void cpu_run(avr_t *avr, bool guessed)
{
    device_is_a_guess = guessed;
    static avr_io_t reset_watcher = {.kind = "segsim", .reset = on_reset};
    avr_register_io(avr, &reset_watcher);
    avr->sleep = on_sleep;
    attach_serial(avr);
    restart(avr);
    for (;;) {
        avr->run(avr);
        if (was_reset) {
            restart(avr);
        } else if (avr->state == cpu_Done && !reset_is_due(avr)) {
            /* The core has stopped, but not its peripherals. */
            if (!avr_cycle_timer_status(avr, check_for_halt, NULL))
                core_set_timer(avr, avr->cycle + 1, check_for_halt);
            avr->cycle = avr->cycle_timers.timer->when;
        } else if (avr->state == cpu_Crashed) {
            crash(avr, "");
        }
    }
}
