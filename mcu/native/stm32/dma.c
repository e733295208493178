/* Any channel may serve any peripheral here. */
#include "mcu/native/stm32/dma.h"

#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/setup.h"

enum { CHANNELS_EACH = SEGSIM_DMA_CHANNELS / 2, HALF = 1, WHOLE = 2 };

typedef struct channel_state {
    bool is_set_up;
    uint32_t count;
    unsigned events, wanted_events;
    dma_callback *callback;
} channel_state;

DMA_Channel_TypeDef segsim_dma_channels[SEGSIM_DMA_CHANNELS];

static channel_state channels[SEGSIM_DMA_CHANNELS];

static int index_of(const DMA_HandleTypeDef *dma)
{
    return INDEX_IN(segsim_dma_channels, dma->Instance);
}

static void update_request(int index)
{
    segsim_stm32_request(SOURCE_DMA + index,
                         channels[index].events & channels[index].wanted_events);
}

/* STM32CubeMX has been known to call MX_DMA_Init() last, so that this finds no clock. */
HAL_StatusTypeDef HAL_DMA_Init(DMA_HandleTypeDef *dma)
{
    segsim_stm32_pay_for_init();
    int index = dma ? index_of(dma) : -1;
    if (!segsim_stm32_has_instance(index, "DMA", GUEST_CALLER))
        return HAL_ERROR;
    channels[index].is_set_up =
        segsim_stm32_has_clock((segsim_unit)(SEGSIM_DMA1 + index / CHANNELS_EACH), GUEST_CALLER);
    dma->State = HAL_DMA_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DMA_Abort(DMA_HandleTypeDef *dma)
{
    if (!dma || dma->State != HAL_DMA_STATE_BUSY)
        return HAL_ERROR;
    channels[index_of(dma)].count = 0;
    channels[index_of(dma)].events = 0;
    update_request(index_of(dma));
    dma->State = HAL_DMA_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DMA_DeInit(DMA_HandleTypeDef *dma)
{
    if (!dma)
        return HAL_ERROR;
    HAL_DMA_Abort(dma);
    dma->State = HAL_DMA_STATE_RESET;
    return HAL_OK;
}

bool segsim_stm32_dma_start(DMA_HandleTypeDef *dma, uint32_t count, dma_callback *callback,
                            bool needs_interrupt, uint64_t site)
{
    if (!dma) {
        MISSING_SETUP(site, "a _DMA call has no channel: the handle needs __HAL_LINKDMA()");
        return false;
    }
    if (!segsim_stm32_was_initialised(dma->State != HAL_DMA_STATE_RESET, "DMA", site) ||
        dma->State != HAL_DMA_STATE_READY)
        return false;
    channel_state *channel = &channels[index_of(dma)];
    channel->count = dma->Instance->CNDTR = channel->is_set_up ? count : 0;
    channel->wanted_events = HALF | WHOLE;
    channel->callback = callback;
    dma->State = HAL_DMA_STATE_BUSY;
    if (needs_interrupt)
        segsim_stm32_rely_on(SOURCE_DMA + index_of(dma), site);
    return true;
}

bool segsim_stm32_dma_is_moving(const DMA_HandleTypeDef *dma)
{
    return channels[index_of(dma)].count > 0 && dma->Instance->CNDTR > 0;
}

/* An F4 has this field three bits above the others'. */
size_t segsim_stm32_dma_item_bytes(const DMA_HandleTypeDef *dma)
{
    uint32_t code = dma->Init.MemDataAlignment / DMA_MDATAALIGN_HALFWORD;
    return (size_t)1 << (code >= 8 ? code / 8 : code) % 3;
}

size_t segsim_stm32_dma_move(DMA_HandleTypeDef *dma)
{
    channel_state *channel = &channels[index_of(dma)];
    uint32_t left = --dma->Instance->CNDTR;
    if (left == 0) {
        channel->events |= WHOLE;
        if (dma->Init.Mode != DMA_NORMAL)
            dma->Instance->CNDTR = channel->count;
    } else if (left == channel->count / 2) {
        channel->events |= HALF;
    }
    update_request(index_of(dma));
    return dma->Init.MemInc ? channel->count - left - 1 : 0;
}

void segsim_dma_mute(DMA_HandleTypeDef *dma, bool half, bool whole)
{
    if (index_of(dma) < 0)
        return;
    channels[index_of(dma)].wanted_events &= ~((half ? HALF : 0U) | (whole ? WHOLE : 0U));
    update_request(index_of(dma));
}

void HAL_DMA_IRQHandler(DMA_HandleTypeDef *dma)
{
    segsim_stm32_pay_for_call();
    int index = index_of(dma);
    if (index < 0)
        return;
    unsigned events = channels[index].events & channels[index].wanted_events;
    channels[index].events = 0;
    update_request(index);
    if (events & HALF)
        channels[index].callback(dma->Parent, true);
    if (events & WHOLE && dma->Init.Mode == DMA_NORMAL)
        dma->State = HAL_DMA_STATE_READY;
    if (events & WHOLE)
        channels[index].callback(dma->Parent, false);
}
