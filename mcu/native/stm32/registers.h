/*
 * Registers that firmware names. Naming one is a call, and the store or the load follows it. So a
 * unit shows its registers in a structure, and looks for stores there before any more time passes.
 */
#ifndef SEGSIM_MCU_NATIVE_STM32_REGISTERS_H
#define SEGSIM_MCU_NATIVE_STM32_REGISTERS_H

/* Pays for an access. From now on, `take_up` is called whenever time is about to pass. */
void segsim_stm32_access(void (*take_up)(void));

/* The same for a counter, which firmware polls to pass time. `take_up` may be NULL. */
void segsim_stm32_access_counter(void (*take_up)(void));

#endif
