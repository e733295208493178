#include "mcu/native/virtual_mcu/diagnostics.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "firmware/link/phrases.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"

enum { MOST_ADVICE = 16 };

void segsim_vmcu_advise(const char *advice)
{
    static const char *given[MOST_ADVICE];
    for (int index = 0; index < MOST_ADVICE && given[index] != advice; index++) {
        if (!given[index]) {
            given[index] = advice;
            fprintf(stderr, "segsim: note: %s\n", advice);
            return;
        }
    }
}

/* Declares `text`, and fills it from the function's variable arguments. */
#define FORMAT_INTO(text, format)                    \
    char text[PHRASE_SIZE];                          \
    va_list arguments;                               \
    va_start(arguments, format);                     \
    vsnprintf(text, PHRASE_SIZE, format, arguments); \
    va_end(arguments)

void segsim_vmcu_report(segsim_rule rule, uint64_t site, const char *format, ...)
{
    FORMAT_INTO(message, format);
    segsim_vmcu_catch_up();
    segsim_vmcu.connection->report(rule, site, message);
}

void segsim_vmcu_assume(const char *format, ...)
{
    FORMAT_INTO(sentence, format);
    if (segsim_vmcu.connection->hosted)
        segsim_guest_assume("%s", sentence);
}

void segsim_vmcu_stand_in(const char *format, ...)
{
    FORMAT_INTO(name, format);
    if (segsim_vmcu.connection->hosted)
        segsim_guest_stand_in("%s", name);
}

void segsim_vmcu_note_misfit(void)
{
    if (segsim_vmcu.connection->hosted)
        segsim_guest_note_misfit();
}

void segsim_vmcu_fault(uint64_t site, const char *message)
{
    segsim_vmcu_catch_up();
    if (segsim_vmcu.connection->hosted) {
        segsim_guest_note_callers();
        segsim_guest_crash(site, "%s", message);
    }
    fprintf(stderr, "segsim: %s\n", message);
    abort();
}

void segsim_vmcu_crash(uint64_t site, const char *format, ...)
{
    FORMAT_INTO(message, format);
    segsim_vmcu_fault(site, message);
}

void segsim_vmcu_hang(uint64_t site, const char *format, ...)
{
    FORMAT_INTO(message, format);
    segsim_vmcu_report(SEGSIM_STUCK, site, "%s", message);
    if (!segsim_vmcu.connection->hosted)
        abort();
    segsim_vmcu_halt();
}

void segsim_vmcu_need_tick(uint64_t site, const char *call)
{
    if (segsim_vmcu.in_interrupt || segsim_vmcu.masked)
        segsim_vmcu_hang(site, "%s never returns: it waits for the tick's interrupt, and %s", call,
                         segsim_vmcu.in_interrupt ? "is called from another interrupt"
                                                  : "interrupts are off");
}
