/* What every peripheral needs before it works, and what the user is told if that is missing. */
#ifndef SEGSIM_MCU_NATIVE_STM32_SETUP_H
#define SEGSIM_MCU_NATIVE_STM32_SETUP_H

#include <segsim_hal.h>

#include "mcu/native/virtual_mcu/diagnostics.h"

#define MISSING_SETUP(site, ...) segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, __VA_ARGS__)

/* Calls one of the firmware's own functions, if it has it. */
#define CALL_BACK(function, ...) ((function) ? (function)(__VA_ARGS__) : (void)0)

/* Which of `instances` a handle's Instance is, or -1. */
#define INDEX_IN(instances, instance) \
    segsim_stm32_index(instance, instances, sizeof(instances), sizeof *(instances))
int segsim_stm32_index(const volatile void *instance, const volatile void *instances, size_t size,
                       size_t each_size);

/* Each of these reports what it does not find. `kind` is as in HAL_I2C_Init(): "I2C". */
static inline bool segsim_stm32_has_instance(int index, const char *kind, uint64_t site)
{
    if (index >= 0)
        return true;
    MISSING_SETUP(site, "HAL_%s_Init() is given a handle whose Instance is not set", kind);
    return false;
}

bool segsim_stm32_was_initialised(bool was, const char *kind, uint64_t site);
bool segsim_stm32_has_clock(segsim_unit unit, uint64_t site);

/* "GPIOA", "TIM2". It is good until the next call. */
const char *segsim_stm32_unit_name(segsim_unit unit);

/* Pays for a short call, such as one that gives a state; or for an Init or a DeInit. */
void segsim_stm32_pay_for_call(void);
void segsim_stm32_pay_for_init(void);

#endif
