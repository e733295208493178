/* The ADCs. Every conversion takes the same time, whatever the clock and the sampling time. */
#include <string.h>

#include "mcu/native/stm32/dma.h"
#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/stm32/tick.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/pins.h"

#pragma weak HAL_ADC_MspInit
#pragma weak HAL_ADC_MspDeInit
#pragma weak HAL_ADC_ConvCpltCallback
#pragma weak HAL_ADC_ConvHalfCpltCallback

#define CONVERSION_PS SEGSIM_US(20)
#define TRIGGER_PS    SEGSIM_MS(1)

/* A sequence that repeats does so no faster than this, which keeps a run quick. */
#define REPEAT_PS SEGSIM_US(200)

enum { RANKS = 16, FULL_BITS = 12 };

typedef struct adc_unit {
    ADC_HandleTypeDef *handle;
    uint32_t channels[RANKS];
    uint32_t
        channel_set; /* in families that convert their channels in the order of their numbers */
    uint32_t rank;
    segsim_manner manner;
    void *results;
    bool works, has_result;
    vmcu_alarm conversion;
} adc_unit;

ADC_TypeDef segsim_adcs[SEGSIM_ADCS];

static adc_unit units[SEGSIM_ADCS];

static int index_of(const ADC_HandleTypeDef *adc)
{
    return INDEX_IN(segsim_adcs, adc->Instance);
}

/* The channels run along PA0 to PA7, and then over ports B and C in one of two orders. */
static int pin_of(int channel)
{
    static const uint8_t usual[] = {PIN('B', 0), PIN('B', 1), PIN('C', 0), PIN('C', 1),
                                    PIN('C', 2), PIN('C', 3), PIN('C', 4), PIN('C', 5)};
    static const uint8_t after_port_c[] = {PIN('C', 4), PIN('C', 5), PIN('B', 0), PIN('B', 1)};
    int first = segsim_stm32_family()->adc_channel_of_pa0, place = channel - first;
    if (place < 0)
        return channel > 0 ? PIN('C', channel - 1) : GUEST_NO_PIN;
    if (place < 8)
        return PIN('A', place);
    if (first > 1)
        return place < 12 ? after_port_c[place - 8] : GUEST_NO_PIN;
    return place < 16 ? usual[place - 8] : GUEST_NO_PIN;
}

/* The internal channels have the datasheets' typical voltages, at 25 degrees. */
static double volts_on(uint32_t channel)
{
    if (channel == ADC_CHANNEL_TEMPSENSOR)
        return segsim_stm32_is_like(SEGSIM_LIKE_F1) ? 1.43 : 0.76;
    if (channel == ADC_CHANNEL_VREFINT)
        return 1.2;
    return segsim_vmcu_pin_volts(pin_of((int)channel));
}

static uint32_t sequence_length(const adc_unit *unit)
{
    const ADC_InitTypeDef *init = &unit->handle->Init;
    if (unit->channel_set)
        return (uint32_t)__builtin_popcount(unit->channel_set);
    return init->ScanConvMode && init->NbrOfConversion ? (init->NbrOfConversion - 1) % RANKS + 1
                                                       : 1;
}

static uint32_t convert(const adc_unit *unit)
{
    const ADC_InitTypeDef *init = &unit->handle->Init;
    uint32_t rest = unit->channel_set;
    for (uint32_t skipped = 0; skipped < unit->rank; skipped++)
        rest &= rest - 1;
    uint32_t channel = rest ? (uint32_t)__builtin_ctz(rest) : unit->channels[unit->rank % RANKS];
    uint32_t bits = FULL_BITS - 2 * (init->Resolution / ADC_RESOLUTION_10B % 4), steps = 1U << bits;
    double share = fmax(0, volts_on(channel) / segsim_vmcu.profile->volts);
    uint32_t value = (uint32_t)fmin(round(share * steps), steps - 1);
    if (init->OversamplingMode)
        return (uint16_t)(value << (init->Oversampling.Ratio % 8 + 1) >>
                          init->Oversampling.RightBitShift % 9);
    return init->DataAlign == ADC_DATAALIGN_LEFT ? value << (16 - bits) : value;
}

static bool is_triggered(const ADC_InitTypeDef *init)
{
    return init->ExternalTrigConv > 0 && init->ExternalTrigConv < SEGSIM_ADC_TRIGGERS;
}

static void on_conversion(void *context)
{
    adc_unit *unit = context;
    ADC_HandleTypeDef *adc = unit->handle;
    uint32_t value = adc->Instance->DR = convert(unit);
    unit->has_result = true;
    if (unit->manner == SEGSIM_BY_INTERRUPT)
        segsim_stm32_request(SOURCE_ADC + index_of(adc), true);
    if (unit->manner == SEGSIM_BY_DMA && segsim_stm32_dma_is_moving(adc->DMA_Handle)) {
        size_t size = segsim_stm32_dma_item_bytes(adc->DMA_Handle);
        memcpy((char *)unit->results + size * segsim_stm32_dma_move(adc->DMA_Handle), &value, size);
    }
    unit->rank = (unit->rank + 1) % sequence_length(unit);
    segsim_ps gap_ps = SEGSIM_NEVER;
    if (unit->rank > 0 && !adc->Init.DiscontinuousConvMode)
        gap_ps = CONVERSION_PS;
    else if (adc->Init.ContinuousConvMode || is_triggered(&adc->Init))
        gap_ps = adc->Init.ContinuousConvMode ? REPEAT_PS : TRIGGER_PS;
    if (gap_ps != SEGSIM_NEVER)
        segsim_vmcu_set_alarm(&unit->conversion, segsim_vmcu.now_ps + gap_ps, 0);
}

static void on_dma(void *parent, bool is_half)
{
    CALL_BACK(is_half ? HAL_ADC_ConvHalfCpltCallback : HAL_ADC_ConvCpltCallback, parent);
}

/* NULL before HAL_ADC_Init(). */
static adc_unit *unit_of(const ADC_HandleTypeDef *adc, uint64_t site)
{
    segsim_stm32_pay_for_call();
    return segsim_stm32_was_initialised(adc->State, "ADC", site) ? &units[index_of(adc)] : NULL;
}

HAL_StatusTypeDef HAL_ADC_Init(ADC_HandleTypeDef *adc)
{
    int index = adc ? index_of(adc) : -1;
    if (!segsim_stm32_has_instance(index, "ADC", GUEST_CALLER))
        return HAL_ERROR;
    if (!adc->State)
        CALL_BACK(HAL_ADC_MspInit, adc);
    segsim_stm32_pay_for_init();
    adc_unit *unit = &units[index];
    unit->handle = adc;
    unit->works = segsim_stm32_has_clock((segsim_unit)(SEGSIM_ADC1 + index), GUEST_CALLER);
    unit->conversion.handler = on_conversion;
    unit->conversion.context = unit;
    unit->conversion.is_hardware = true;
    adc->State = 1;
    segsim_vmcu_stand_in("ADC%d's timing", index + 1);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_ADC_ConfigChannel(ADC_HandleTypeDef *adc,
                                        const ADC_ChannelConfTypeDef *config)
{
    adc_unit *unit = unit_of(adc, GUEST_CALLER);
    if (!unit)
        return HAL_ERROR;
    if (config->Rank == ADC_RANK_CHANNEL_NUMBER)
        unit->channel_set |= 1U << config->Channel % 32;
    else if (config->Rank == ADC_RANK_NONE)
        unit->channel_set &= ~(1U << config->Channel % 32);
    else if (config->Rank >= 1 && config->Rank <= RANKS)
        unit->channels[config->Rank - 1] = config->Channel;
    return HAL_OK;
}

static HAL_StatusTypeDef start(adc_unit *unit, segsim_manner manner)
{
    if (!unit || !unit->works)
        return HAL_ERROR;
    unit->manner = manner;
    unit->has_result = false;
    if (!segsim_vmcu_alarm_is_set(&unit->conversion))
        segsim_vmcu_set_alarm(&unit->conversion, segsim_vmcu.now_ps + CONVERSION_PS, 0);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_ADC_Start(ADC_HandleTypeDef *adc)
{
    return start(unit_of(adc, GUEST_CALLER), SEGSIM_BLOCKING);
}

HAL_StatusTypeDef HAL_ADC_Start_IT(ADC_HandleTypeDef *adc)
{
    adc_unit *unit = unit_of(adc, GUEST_CALLER);
    if (unit)
        segsim_stm32_rely_on(SOURCE_ADC + index_of(adc), GUEST_CALLER);
    return start(unit, SEGSIM_BY_INTERRUPT);
}

/* The HAL goes on if the channel is still busy, as a circular one always is. */
HAL_StatusTypeDef HAL_ADC_Start_DMA(ADC_HandleTypeDef *adc, void *results, uint32_t count)
{
    adc_unit *unit = unit_of(adc, GUEST_CALLER);
    if (!unit)
        return HAL_ERROR;
    if (segsim_stm32_dma_start(adc->DMA_Handle, count, on_dma, HAL_ADC_ConvCpltCallback != NULL,
                               GUEST_CALLER))
        unit->results = results;
    return unit->results ? start(unit, SEGSIM_BY_DMA) : HAL_ERROR;
}

HAL_StatusTypeDef HAL_ADC_Stop(ADC_HandleTypeDef *adc)
{
    adc_unit *unit = unit_of(adc, GUEST_CALLER);
    if (!unit)
        return HAL_ERROR;
    segsim_vmcu_cancel_alarm(&unit->conversion);
    segsim_stm32_request(SOURCE_ADC + index_of(adc), false);
    if (unit->manner == SEGSIM_BY_DMA)
        HAL_DMA_Abort(adc->DMA_Handle);
    unit->rank = 0;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_ADC_DeInit(ADC_HandleTypeDef *adc)
{
    if (adc->State)
        HAL_ADC_Stop(adc);
    CALL_BACK(HAL_ADC_MspDeInit, adc);
    adc->State = 0;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_ADC_PollForConversion(ADC_HandleTypeDef *adc, uint32_t timeout_ms)
{
    adc_unit *unit = unit_of(adc, GUEST_CALLER);
    if (!unit)
        return HAL_ERROR;
    if (!unit->has_result && segsim_vmcu_alarm_is_set(&unit->conversion))
        segsim_vmcu_delay_until(unit->conversion.due_ps);
    if (!unit->has_result) {
        stm32_timeout timeout =
            segsim_stm32_timeout(timeout_ms, "HAL_ADC_PollForConversion()", GUEST_CALLER);
        segsim_stm32_wait_out(&timeout);
        return HAL_TIMEOUT;
    }
    unit->has_result = false;
    return HAL_OK;
}

uint32_t HAL_ADC_GetValue(ADC_HandleTypeDef *adc)
{
    return unit_of(adc, GUEST_CALLER) ? adc->Instance->DR : 0;
}

void HAL_ADC_IRQHandler(ADC_HandleTypeDef *adc)
{
    adc_unit *unit = unit_of(adc, GUEST_CALLER);
    if (!unit || unit->manner != SEGSIM_BY_INTERRUPT)
        return;
    segsim_stm32_request(SOURCE_ADC + index_of(adc), false);
    if (unit->has_result) {
        unit->has_result = false;
        CALL_BACK(HAL_ADC_ConvCpltCallback, adc);
    }
}
