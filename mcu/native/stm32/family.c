#include "mcu/native/stm32/family.h"

#include <string.h>

#include "mcu/native/stm32/flash.h"
#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/rcc.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

extern VMCU_WEAK segsim_family segsim_this_family;
VMCU_WEAK void HardFault_Handler(void);

static const segsim_family families_of_mcus[] = {
    {SEGSIM_FAMILY_F1, .tick_priority = TICK_INT_PRIORITY},
    {SEGSIM_FAMILY_F4, .tick_priority = TICK_INT_PRIORITY},
};

static const segsim_family *family = families_of_mcus;

static bool is_in(const mcu_profile *mcu, const segsim_family *candidate)
{
    return mcu->series && strcmp(mcu->series, candidate->series) == 0;
}

static const mcu_profile *mcu_for_sources(void)
{
    const mcu_profile *mcu;
    for (int index = 0; &segsim_this_family && (mcu = segsim_mcu_at(index)); index++)
        if (is_in(mcu, &segsim_this_family))
            return mcu;
    return NULL;
}

static const segsim_family *find_family(void)
{
    if (&segsim_this_family)
        return &segsim_this_family;
    for (size_t index = 0; index < sizeof families_of_mcus / sizeof *families_of_mcus; index++)
        if (is_in(segsim_vmcu.profile, &families_of_mcus[index]))
            return &families_of_mcus[index];
    return families_of_mcus;
}

/* The largest F1 ends at port G. Packages are not told apart. */
static bool has_pin(int pin)
{
    return find_family()->design != SEGSIM_LIKE_F1 || pin / PORT_PINS <= 'G' - 'A';
}

const vmcu_platform segsim_vmcu_platform = {.id = PLATFORM_STM32,
                                            .pin_count = SEGSIM_GPIO_PORTS * PORT_PINS,
                                            .starts_own_scheduler = true,
                                            .usual_mcu = mcu_for_sources,
                                            .has_pin = has_pin,
                                            .find_checked_handler =
                                                segsim_stm32_find_checked_handler};

const segsim_family *segsim_stm32_family(void)
{
    return family;
}

bool segsim_stm32_is_whole_project(void)
{
    return family->has_conf || HardFault_Handler;
}

/* After the MCU's own constructor, and before the firmware's. */
__attribute__((constructor(103))) static void reset(void)
{
    const mcu_profile *mcu = segsim_vmcu.profile;
    family = find_family();
    if (!is_in(mcu, family))
        segsim_vmcu_assume(
            "The sources are for an STM32%s. They have its clocks, and the costs and "
            "voltages of the %s.",
            family->series, mcu->name);
    segsim_stm32_reset_clocks();
    segsim_stm32_reset_pins();
    segsim_stm32_map_flash();
}
