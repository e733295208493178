/* UARTs: what they send is serial output, and they receive nothing. */
#include <segsim_hal.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/uart.h"

#pragma weak HAL_UART_MspInit

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart)
{
    if (HAL_UART_MspInit)
        HAL_UART_MspInit(uart);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const void *bytes, uint16_t size,
                                    uint32_t timeout)
{
    (void)timeout;
    segsim_vmcu_uart_send(&(vmcu_uart){.baud = uart->Init.BaudRate}, bytes, size);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, void *bytes, uint16_t size,
                                   uint32_t timeout)
{
    (void)uart;
    (void)bytes;
    (void)size;
    segsim_vmcu_delay(timeout, timeout == HAL_MAX_DELAY ? SEGSIM_NEVER : SEGSIM_MS(1));
    return HAL_TIMEOUT;
}
