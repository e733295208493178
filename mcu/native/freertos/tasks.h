/* FreeRTOS's tasks and its tick. */
#ifndef SEGSIM_MCU_NATIVE_FREERTOS_TASKS_H
#define SEGSIM_MCU_NATIVE_FREERTOS_TASKS_H

#include "segsim/part.h"
#include "segsim/ports/common/segsim_freertos.h"

/* The time of the tick interrupt that is so many from now: the first may come at once. */
segsim_ps segsim_freertos_after_ticks(TickType_t ticks);

#endif
