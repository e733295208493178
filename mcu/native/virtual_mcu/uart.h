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
} vmcu_uart;

/* Blocks until what is left to send fits in the buffer. */
void segsim_vmcu_uart_send(vmcu_uart *uart, const void *bytes, size_t size);

#ifdef __cplusplus
}
#endif
#endif
