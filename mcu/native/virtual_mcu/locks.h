/* A vendor's lock. It is NULL, or its owner: a task, or a core that has no tasks. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_LOCKS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_LOCKS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Waits until it is free. The firmware is `stuck` if nothing can free it. */
void segsim_vmcu_lock(void **owner, uint64_t site);

/* For a lock that its owner may take again. Returns false if this task had it already. */
bool segsim_vmcu_lock_once(void **owner, uint64_t site);

void segsim_vmcu_unlock(void **owner);

#ifdef __cplusplus
}
#endif
#endif
