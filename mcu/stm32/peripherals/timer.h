/*
 * The timers: counting up, down or both ways, one-pulse mode, compare and PWM outputs, capture, and
 * the encoder mode. Triggers from other timers and complementary outputs are not modelled.
 *
 * Nothing ticks. The counter is worked out when it is read, and there are events only while an
 * interrupt, the DMA or a wired pin needs them.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_TIMER_H
#define SEGSIM_MCU_STM32_PERIPHERALS_TIMER_H

#include "mcu/stm32/peripheral.h"

/* The second has 32 bits. The third has a repetition counter, and a main switch for its outputs. */
extern const peripheral_kind timer_kind, wide_timer_kind, advanced_timer_kind;

#endif
