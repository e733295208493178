#include "mcu/native/stm32/instances.h"

#include "mcu/native/stm32/gpio.h"
#include "mcu/native/virtual_mcu/pins.h"

I2C_TypeDef segsim_instances[7] = {{0}, {1}, {2}, {3}, {4}, {5}, {6}};

int segsim_stm32_index_of(const I2C_TypeDef *instance)
{
    return instance && instance->number >= 1 && instance->number <= CONTROLLERS
               ? instance->number - 1
               : 0;
}

static int given_pin(const places candidates, uint32_t mode)
{
    for (int i = 0; i < MOST_PLACES && candidates[i]; i++)
        if (segsim_stm32_is_alternate(candidates[i], mode))
            return candidates[i];
    return GUEST_NO_PIN;
}

int segsim_stm32_choose_pin(const places candidates, bool for_spi)
{
    int pin = given_pin(candidates, for_spi ? GPIO_MODE_AF_PP : GPIO_MODE_AF_OD);
    if (pin == GUEST_NO_PIN && for_spi)
        pin = given_pin(candidates, GPIO_MODE_AF_OD);
    return pin != GUEST_NO_PIN ? pin : candidates[0];
}
