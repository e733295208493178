#include "mcu/native/stm32/setup.h"

#include <stdio.h>

#include "mcu/native/virtual_mcu/costs.h"

int segsim_stm32_index(const volatile void *instance, const volatile void *instances, size_t size,
                       size_t each_size)
{
    uintptr_t offset = (uintptr_t)instance - (uintptr_t)instances;
    return offset < size ? (int)(offset / each_size) : -1;
}

bool segsim_stm32_was_initialised(bool was, const char *kind, uint64_t site)
{
    if (!was)
        MISSING_SETUP(site, "a handle is used before HAL_%s_Init(), so the call does nothing",
                      kind);
    return was;
}

const char *segsim_stm32_unit_name(segsim_unit unit)
{
    static const struct {
        const char *prefix;
        segsim_unit first;
        char first_mark;
    } kinds[] = {
        {"GPIO", SEGSIM_GPIOA, 'A'},     {"I2C", SEGSIM_I2C1, '1'},     {"SPI", SEGSIM_SPI1, '1'},
        {"LPUART", SEGSIM_LPUART1, '1'}, {"USART", SEGSIM_USART1, '1'}, {"UART", SEGSIM_UART4, '4'},
        {"USART", SEGSIM_USART6, '6'},   {"TIM", SEGSIM_TIM1, '1'},     {"TIM1", SEGSIM_TIM10, '0'},
        {"ADC", SEGSIM_ADC1, '1'},       {"DMA", SEGSIM_DMA1, '1'},
    };
    static char name[16];
    size_t at = sizeof kinds / sizeof *kinds - 1;
    while (kinds[at].first > unit)
        at--;
    snprintf(name, sizeof name, "%s%c", kinds[at].prefix,
             kinds[at].first_mark + (int)(unit - kinds[at].first));
    return name;
}

bool segsim_stm32_has_clock(segsim_unit unit, uint64_t site)
{
    if (segsim_rcc_is_on(unit))
        return true;
    const char *name = segsim_stm32_unit_name(unit);
    bool is_in_msp = unit > SEGSIM_GPIOH && unit < SEGSIM_DMA1;
    MISSING_SETUP(site,
                  "%s has no clock, so it does nothing: call __HAL_RCC_%s_CLK_ENABLE() first%s",
                  name, name, is_in_msp ? ", as STM32CubeMX's MspInit does in *_hal_msp.c" : "");
    return false;
}

HAL_StatusTypeDef segsim_stand_in(const char *name)
{
    segsim_vmcu_stand_in("%s", name);
    return HAL_OK;
}

/* These are at their quickest, and no range: firmware polls with them while hardware works. */
void segsim_stm32_pay_for_call(void)
{
    static vmcu_cost cost = {.what = "a short call to the HAL", .cycles = {11, 11}};
    segsim_vmcu_pay(&cost);
}

void segsim_stm32_pay_for_init(void)
{
    static vmcu_cost cost = {.what = "a peripheral's Init call", .cycles = {114, 548}};
    segsim_vmcu_pay(&cost);
}
