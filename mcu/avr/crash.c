#include "mcu/avr/crash.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/clock.h"

static bool may_be_another_device;

void crash_at(uint64_t site, const char *format, ...)
{
    char fault[160];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    clock_reach(core->cycle);
    if (may_be_another_device)
        segsim_guest_crash(site, "the firmware %s; if it is not for an %s, give --mcu", fault,
                           core->mmcu);
    segsim_guest_crash(site, "the firmware %s", fault);
}

static _Noreturn void explain(const char *complaint)
{
    uint64_t site = calls_site();
    uint16_t stack_pointer = core_stack_pointer();
    if (core->pc >= core->flashend)
        crash_at(site, "ran off the end of its flash, after a wild jump or return");
    if (strstr(complaint, "Invalid Opcode"))
        crash_at(site, "ran into %04X, which is no instruction, at address 0x%x",
                 core_opcode(core->pc), core->pc);
    if (stack_pointer > core->ramend || stack_pointer <= core_io_end())
        crash_at(site, "let its stack leave the RAM");
    crash_at(site, "%s past the end of RAM, at address 0x%x of its program",
             strstr(complaint, "write") ? "wrote" : "read", core->pc);
}

/* The log is the only place where simavr tells of a bad opcode, and it tells there first of all. */
static void on_log(avr_t *avr, int level, const char *format, va_list arguments)
{
    (void)arguments;
    if (core && avr && level == LOG_ERROR &&
        (strstr(format, "CORE: ***") || avr->pc >= avr->flashend))
        explain(format);
}

void crash_take_log(bool device_is_a_guess)
{
    may_be_another_device = device_is_a_guess;
    avr_global_logger_set(on_log);
}
