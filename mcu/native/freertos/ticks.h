/* What the parts of the FreeRTOS layer share. */
#ifndef SEGSIM_MCU_NATIVE_FREERTOS_TICKS_H
#define SEGSIM_MCU_NATIVE_FREERTOS_TICKS_H

#include "mcu/native/mcu/tasks.h"
#include "segsim/ports/common/segsim_freertos.h"

/* The time of the tick interrupt that is so many from now: the first may come at once. */
segsim_ps vmcu_after_ticks(TickType_t ticks);

#endif
