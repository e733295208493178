/*
 * SPI, as a controller. A blocking call shifts each word itself. Otherwise a thread does, when the
 * firmware's interrupt handler or DMA has fed it; and so reads the caller's buffer only then.
 */
#include "mcu/native/virtual_mcu/spi.h"

#include <string.h>

#include "mcu/native/stm32/dma.h"
#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/routes.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/stm32/tick.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/threads.h"

#pragma weak HAL_SPI_MspInit
#pragma weak HAL_SPI_MspDeInit
#pragma weak HAL_SPI_TxCpltCallback
#pragma weak HAL_SPI_RxCpltCallback
#pragma weak HAL_SPI_TxRxCpltCallback

typedef struct spi_transfer {
    segsim_manner manner;
    const uint8_t *output;
    uint8_t *input;
    size_t count, moved;
    uint64_t site;
} spi_transfer;

typedef struct spi_unit {
    vmcu_spi bus; /* of 0 Hz until it is set up */
    SPI_InitTypeDef init;
    SPI_HandleTypeDef *handle;
    spi_transfer transfer;
    vmcu_thread thread;
    bool is_enabled, wants_interrupt;
} spi_unit;

SPI_TypeDef segsim_spis[SEGSIM_CONTROLLERS];

static spi_unit units[SEGSIM_CONTROLLERS];

static int index_of(const SPI_HandleTypeDef *spi)
{
    return INDEX_IN(segsim_spis, spi->Instance);
}

/* Pins */

static void stage_output(int pin, bool level, bool released)
{
    bool open_drain = released || segsim_vmcu_pin_flags(pin) & VMCU_OPEN_DRAIN;
    segsim_vmcu_stage_pin(pin, VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW,
                          (open_drain ? VMCU_PERIPHERAL_OPEN_DRAIN : 0) |
                              (level || released ? 0 : VMCU_PERIPHERAL_LOW));
}

/* Its own NSS is low for as long as the controller is enabled, and else released. */
static void take_pins(spi_unit *unit, uint64_t site)
{
    int index = (int)(unit - units);
    vmcu_spi *bus = &unit->bus, before = *bus;
    if (bus->hertz <= 0 || segsim_vmcu_thread_is_running(&unit->thread))
        return;
    bus->sck = segsim_stm32_pin_of(SPI_SCK, index);
    bus->mosi = segsim_stm32_pin_of(SPI_MOSI, index);
    bus->miso = segsim_stm32_pin_of(SPI_MISO, index);
    int select = segsim_stm32_pin_of(SPI_NSS, index);
    if (bus->sck != before.sck || bus->mosi != before.mosi || bus->miso != before.miso)
        segsim_vmcu_use_spi(bus->sck, bus->mosi, bus->miso, select);
    stage_output(bus->sck, bus->idles_high, false);
    if (!unit->is_enabled)
        stage_output(bus->mosi, false, unit->init.Direction == SPI_DIRECTION_1LINE);
    if (unit->init.NSS == SPI_NSS_HARD_OUTPUT)
        stage_output(select, false, !unit->is_enabled);
    segsim_vmcu_commit_pins(site);
}

static void take_all_pins(uint64_t site)
{
    for (spi_unit *unit = units; unit < units + SEGSIM_CONTROLLERS; unit++)
        take_pins(unit, site);
}

/* Setting up */

static void request(spi_unit *unit, bool requested)
{
    segsim_stm32_request(SOURCE_SPI + (int)(unit - units), unit->wants_interrupt = requested);
}

static void reset(spi_unit *unit, uint64_t site)
{
    segsim_vmcu_stop_thread(&unit->thread);
    request(unit, false);
    unit->is_enabled = false;
    take_pins(unit, site);
    unit->bus = (vmcu_spi){.sck = GUEST_NO_PIN, .mosi = GUEST_NO_PIN, .miso = GUEST_NO_PIN};
}

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi)
{
    int index = spi ? index_of(spi) : -1;
    if (!segsim_stm32_has_instance(index, "SPI", GUEST_CALLER))
        return HAL_ERROR;
    if (spi->State == HAL_SPI_STATE_RESET)
        CALL_BACK(HAL_SPI_MspInit, spi);
    segsim_stm32_pay_for_init();
    spi_unit *unit = &units[index];
    reset(unit, GUEST_CALLER);
    const SPI_InitTypeDef *init = &spi->Init;
    unit->init = *init;
    unit->bus.idles_high = init->CLKPolarity & SPI_POLARITY_HIGH;
    unit->bus.samples_late = init->CLKPhase & SPI_PHASE_2EDGE;
    unit->bus.lsb_first = init->FirstBit & SPI_FIRSTBIT_LSB;
    if (segsim_stm32_has_clock((segsim_unit)(SEGSIM_SPI1 + index), GUEST_CALLER) &&
        init->Mode == SPI_MODE_MASTER)
        unit->bus.hertz = (double)(index == 0 ? HAL_RCC_GetPCLK2Freq() : HAL_RCC_GetPCLK1Freq()) /
                          (2 << init->BaudRatePrescaler / SPI_BAUDRATEPRESCALER_4 % 8);
    segsim_stm32_on_routing(take_all_pins);
    take_pins(unit, GUEST_CALLER);
    spi->State = HAL_SPI_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *spi)
{
    if (!spi || index_of(spi) < 0)
        return HAL_ERROR;
    segsim_stm32_pay_for_init();
    reset(&units[index_of(spi)], GUEST_CALLER);
    CALL_BACK(HAL_SPI_MspDeInit, spi);
    spi->State = HAL_SPI_STATE_RESET;
    return HAL_OK;
}

void segsim_spi_enable(SPI_HandleTypeDef *spi, bool on)
{
    segsim_stm32_pay_for_call();
    if (index_of(spi) < 0)
        return;
    units[index_of(spi)].is_enabled = on;
    take_pins(&units[index_of(spi)], GUEST_CALLER);
}

HAL_SPI_StateTypeDef HAL_SPI_GetState(const SPI_HandleTypeDef *spi)
{
    segsim_stm32_pay_for_call();
    return spi->State;
}

/* Whether SCK runs. It does so with no pins too. */
static bool can_shift(const spi_unit *unit)
{
    int index = (int)(unit - units);
    uint64_t site = unit->transfer.site;
    if (unit->init.Mode != SPI_MODE_MASTER)
        MISSING_SETUP(site,
                      "SPI%d is a slave, and so sends nothing: Init.Mode needs SPI_MODE_MASTER",
                      index + 1);
    if (!segsim_stm32_has_clock((segsim_unit)(SEGSIM_SPI1 + index), site) || unit->bus.hertz <= 0)
        return false;
    if (unit->init.NSS == SPI_NSS_HARD_INPUT &&
        !segsim_vmcu_peek_pin(segsim_stm32_pin_of(SPI_NSS, index))) {
        MISSING_SETUP(site,
                      "SPI%d finds its NSS low, and stops being a master: Init.NSS needs "
                      "SPI_NSS_SOFT",
                      index + 1);
        return false;
    }
    bool one_line = unit->init.Direction == SPI_DIRECTION_1LINE;
    if (segsim_stm32_has_pin(SPI_SCK, index, site) && (unit->transfer.output || one_line))
        segsim_stm32_has_pin(SPI_MOSI, index, site);
    if (!unit->transfer.output && !one_line)
        segsim_stm32_has_pin(SPI_MISO, index, site);
    return true;
}

/* Transfers */

/* With nothing to send, the HAL sends what the buffer held; or on one line, turns that round. */
static void shift_word(spi_unit *unit)
{
    spi_transfer *transfer = &unit->transfer;
    const SPI_HandleTypeDef *spi = unit->handle;
    uint32_t size = unit->init.DataSize;
    int bits = size == SPI_DATASIZE_16BIT ? 16 : size == SPI_DATASIZE_4BIT ? 4 : 8;
    size_t width = bits > 8 ? 2 : 1, at = transfer->moved++;
    bool by_dma = transfer->manner == SEGSIM_BY_DMA;
    bool one_line = unit->init.Direction == SPI_DIRECTION_1LINE;

    uint16_t word = UINT16_MAX;
    if (by_dma && !transfer->input && spi->hdmatx->Init.MemInc == DMA_MINC_DISABLE)
        at = 0;
    if (transfer->output || !one_line)
        memcpy(&word, (transfer->output ? transfer->output : transfer->input) + at * width, width);
    word = (uint16_t)segsim_vmcu_spi_transfer(&unit->bus, word, bits, transfer->site);
    if (!one_line && unit->bus.miso == GUEST_NO_PIN)
        word = 0;
    if (transfer->input)
        memcpy(transfer->input + at * width, &word, width);
    if (by_dma)
        segsim_stm32_dma_move(transfer->input ? spi->hdmarx : spi->hdmatx);
}

static void call_back(spi_unit *unit)
{
    const spi_transfer *transfer = &unit->transfer;
    unit->handle->State = HAL_SPI_STATE_READY;
    if (transfer->input && transfer->output)
        CALL_BACK(HAL_SPI_TxRxCpltCallback, unit->handle);
    else
        CALL_BACK(transfer->input ? HAL_SPI_RxCpltCallback : HAL_SPI_TxCpltCallback, unit->handle);
}

static void on_dma(void *parent, bool is_half)
{
    if (!is_half)
        call_back(&units[index_of(parent)]);
}

static DMA_HandleTypeDef *dma_of(const spi_unit *unit)
{
    return unit->transfer.input ? unit->handle->hdmarx : unit->handle->hdmatx;
}

static void run_thread(void *context)
{
    spi_unit *unit = context;
    if (unit->transfer.manner == SEGSIM_BY_INTERRUPT) {
        shift_word(unit);
        request(unit, true);
        return;
    }
    while (segsim_stm32_dma_is_moving(dma_of(unit))) {
        unit->transfer.moved %= unit->transfer.count;
        shift_word(unit);
    }
}

static void start_thread(spi_unit *unit)
{
    unit->thread.run = run_thread;
    unit->thread.context = unit;
    segsim_vmcu_start_thread(&unit->thread);
}

void HAL_SPI_IRQHandler(SPI_HandleTypeDef *spi)
{
    static vmcu_cost cost = {.what = "the HAL's SPI interrupt handler", .cycles = {40, 156}};
    spi_unit *unit = index_of(spi) >= 0 ? &units[index_of(spi)] : NULL;
    if (!unit || !unit->wants_interrupt)
        return;
    request(unit, false);
    segsim_vmcu_pay(&cost);
    if (unit->transfer.moved < unit->transfer.count)
        start_thread(unit);
    else
        call_back(unit);
}

static HAL_StatusTypeDef run_in_background(spi_unit *unit, bool shifts)
{
    const spi_transfer *transfer = &unit->transfer;
    if (transfer->manner == SEGSIM_BY_INTERRUPT) {
        segsim_stm32_rely_on(SOURCE_SPI + (int)(unit - units), transfer->site);
        request(unit, shifts);
    } else if (!segsim_stm32_dma_start(dma_of(unit), (uint32_t)transfer->count, on_dma, true,
                                       transfer->site)) {
        unit->handle->State = HAL_SPI_STATE_READY;
        return HAL_ERROR;
    } else if (shifts) {
        start_thread(unit);
    }
    return HAL_OK;
}

/* Some of the HAL's closing work is done while the last two words shift, if they take so long. */
static void pay_for_end(const spi_unit *unit)
{
    enum { QUICK_TAIL = 92, SLOW_TAIL = 163, QUICK_WORK = 189, SLOW_WORK = 320 };
    static vmcu_cost cost = {.what = "the end of an SPI transfer"};
    double bits = unit->transfer.moved > 1 ? 16 : 8;
    double shifting = unit->bus.hertz > 0 ? bits * segsim_vmcu.hertz / unit->bus.hertz : 0;
    cycle_range cycles = {QUICK_TAIL + (shifting < QUICK_WORK ? QUICK_WORK - shifting : 0),
                          SLOW_TAIL + (shifting < SLOW_WORK ? SLOW_WORK - shifting : 0)};
    if (cycles.slow != cost.cycles.slow)
        cost = (vmcu_cost){.what = cost.what, .cycles = cycles};
    segsim_vmcu_pay(&cost);
}

static HAL_StatusTypeDef run_blocking(spi_unit *unit, bool shifts, uint32_t timeout_ms)
{
    const spi_transfer *transfer = &unit->transfer;
    stm32_timeout timeout = segsim_stm32_timeout(timeout_ms, "an SPI transfer", transfer->site);
    if (!shifts)
        segsim_stm32_wait_out(&timeout);
    /* The first two words go into the controller with no wait. */
    while (shifts && transfer->moved < transfer->count &&
           (transfer->moved < 2 || !segsim_stm32_has_expired(&timeout)))
        shift_word(unit);
    pay_for_end(unit);
    unit->handle->State = HAL_SPI_STATE_READY;
    return transfer->moved == transfer->count ? HAL_OK : HAL_TIMEOUT;
}

static HAL_StatusTypeDef run(SPI_HandleTypeDef *spi, spi_transfer transfer, uint32_t timeout_ms)
{
    static vmcu_cost cost = {.what = "the start of an SPI transfer", .cycles = {85, 235}};
    segsim_vmcu_pay(&cost);
    if (!segsim_stm32_was_initialised(spi->State != HAL_SPI_STATE_RESET, "SPI", transfer.site) ||
        spi->State != HAL_SPI_STATE_READY)
        return HAL_BUSY;
    if (transfer.count == 0 || (!transfer.output && !transfer.input))
        return HAL_ERROR;
    spi_unit *unit = &units[index_of(spi)];
    spi->State = !transfer.input   ? HAL_SPI_STATE_BUSY_TX
                 : transfer.output ? HAL_SPI_STATE_BUSY_TX_RX
                                   : HAL_SPI_STATE_BUSY_RX;
    unit->handle = spi;
    unit->transfer = transfer;
    unit->is_enabled = true;
    bool shifts = can_shift(unit);
    if (shifts) {
        bool was_high = !(segsim_vmcu_pin_flags(unit->bus.mosi) & VMCU_PERIPHERAL_LOW);
        stage_output(unit->bus.mosi, was_high,
                     !transfer.output && unit->init.Direction == SPI_DIRECTION_1LINE);
        take_pins(unit, transfer.site);
    }
    return transfer.manner == SEGSIM_BLOCKING ? run_blocking(unit, shifts, timeout_ms)
                                              : run_in_background(unit, shifts);
}

HAL_StatusTypeDef segsim_spi_start(segsim_manner manner, SPI_HandleTypeDef *spi,
                                   const uint8_t *output, uint8_t *input, uint16_t count)
{
    return run(spi, (spi_transfer){manner, output, input, count, 0, GUEST_CALLER}, 0);
}

HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *words, uint16_t count,
                                   uint32_t timeout)
{
    return run(spi, (spi_transfer){SEGSIM_BLOCKING, words, NULL, count, 0, GUEST_CALLER}, timeout);
}

HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *words, uint16_t count,
                                  uint32_t timeout)
{
    return run(spi, (spi_transfer){SEGSIM_BLOCKING, NULL, words, count, 0, GUEST_CALLER}, timeout);
}

HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *output,
                                          uint8_t *input, uint16_t count, uint32_t timeout)
{
    return run(spi, (spi_transfer){SEGSIM_BLOCKING, output, input, count, 0, GUEST_CALLER},
               timeout);
}
