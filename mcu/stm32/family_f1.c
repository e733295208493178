/* The STM32F103, in its largest size, from ST's manual RM0008. */
#include "mcu/stm32/family.h"
#include "mcu/stm32/peripherals/adc.h"
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/peripherals/exti.h"
#include "mcu/stm32/peripherals/flash.h"
#include "mcu/stm32/peripherals/gpio.h"
#include "mcu/stm32/peripherals/i2c.h"
#include "mcu/stm32/peripherals/power.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/peripherals/rtc.h"
#include "mcu/stm32/peripherals/spi.h"
#include "mcu/stm32/peripherals/timer.h"
#include "mcu/stm32/peripherals/usart.h"
#include "mcu/stm32/peripherals/watchdog.h"

#define CHANNEL(dma, number)       \
    {                              \
        STREAM(dma, (number)-1, 0) \
    }

/* clang-format off */
static const placement places[] = {
    {"RCC",   &f1_rcc_kind,   0x40021000, AHB,  .gate = NO_GATE},
    {"FLASH", &f1_flash_kind, 0x40022000, AHB,  .gate = NO_GATE},
    {"UID",   &f1_signature_kind, 0x1ffff700, AHB, .gate = NO_GATE},
    {"PWR",   &power_kind,    0x40007000, APB1, .gate = 28},
    {"BKP",   &backup_kind,   0x40006c00, APB1, .gate = 27},
    {"IWDG",  &watchdog_kind, 0x40003000, APB1, .gate = NO_GATE},
    {"RTC",   &f1_rtc_kind,   0x40002800, APB1, NO_GATE, .interrupts = {3}},
    {"AFIO",  &afio_kind,     0x40010000, APB2, .gate = 0},
    {"EXTI",  &exti_kind,     0x40010400, APB2, NO_GATE, .interrupts = {6, 7, 8, 9, 10, 23, 40, 41, 3}},

    {"GPIOA", &f1_gpio_kind, 0x40010800, APB2, 2, .number = 0},
    {"GPIOB", &f1_gpio_kind, 0x40010c00, APB2, 3, .number = 1},
    {"GPIOC", &f1_gpio_kind, 0x40011000, APB2, 4, .number = 2},
    {"GPIOD", &f1_gpio_kind, 0x40011400, APB2, 5, .number = 3},
    {"GPIOE", &f1_gpio_kind, 0x40011800, APB2, 6, .number = 4},
    {"GPIOF", &f1_gpio_kind, 0x40011c00, APB2, 7, .number = 5},
    {"GPIOG", &f1_gpio_kind, 0x40012000, APB2, 8, .number = 6},

    {"DMA1", &f1_dma_kind, 0x40020000, AHB, 0, .number = 0, .interrupts = {11, 12, 13, 14, 15, 16, 17}},
    {"DMA2", &f1_dma_kind, 0x40020400, AHB, 1, .number = 1, .interrupts = {56, 57, 58, 59, 59, 59, 59}},

    {"ADC1", &f1_adc_kind, 0x40012400, APB2, 9, .interrupts = {18}, .streams = {CHANNEL(1, 1)}},
    {"ADC2", &f1_adc_kind, 0x40012800, APB2, 10, .interrupts = {18}},

    {"I2C1", &i2c_kind, 0x40005400, APB1, 21, .interrupts = {31, 32}, .remap_bits = 0x0002,
     .pins = {{PB(6), PB(7)}, {PB(8), PB(9)}}, .streams = {CHANNEL(1, 7), CHANNEL(1, 6)}},
    {"I2C2", &i2c_kind, 0x40005800, APB1, 22, .interrupts = {33, 34},
     .pins = {{PB(10), PB(11)}}, .streams = {CHANNEL(1, 5), CHANNEL(1, 4)}},

    {"SPI1", &spi_kind, 0x40013000, APB2, 12, .interrupts = {35}, .remap_bits = 0x0001,
     .pins = {{PA(5), PA(6), PA(7), PA(4)}, {PB(3), PB(4), PB(5), PA(15)}},
     .streams = {CHANNEL(1, 2), CHANNEL(1, 3)}},
    {"SPI2", &spi_kind, 0x40003800, APB1, 14, .interrupts = {36},
     .pins = {{PB(13), PB(14), PB(15), PB(12)}}, .streams = {CHANNEL(1, 4), CHANNEL(1, 5)}},
    {"SPI3", &spi_kind, 0x40003c00, APB1, 15, .interrupts = {51},
     .pins = {{PB(3), PB(4), PB(5), PA(15)}}, .streams = {CHANNEL(2, 1), CHANNEL(2, 2)}},

    {"USART1", &usart_kind, 0x40013800, APB2, 14, .interrupts = {37}, .remap_bits = 0x0004,
     .pins = {{PA(9), PA(10)}, {PB(6), PB(7)}}, .streams = {CHANNEL(1, 5), CHANNEL(1, 4)}},
    {"USART2", &usart_kind, 0x40004400, APB1, 17, .interrupts = {38}, .remap_bits = 0x0008,
     .pins = {{PA(2), PA(3)}, {PD(5), PD(6)}}, .streams = {CHANNEL(1, 6), CHANNEL(1, 7)}},
    {"USART3", &usart_kind, 0x40004800, APB1, 18, .interrupts = {39}, .remap_bits = 0x0030,
     .pins = {{PB(10), PB(11)}, {PC(10), PC(11)}, {0}, {PD(8), PD(9)}},
     .streams = {CHANNEL(1, 3), CHANNEL(1, 2)}},
    {"UART4", &usart_kind, 0x40004c00, APB1, 19, .interrupts = {52},
     .pins = {{PC(10), PC(11)}}, .streams = {CHANNEL(2, 3), CHANNEL(2, 5)}},
    {"UART5", &usart_kind, 0x40005000, APB1, 20, .interrupts = {53}, .pins = {{PC(12), PD(2)}}},

    {"TIM1", &advanced_timer_kind, 0x40012c00, APB2, 11, .interrupts = {25, 27}, .remap_bits = 0x00c0,
     .pins = {{PA(8), PA(9), PA(10), PA(11)}, {PA(8), PA(9), PA(10), PA(11)}, {0},
              {PE(9), PE(11), PE(13), PE(14)}},
     .streams = {CHANNEL(1, 5), CHANNEL(1, 2), CHANNEL(1, 3), CHANNEL(1, 6), CHANNEL(1, 4)}},
    {"TIM2", &timer_kind, 0x40000000, APB1, 0, .interrupts = {28, 28}, .remap_bits = 0x0300,
     .pins = {{PA(0), PA(1), PA(2), PA(3)}, {PA(15), PB(3), PA(2), PA(3)},
              {PA(0), PA(1), PB(10), PB(11)}, {PA(15), PB(3), PB(10), PB(11)}},
     .streams = {CHANNEL(1, 2), CHANNEL(1, 5), CHANNEL(1, 7), CHANNEL(1, 1), CHANNEL(1, 7)}},
    {"TIM3", &timer_kind, 0x40000400, APB1, 1, .interrupts = {29, 29}, .remap_bits = 0x0c00,
     .pins = {{PA(6), PA(7), PB(0), PB(1)}, {0}, {PB(4), PB(5), PB(0), PB(1)},
              {PC(6), PC(7), PC(8), PC(9)}},
     .streams = {CHANNEL(1, 3), CHANNEL(1, 6), {0}, CHANNEL(1, 2), CHANNEL(1, 3)}},
    {"TIM4", &timer_kind, 0x40000800, APB1, 2, .interrupts = {30, 30}, .remap_bits = 0x1000,
     .pins = {{PB(6), PB(7), PB(8), PB(9)}, {PD(12), PD(13), PD(14), PD(15)}},
     .streams = {CHANNEL(1, 7), CHANNEL(1, 1), CHANNEL(1, 4), CHANNEL(1, 5)}},
    {"TIM5", &timer_kind, 0x40000c00, APB1, 3, .interrupts = {50, 50},
     .pins = {{PA(0), PA(1), PA(2), PA(3)}},
     .streams = {CHANNEL(2, 2), CHANNEL(2, 5), CHANNEL(2, 4), CHANNEL(2, 2), CHANNEL(2, 1)}},
    {"TIM6", &timer_kind, 0x40001000, APB1, 4, .interrupts = {54, 54}, .streams = {CHANNEL(2, 3)}},
    {"TIM7", &timer_kind, 0x40001400, APB1, 5, .interrupts = {55, 55}, .streams = {CHANNEL(2, 4)}},
    {"TIM8", &advanced_timer_kind, 0x40013400, APB2, 13, .interrupts = {44, 46},
     .pins = {{PC(6), PC(7), PC(8), PC(9)}},
     .streams = {CHANNEL(2, 1), CHANNEL(2, 3), CHANNEL(2, 5), CHANNEL(2, 1), CHANNEL(2, 2)}},

    {"ADC3", STAND_IN("SR CR1 CR2"), 0x40013c00, APB2, .gate = 15},
    {"CAN1", STAND_IN("MCR MSR TSR RF0R RF1R IER ESR BTR"), 0x40006400, APB1, .gate = 25},
    {"CRC",  STAND_IN("DR IDR CR"), 0x40023000, AHB, .gate = 6},
    {"DAC",  STAND_IN("CR SWTRIGR DHR12R1 DHR12L1 DHR8R1"), 0x40007400, APB1, .gate = 29},
    {"SDIO", STAND_IN("POWER CLKCR ARG CMD - - - - - - - - - STA ICR"), 0x40018000, AHB, .gate = 10},
    {"USB",  STAND_IN("EP0R - - - - - - - - - - - - - - - CNTR ISTR FNR DADDR BTABLE"), 0x40005c00,
     APB1, .gate = 23},
    {"WWDG", STAND_IN("CR CFR SR"), 0x40002c00, APB1, .gate = 11},
    {0},
};
/* clang-format on */

const stm32_family f1_family = {.places = places, .ports = "ABCDEFG", .remaps = true};
