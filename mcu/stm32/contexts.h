/*
 * Who runs, and by which calls it got there: main(), each task of an RTOS, and each exception's
 * handler. A task is known by its stack, as it goes on from the frame where it was interrupted.
 */
#ifndef SEGSIM_MCU_STM32_CONTEXTS_H
#define SEGSIM_MCU_STM32_CONTEXTS_H

#include "mcu/stm32/core.h"

void contexts_reset(void);

/* The stack itself cannot tell a return address from data, so the calls are noted as they come. */
void contexts_note_call(uint32_t return_address);
void contexts_note_indirect_jump(uint32_t target);

/* `frame` is where the exception's frame is put, or is taken from. */
void contexts_enter_handler(int exception, uint32_t frame);
void contexts_leave_handler(uint32_t frame, bool on_process_stack);

/* The exception whose handler runs, or 0. */
int contexts_exception(void);

/* Of the present instruction, and of the call that led to its function. */
uint64_t contexts_site(void);
uint64_t contexts_calling_site(void);

#endif
