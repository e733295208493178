/* UARTs. Typed bytes wait until the firmware listens, so none is lost; and pins are not checked. */
#include "mcu/native/virtual_mcu/uart.h"

#include "mcu/native/stm32/dma.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/stm32/tick.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"

#pragma weak HAL_UART_MspInit
#pragma weak HAL_UART_MspDeInit
#pragma weak HAL_UART_TxCpltCallback
#pragma weak HAL_UART_RxCpltCallback
#pragma weak HAL_UART_RxHalfCpltCallback
#pragma weak HAL_UARTEx_RxEventCallback

/* How often a silent line is looked at. */
#define LISTENING_PS SEGSIM_MS(1)

enum { BITS_PER_BYTE = 10 };
enum { SENT = 1, RECEIVED = 2, WENT_IDLE = 4 };

typedef struct uart_unit {
    UART_HandleTypeDef *handle;
    segsim_ps byte_ps; /* 0 while it does not work */
    segsim_manner sending, receiving;
    unsigned events;
    bool until_idle, is_hearing;
    uint8_t received;
    vmcu_alarm sender, receiver;
} uart_unit;

USART_TypeDef segsim_uarts[SEGSIM_UARTS];

static uart_unit units[SEGSIM_UARTS];

static int index_of(const UART_HandleTypeDef *uart)
{
    return INDEX_IN(segsim_uarts, uart->Instance);
}

static void set_events(uart_unit *unit, unsigned events)
{
    unit->events = events;
    segsim_stm32_request(SOURCE_UART + (int)(unit - units), events != 0);
}

/* Sending */

static void send_next(uart_unit *unit)
{
    UART_HandleTypeDef *uart = unit->handle;
    size_t at = unit->sending == SEGSIM_BY_DMA ? segsim_stm32_dma_move(uart->hdmatx)
                                               : (size_t)(uart->TxXferSize - uart->TxXferCount--);
    segsim_vmcu_catch_up();
    segsim_vmcu.connection->serial(&uart->pTxBuffPtr[at], 1);
    segsim_vmcu_set_alarm(&unit->sender, segsim_vmcu.now_ps + unit->byte_ps, 0);
}

static void on_sent(void *context)
{
    uart_unit *unit = context;
    if (unit->sending == SEGSIM_BY_DMA && segsim_stm32_dma_is_moving(unit->handle->hdmatx))
        send_next(unit);
    else if (unit->sending == SEGSIM_BY_INTERRUPT)
        set_events(unit, unit->events | SENT);
}

/* The last byte's end is the UART's own interrupt. */
static void on_dma_sent(void *parent, bool is_half)
{
    UART_HandleTypeDef *uart = parent;
    uart_unit *unit = &units[index_of(uart)];
    if (is_half || uart->hdmatx->Init.Mode != DMA_NORMAL)
        return;
    uart->TxXferCount = 0;
    unit->sending = SEGSIM_BY_INTERRUPT;
    if (!segsim_vmcu_alarm_is_set(&unit->sender))
        on_sent(unit);
}

/* Receiving */

static void on_listening(void *context)
{
    uart_unit *unit = context;
    UART_HandleTypeDef *uart = unit->handle;
    bool by_dma = unit->receiving == SEGSIM_BY_DMA;
    bool has_room = by_dma ? segsim_stm32_dma_is_moving(uart->hdmarx) : !(unit->events & RECEIVED);
    int byte = has_room ? segsim_vmcu_serial_input() : -1;
    if (byte >= 0 && by_dma) {
        uart->pRxBuffPtr[segsim_stm32_dma_move(uart->hdmarx)] = (uint8_t)byte;
    } else if (byte >= 0) {
        unit->received = (uint8_t)byte;
        set_events(unit, unit->events | RECEIVED);
    } else if (unit->is_hearing && unit->until_idle) {
        set_events(unit, unit->events | WENT_IDLE);
    }
    unit->is_hearing = byte >= 0;
    segsim_vmcu_set_alarm(&unit->receiver,
                          segsim_vmcu.now_ps + (byte >= 0 ? unit->byte_ps : LISTENING_PS), 0);
}

static void stop_receiving(uart_unit *unit)
{
    if (unit->receiving == SEGSIM_BY_DMA)
        HAL_DMA_Abort(unit->handle->hdmarx);
    segsim_vmcu_cancel_alarm(&unit->receiver);
    set_events(unit, unit->events & SENT);
    unit->receiving = SEGSIM_BLOCKING;
    unit->handle->RxState = HAL_UART_STATE_READY;
}

/* A circular buffer goes on filling. */
static void hand_over(uart_unit *unit, uint16_t size)
{
    UART_HandleTypeDef *uart = unit->handle;
    if (unit->receiving != SEGSIM_BY_DMA || uart->hdmarx->Init.Mode == DMA_NORMAL)
        stop_receiving(unit);
    if (unit->until_idle)
        CALL_BACK(HAL_UARTEx_RxEventCallback, uart, size);
    else
        CALL_BACK(HAL_UART_RxCpltCallback, uart);
}

static void on_dma_received(void *parent, bool is_half)
{
    UART_HandleTypeDef *uart = parent;
    uart_unit *unit = &units[index_of(uart)];
    if (!is_half)
        hand_over(unit, uart->RxXferSize);
    else if (unit->until_idle)
        CALL_BACK(HAL_UARTEx_RxEventCallback, uart, uart->RxXferSize / 2);
    else
        CALL_BACK(HAL_UART_RxHalfCpltCallback, uart);
}

void HAL_UART_IRQHandler(UART_HandleTypeDef *uart)
{
    segsim_stm32_pay_for_call();
    if (index_of(uart) < 0)
        return;
    uart_unit *unit = &units[index_of(uart)];
    unsigned events = unit->events;
    set_events(unit, 0);
    if (events & RECEIVED) {
        uart->pRxBuffPtr[uart->RxXferSize - uart->RxXferCount--] = unit->received;
        if (uart->RxXferCount == 0)
            hand_over(unit, uart->RxXferSize);
    } else if (events & WENT_IDLE) {
        uint32_t left =
            unit->receiving == SEGSIM_BY_DMA ? uart->hdmarx->Instance->CNDTR : uart->RxXferCount;
        if (left > 0 && left < uart->RxXferSize)
            hand_over(unit, (uint16_t)(uart->RxXferSize - left));
    }
    if (events & SENT && uart->TxXferCount > 0) {
        send_next(unit);
    } else if (events & SENT) {
        uart->gState = HAL_UART_STATE_READY;
        CALL_BACK(HAL_UART_TxCpltCallback, uart);
    }
}

/* The firmware's calls */

static void reset(uart_unit *unit, UART_HandleTypeDef *uart)
{
    segsim_vmcu_cancel_alarm(&unit->sender);
    segsim_vmcu_cancel_alarm(&unit->receiver);
    set_events(unit, 0);
    *unit =
        (uart_unit){.handle = uart,
                    .sender = {.handler = on_sent, .context = unit, .is_hardware = true},
                    .receiver = {.handler = on_listening, .context = unit, .is_hardware = true}};
}

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart)
{
    int index = uart ? index_of(uart) : -1;
    if (!segsim_stm32_has_instance(index, "UART", GUEST_CALLER))
        return HAL_ERROR;
    if (uart->gState == HAL_UART_STATE_RESET)
        CALL_BACK(HAL_UART_MspInit, uart);
    segsim_stm32_pay_for_init();
    reset(&units[index], uart);
    if (segsim_stm32_has_clock((segsim_unit)(SEGSIM_LPUART1 + index), GUEST_CALLER) &&
        uart->Init.BaudRate > 0)
        units[index].byte_ps = SEGSIM_S(BITS_PER_BYTE) / uart->Init.BaudRate;
    uart->gState = uart->RxState = HAL_UART_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *uart)
{
    if (!uart || index_of(uart) < 0)
        return HAL_ERROR;
    reset(&units[index_of(uart)], uart);
    CALL_BACK(HAL_UART_MspDeInit, uart);
    uart->gState = uart->RxState = HAL_UART_STATE_RESET;
    return HAL_OK;
}

/* Takes the sender or the receiver, by its state. */
static HAL_StatusTypeDef claim(volatile HAL_UART_StateTypeDef *state, HAL_UART_StateTypeDef busy,
                               const void *bytes, uint16_t size, uint64_t site)
{
    segsim_stm32_pay_for_call();
    if (!segsim_stm32_was_initialised(*state != HAL_UART_STATE_RESET, "UART", site) ||
        *state != HAL_UART_STATE_READY)
        return HAL_BUSY;
    if (!bytes || size == 0)
        return HAL_ERROR;
    *state = busy;
    return HAL_OK;
}

static bool works(const UART_HandleTypeDef *uart, uint32_t direction, uint64_t site)
{
    if (!(uart->Init.Mode & direction) || uart->Init.BaudRate == 0)
        MISSING_SETUP(site, "a UART cannot %s: its Init needs a BaudRate, and UART_MODE_TX_RX",
                      direction == UART_MODE_TX ? "send" : "receive");
    return uart->Init.Mode & direction && units[index_of(uart)].byte_ps > 0;
}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const void *bytes, uint16_t size,
                                    uint32_t timeout_ms)
{
    HAL_StatusTypeDef status =
        claim(&uart->gState, HAL_UART_STATE_BUSY_TX, bytes, size, GUEST_CALLER);
    if (status != HAL_OK)
        return status;
    stm32_timeout timeout = segsim_stm32_timeout(timeout_ms, "HAL_UART_Transmit()", GUEST_CALLER);
    uint16_t sent = 0;
    if (!works(uart, UART_MODE_TX, GUEST_CALLER))
        segsim_stm32_wait_out(&timeout);
    else
        do
            segsim_vmcu_uart_send(&(vmcu_uart){.baud = uart->Init.BaudRate},
                                  (const uint8_t *)bytes + sent, 1);
        while (++sent < size && !segsim_stm32_has_expired(&timeout));
    uart->gState = HAL_UART_STATE_READY;
    return sent == size ? HAL_OK : HAL_TIMEOUT;
}

HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, void *bytes, uint16_t size,
                                   uint32_t timeout_ms)
{
    HAL_StatusTypeDef status =
        claim(&uart->RxState, HAL_UART_STATE_BUSY_RX, bytes, size, GUEST_CALLER);
    if (status != HAL_OK)
        return status;
    stm32_timeout timeout = segsim_stm32_timeout(timeout_ms, "HAL_UART_Receive()", GUEST_CALLER);
    bool hears = works(uart, UART_MODE_RX, GUEST_CALLER);
    uart->RxXferSize = uart->RxXferCount = size;
    do {
        int byte = hears ? segsim_vmcu_serial_input() : -1;
        if (byte >= 0) {
            segsim_vmcu_delay(1, units[index_of(uart)].byte_ps);
            ((uint8_t *)bytes)[size - uart->RxXferCount--] = (uint8_t)byte;
        } else if (timeout_ms > 0) {
            segsim_vmcu_sleep_until(segsim_vmcu_after(1, LISTENING_PS));
        }
    } while (uart->RxXferCount > 0 && !segsim_stm32_has_expired(&timeout));
    uart->RxState = HAL_UART_STATE_READY;
    return uart->RxXferCount == 0 ? HAL_OK : HAL_TIMEOUT;
}

HAL_StatusTypeDef segsim_uart_send(segsim_manner manner, UART_HandleTypeDef *uart,
                                   const void *bytes, uint16_t size)
{
    HAL_StatusTypeDef status =
        claim(&uart->gState, HAL_UART_STATE_BUSY_TX, bytes, size, GUEST_CALLER);
    if (status != HAL_OK || !works(uart, UART_MODE_TX, GUEST_CALLER))
        return status;
    if (manner == SEGSIM_BY_DMA &&
        !segsim_stm32_dma_start(uart->hdmatx, size, on_dma_sent, true, GUEST_CALLER))
        return HAL_ERROR;
    uart_unit *unit = &units[index_of(uart)];
    uart->pTxBuffPtr = bytes;
    uart->TxXferSize = uart->TxXferCount = size;
    unit->sending = manner;
    segsim_stm32_rely_on(SOURCE_UART + index_of(uart), GUEST_CALLER);
    on_sent(unit);
    return HAL_OK;
}

HAL_StatusTypeDef segsim_uart_listen(segsim_manner manner, bool until_idle,
                                     UART_HandleTypeDef *uart, void *bytes, uint16_t size)
{
    HAL_StatusTypeDef status =
        claim(&uart->RxState, HAL_UART_STATE_BUSY_RX, bytes, size, GUEST_CALLER);
    if (status != HAL_OK || !works(uart, UART_MODE_RX, GUEST_CALLER))
        return status;
    bool has_callback = HAL_UART_RxCpltCallback || HAL_UARTEx_RxEventCallback;
    if (manner == SEGSIM_BY_DMA &&
        !segsim_stm32_dma_start(uart->hdmarx, size, on_dma_received, has_callback, GUEST_CALLER))
        return HAL_ERROR;
    uart_unit *unit = &units[index_of(uart)];
    uart->pRxBuffPtr = bytes;
    uart->RxXferSize = uart->RxXferCount = size;
    unit->receiving = manner;
    unit->until_idle = until_idle;
    segsim_stm32_rely_on(SOURCE_UART + index_of(uart), GUEST_CALLER);
    segsim_vmcu_set_alarm(&unit->receiver, segsim_vmcu.now_ps + unit->byte_ps, 0);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_AbortReceive(UART_HandleTypeDef *uart)
{
    if (uart->RxState == HAL_UART_STATE_BUSY_RX)
        stop_receiving(&units[index_of(uart)]);
    return HAL_OK;
}
