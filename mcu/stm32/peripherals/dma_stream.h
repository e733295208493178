/* What the two families' DMA registers drive. An F1 calls a stream a channel. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_DMA_STREAM_H
#define SEGSIM_MCU_STM32_PERIPHERALS_DMA_STREAM_H

#include "mcu/stm32/peripheral.h"

enum { STREAMS = 8 };
enum { DMA_COMPLETE = 1, DMA_HALF = 2, DMA_ERROR = 4 };

typedef struct dma_side {
    uint32_t base;
    unsigned size;
    bool steps;
} dma_side;

typedef struct dma_stream {
    bool is_enabled, is_circular, reads_memory;
    bool needs_no_request;
    unsigned channel;      /* which of an F4's requests it serves */
    uint32_t last_reached; /* the highest address that its peripheral side can reach */
    dma_side device, memory;
    uint32_t other_buffer; /* which changes places with the memory after each round; or 0 */
    bool is_swapped;
    uint32_t items, left;
    unsigned flags, interrupts;
} dma_stream;

/* The state of both kinds */
typedef struct dma_controller {
    dma_stream streams[STREAMS];
} dma_controller;

/* Call it after any change to a stream. */
void dma_update(peripheral *unit);

/* Call it for each read of a register. */
void dma_note_read(peripheral *unit);

/* For both kinds */
void dma_reset(peripheral *unit);
void dma_fire(peripheral *unit);

#endif
