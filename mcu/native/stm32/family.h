/* Which family of STM32 the firmware is for. */
#ifndef SEGSIM_MCU_NATIVE_STM32_FAMILY_H
#define SEGSIM_MCU_NATIVE_STM32_FAMILY_H

#include <segsim_hal.h>

/* The one whose header the firmware names, or else the MCU's. */
const segsim_family *segsim_stm32_family(void);

static inline bool segsim_stm32_is_like(segsim_design design)
{
    return segsim_stm32_family()->design == design;
}

/*
 * Whether the sources are a project as it would be flashed. If not, they are a driver with just
 * enough around it to try it, and may lack what STM32CubeMX always writes.
 */
bool segsim_stm32_is_whole_project(void);

#endif
