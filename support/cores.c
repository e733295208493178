#include "support/cores.h"

#include <sched.h>
#include <unistd.h>

int count_usable_cores(void)
{
    cpu_set_t usable;
    long count = sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable)
                                                                   : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (int)count : 1;
}
