/*
 * The DMA, as the peripherals see it. It moves one item at a time, a few cycles after it is asked.
 * Priorities, bursts and the cycles that it takes from the core are not modelled.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_DMA_H
#define SEGSIM_MCU_STM32_PERIPHERALS_DMA_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind f1_dma_kind, f4_dma_kind;

/* As a USART, an SPI and an I2C number their requests */
enum { REQUEST_RX, REQUEST_TX };

void dma_request(peripheral *unit, int request, bool is_asked);

/* The items left in the stream that serves the request, or 0. */
uint32_t dma_items_left(const peripheral *unit, int request);

/* Whether any stream can still write to the memory. */
bool dma_may_write(void);

#endif
