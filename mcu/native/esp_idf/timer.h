/* The task that runs esp_timer's callbacks. The stand-ins keep their own timers there too. */
#ifndef SEGSIM_MCU_NATIVE_ESP_IDF_TIMER_H
#define SEGSIM_MCU_NATIVE_ESP_IDF_TIMER_H

#include "mcu/native/virtual_mcu/timer_task.h"

vmcu_timer_task *segsim_esp_timer_task(void);

#endif
