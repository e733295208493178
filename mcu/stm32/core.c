#include "mcu/stm32/core.h"

#include <stdarg.h>
#include <stdio.h>

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/schedule.h"

core_state core;

void core_crash(const char *format, ...)
{
    char fault[160];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    schedule_catch_up();
    schedule_reach();
    if (core.mcu.is_assumed)
        segsim_guest_crash(contexts_site(), "the firmware %s; if it is not for an %s, give --mcu",
                           fault, core.mcu.part->name);
    segsim_guest_crash(contexts_site(), "the firmware %s", fault);
}

void core_insist(uc_err error)
{
    if (error != UC_ERR_OK)
        segsim_guest_refuse("Unicorn cannot make the STM32's core: %s", uc_strerror(error));
}
