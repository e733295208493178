#include "mcu/native/virtual_mcu/diagnostics.h"

#include <stdio.h>
#include <stdlib.h>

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

void segsim_vmcu_fault(uint64_t site, const char *message)
{
    segsim_vmcu_catch_up();
    if (segsim_vmcu.connection->hosted)
        segsim_guest_crash(site, "%s", message);
    fprintf(stderr, "segsim: %s\n", message);
    abort();
}
