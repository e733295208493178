/* The STM32F411, from ST's manual RM0383. The F401 has the same, less SPI5 and a few choices. */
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

#define AF WITH_FUNCTION
#define S  STREAM

/* clang-format off */
static const placement places[] = {
    {"RCC",    &f4_rcc_kind,   0x40023800, AHB,  .gate = NO_GATE},
    {"FLASH",  &f4_flash_kind, 0x40023c00, AHB,  .gate = NO_GATE},
    {"UID",    &f4_signature_kind, 0x1fff7a00, AHB, .gate = NO_GATE},
    {"PWR",    &power_kind,    0x40007000, APB1, .gate = 28},
    {"IWDG",   &watchdog_kind, 0x40003000, APB1, .gate = NO_GATE},
    {"RTC",    &f4_rtc_kind,   0x40002800, APB1, .gate = NO_GATE},
    {"SYSCFG", &syscfg_kind,   0x40013800, APB2, .gate = 14},
    {"EXTI",   &exti_kind,     0x40013c00, APB2, NO_GATE, .interrupts = {6, 7, 8, 9, 10, 23, 40, 41, 3}},

    {"GPIOA", &f4_gpio_kind, 0x40020000, AHB, 0, .number = 0},
    {"GPIOB", &f4_gpio_kind, 0x40020400, AHB, 1, .number = 1},
    {"GPIOC", &f4_gpio_kind, 0x40020800, AHB, 2, .number = 2},
    {"GPIOD", &f4_gpio_kind, 0x40020c00, AHB, 3, .number = 3},
    {"GPIOE", &f4_gpio_kind, 0x40021000, AHB, 4, .number = 4},
    {"GPIOH", &f4_gpio_kind, 0x40021c00, AHB, 7, .number = 7},

    {"DMA1", &f4_dma_kind, 0x40026000, AHB, 21, .number = 0, .interrupts = {11, 12, 13, 14, 15, 16, 17, 47}},
    {"DMA2", &f4_dma_kind, 0x40026400, AHB, 22, .number = 1, .interrupts = {56, 57, 58, 59, 60, 68, 69, 70}},

    {"ADC1", &f4_adc_kind, 0x40012000, APB2, 8, .interrupts = {18}, .streams = {{S(2, 0, 0), S(2, 4, 0)}}},

    {"I2C1", &i2c_kind, 0x40005400, APB1, 21, .interrupts = {31, 32}, .function = 4,
     .pins = {{PB(6), PB(7)}, {PB(8), PB(9)}},
     .streams = {{S(1, 0, 1), S(1, 5, 1)}, {S(1, 1, 0), S(1, 6, 1), S(1, 7, 1)}}},
    {"I2C2", &i2c_kind, 0x40005800, APB1, 22, .interrupts = {33, 34}, .function = 4,
     .pins = {{PB(10), PB(11)}, {0, AF(9, PB(3))}, {0, AF(9, PB(9))}},
     .streams = {{S(1, 2, 7), S(1, 3, 7)}, {S(1, 7, 7)}}},
    {"I2C3", &i2c_kind, 0x40005c00, APB1, 23, .interrupts = {72, 73}, .function = 4,
     .pins = {{PA(8), PC(9)}, {0, AF(9, PB(4))}, {0, AF(9, PB(8))}},
     .streams = {{S(1, 1, 1), S(1, 2, 3)}, {S(1, 4, 3), S(1, 5, 6)}}},

    {"SPI1", &spi_kind, 0x40013000, APB2, 12, .interrupts = {35}, .function = 5,
     .pins = {{PA(5), PA(6), PA(7), PA(4)}, {PB(3), PB(4), PB(5), PA(15)}},
     .streams = {{S(2, 0, 3), S(2, 2, 3)}, {S(2, 2, 2), S(2, 3, 3), S(2, 5, 3)}}},
    {"SPI2", &spi_kind, 0x40003800, APB1, 14, .interrupts = {36}, .function = 5,
     .pins = {{PB(13), PB(14), PB(15), PB(12)}, {PB(10), PC(2), PC(3), PB(9)}, {PC(7)}, {PD(3)}},
     .streams = {{S(1, 3, 0)}, {S(1, 4, 0)}}},
    {"SPI3", &spi_kind, 0x40003c00, APB1, 15, .interrupts = {51}, .function = 6,
     .pins = {{PB(3), PB(4), PB(5), PA(15)}, {PC(10), PC(11), PC(12), PA(4)},
              {AF(7, PB(12)), 0, AF(5, PD(6))}},
     .streams = {{S(1, 0, 0), S(1, 2, 0)}, {S(1, 5, 0), S(1, 7, 0)}}},
    {"SPI4", &spi_kind, 0x40013400, APB2, 13, .interrupts = {84}, .function = 5,
     .pins = {{PE(2), PE(5), PE(6), PE(4)}, {PE(12), PE(13), PE(14), PE(11)},
              {AF(6, PB(13)), AF(6, PA(11)), PA(1), AF(6, PB(12))}},
     .streams = {{S(2, 0, 4), S(2, 3, 5), S(2, 4, 4)}, {S(2, 1, 4), S(2, 4, 5)}}},
    {"SPI5", &spi_kind, 0x40015000, APB2, 20, .interrupts = {85}, .function = 6,
     .pins = {{PE(2), PE(5), PE(6), PE(4)}, {PE(12), PE(13), PE(14), PE(11)},
              {PB(0), PA(12), PA(10), PB(1)}, {0, 0, PB(8)}},
     .streams = {{S(2, 3, 2), S(2, 5, 7)}, {S(2, 4, 2), S(2, 5, 5), S(2, 6, 7)}}},

    {"USART1", &usart_kind, 0x40011000, APB2, 4, .interrupts = {37}, .function = 7,
     .pins = {{PA(9), PA(10)}, {PB(6), PB(7)}, {PA(15), PB(3)}},
     .streams = {{S(2, 2, 4), S(2, 5, 4)}, {S(2, 7, 4)}}},
    {"USART2", &usart_kind, 0x40004400, APB1, 17, .interrupts = {38}, .function = 7,
     .pins = {{PA(2), PA(3)}, {PD(5), PD(6)}}, .streams = {{S(1, 5, 4), S(1, 7, 6)}, {S(1, 6, 4)}}},
    {"USART6", &usart_kind, 0x40011400, APB2, 5, .interrupts = {71}, .function = 8,
     .pins = {{PA(11), PA(12)}, {PC(6), PC(7)}},
     .streams = {{S(2, 1, 5), S(2, 2, 5)}, {S(2, 6, 5), S(2, 7, 5)}}},

    {"TIM1", &advanced_timer_kind, 0x40010000, APB2, 0, .interrupts = {25, 27}, .function = 1,
     .pins = {{PA(8), PA(9), PA(10), PA(11)}, {PE(9), PE(11), PE(13), PE(14)}},
     .streams = {{S(2, 5, 6)}, {S(2, 1, 6), S(2, 3, 6), S(2, 6, 0)}, {S(2, 2, 6), S(2, 6, 0)},
                 {S(2, 6, 6), S(2, 6, 0)}, {S(2, 4, 6)}}},
    {"TIM2", &wide_timer_kind, 0x40000000, APB1, 0, .interrupts = {28, 28}, .function = 1,
     .pins = {{PA(0), PA(1), PA(2), PA(3)}, {PA(15), PB(3), PB(10), PB(11)}, {PA(5)}},
     .streams = {{S(1, 1, 3), S(1, 7, 3)}, {S(1, 5, 3)}, {S(1, 6, 3)}, {S(1, 1, 3)},
                 {S(1, 6, 3), S(1, 7, 3)}}},
    {"TIM3", &timer_kind, 0x40000400, APB1, 1, .interrupts = {29, 29}, .function = 2,
     .pins = {{PA(6), PA(7), PB(0), PB(1)}, {PB(4), PB(5)}, {PC(6), PC(7), PC(8), PC(9)}},
     .streams = {{S(1, 2, 5)}, {S(1, 4, 5)}, {S(1, 5, 5)}, {S(1, 7, 5)}, {S(1, 2, 5)}}},
    {"TIM4", &timer_kind, 0x40000800, APB1, 2, .interrupts = {30, 30}, .function = 2,
     .pins = {{PB(6), PB(7), PB(8), PB(9)}, {PD(12), PD(13), PD(14), PD(15)}},
     .streams = {{S(1, 6, 2)}, {S(1, 0, 2)}, {S(1, 3, 2)}, {S(1, 7, 2)}}},
    {"TIM5", &wide_timer_kind, 0x40000c00, APB1, 3, .interrupts = {50, 50}, .function = 2,
     .pins = {{PA(0), PA(1), PA(2), PA(3)}},
     .streams = {{S(1, 0, 6), S(1, 6, 6)}, {S(1, 2, 6)}, {S(1, 4, 6)}, {S(1, 0, 6)},
                 {S(1, 1, 6), S(1, 3, 6)}}},
    {"TIM9", &timer_kind, 0x40014000, APB2, 16, .interrupts = {24, 24}, .function = 3,
     .pins = {{PA(2), PA(3)}, {PE(5), PE(6)}}},
    {"TIM10", &timer_kind, 0x40014400, APB2, 17, .interrupts = {25, 25}, .function = 3, .pins = {{PB(8)}}},
    {"TIM11", &timer_kind, 0x40014800, APB2, 18, .interrupts = {26, 26}, .function = 3, .pins = {{PB(9)}}},

    {"CRC",  STAND_IN("DR IDR CR"), 0x40023000, AHB, .gate = 12},
    {"SDIO", STAND_IN("POWER CLKCR ARG CMD - - - - - - - - - STA ICR"), 0x40012c00, APB2, .gate = 11},
    {"USB_OTG_FS", STAND_IN("GOTGCTL GOTGINT GAHBCFG GUSBCFG GRSTCTL GINTSTS GINTMSK"), 0x50000000,
     AHB, .gate = NO_GATE},
    {"WWDG", STAND_IN("CR CFR SR"), 0x40002c00, APB1, .gate = 11},
    {0},
};
/* clang-format on */

const stm32_family f4_family = {.places = places, .ports = "ABCDEH"};
