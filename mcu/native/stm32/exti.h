/* The pins' interrupts. Each of the 16 lines serves the pin of its number on one port. */
#ifndef SEGSIM_MCU_NATIVE_STM32_EXTI_H
#define SEGSIM_MCU_NATIVE_STM32_EXTI_H

#include <stdint.h>

/* Gives the pin its line, for the edges that a GPIO_MODE_ value names. */
void segsim_stm32_set_exti(int pin, uint32_t mode, uint64_t site);

/* Frees the line, if this pin has it. */
void segsim_stm32_clear_exti(int pin);

#endif
