#include "mcu/native/virtual_mcu/locks.h"

#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/tasks.h"

void segsim_vmcu_lock(void **owner, uint64_t site)
{
    if (*owner == segsim_vmcu_task_current() && (segsim_vmcu.in_interrupt || segsim_vmcu.masked))
        segsim_vmcu_hang(site, "the firmware waits for ever for a lock that this core holds, %s",
                         segsim_vmcu.in_interrupt ? "in an interrupt" : "with interrupts off");
    while (*owner)
        segsim_vmcu_task_await(owner, SEGSIM_NEVER);
    *owner = segsim_vmcu_task_current();
}

bool segsim_vmcu_lock_once(void **owner, uint64_t site)
{
    if (*owner == segsim_vmcu_task_current())
        return false;
    segsim_vmcu_lock(owner, site);
    return true;
}

void segsim_vmcu_unlock(void **owner)
{
    *owner = NULL;
    if (segsim_vmcu_tasks_signal(owner))
        segsim_vmcu_tasks_preempt();
}
