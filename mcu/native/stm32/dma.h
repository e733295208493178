/* A DMA channel, as the peripheral that it serves sees it. */
#ifndef SEGSIM_MCU_NATIVE_STM32_DMA_H
#define SEGSIM_MCU_NATIVE_STM32_DMA_H

#include <segsim_hal.h>

/* Called from the channel's interrupt, with the handle's Parent. */
typedef void dma_callback(void *parent, bool is_half);

/*
 * Starts on `count` items, or tells the user why it cannot. If `needs_interrupt`, the user is also
 * told if that is never enabled.
 */
bool segsim_stm32_dma_start(DMA_HandleTypeDef *dma, uint32_t count, dma_callback *callback,
                            bool needs_interrupt, uint64_t site);

/* Whether it has items left to move. A circular one always has. */
bool segsim_stm32_dma_is_moving(const DMA_HandleTypeDef *dma);

/* The size of an item in memory. */
size_t segsim_stm32_dma_item_bytes(const DMA_HandleTypeDef *dma);

/* Counts the next item as moved, and returns its index in memory. */
size_t segsim_stm32_dma_move(DMA_HandleTypeDef *dma);

#endif
