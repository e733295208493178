/* The MCU's serial output. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_UART_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_UART_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct vmcu_uart {
    uint32_t baud; /* 0 takes no time */
    int buffer_bytes;
    segsim_ps empty_ps;
    bool polls; /* for room, and so needs no interrupt */
} vmcu_uart;

/* Blocks until what is left to send fits in the buffer. */
void segsim_vmcu_uart_send(vmcu_uart *uart, const void *bytes, size_t size);

/* It is a crash if the MCU's C library cannot print here. The message advises `instead`. */
void segsim_vmcu_lock_stdout(const char *call, const char *instead);

/* From now on, each write to stdout does that first. */
void segsim_vmcu_guard_stdout(void);

#ifdef __cplusplus
}
#endif
#endif
