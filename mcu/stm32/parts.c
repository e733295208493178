#include "mcu/stm32/parts.h"

#include <stddef.h>

static const stm32_part parts[] = {
    {"stm32f103",
     STM32_F1,
     false,
     1024,
     {20, 48, 64, 96},
     0x410,
     {24, 48, 72},
     36,
     "",
     "GPIOF GPIOG DMA2 SPI3 UART4 UART5 TIM5 TIM6 TIM7 TIM8 ADC3 DAC SDIO "},
    {"stm32f401", STM32_F4, true, 512, {64, 96}, 0x433, {30, 60, 84}, 42, "SPI5 ", ""},
    {"stm32f411", STM32_F4, true, 512, {128}, 0x431, {30, 64, 90, 100}, 50, "", ""},
};

const stm32_part *stm32_part_at(int index)
{
    return (size_t)index < sizeof parts / sizeof *parts ? &parts[index] : NULL;
}

const char *stm32_part_name_at(int index)
{
    return stm32_part_at(index) ? parts[index].name : NULL;
}
