/*
 * I2C, as a controller. A transfer goes in steps: a START, then each byte, with the STOP after the
 * last. A blocking call takes them itself. Otherwise a thread takes each when the firmware's
 * interrupt handler has asked for it, or DMA has; and so reads the caller's buffer only then.
 */
#include "mcu/native/virtual_mcu/i2c.h"

#include "mcu/native/stm32/dma.h"
#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/routes.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/stm32/tick.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/threads.h"

#pragma weak HAL_I2C_MspInit
#pragma weak HAL_I2C_MspDeInit
#pragma weak HAL_I2C_MasterTxCpltCallback
#pragma weak HAL_I2C_MasterRxCpltCallback
#pragma weak HAL_I2C_MemTxCpltCallback
#pragma weak HAL_I2C_MemRxCpltCallback
#pragma weak HAL_I2C_ErrorCallback

enum { STANDARD_HERTZ = 100000, BUSY_BUS_MS = 25 };

typedef enum i2c_step { STEP_START, STEP_ADDRESS, STEP_PLACE, STEP_DATA, STEP_NONE } i2c_step;

typedef struct i2c_transfer {
    segsim_manner manner;
    uint16_t address, place, size;
    int place_bytes; /* that are still to be sent */
    bool reads, has_place;
    const uint8_t *output;
    uint8_t *input;
    uint64_t site;
    i2c_step next;
    size_t moved;
    uint32_t error;
} i2c_transfer;

typedef struct i2c_unit {
    vmcu_i2c bus; /* of 0 Hz until it is set up */
    I2C_HandleTypeDef *handle;
    i2c_transfer transfer;
    vmcu_thread thread;
    bool wants_event, wants_error;
} i2c_unit;

I2C_TypeDef segsim_i2cs[SEGSIM_CONTROLLERS];

static i2c_unit units[SEGSIM_CONTROLLERS];

static int index_of(const I2C_HandleTypeDef *i2c)
{
    return INDEX_IN(segsim_i2cs, i2c->Instance);
}

/* Setting up */

/* The newer controller is given its timing. The older divides its clock, and rounds down. */
static double hertz_of(const I2C_InitTypeDef *init)
{
    double hertz = HAL_RCC_GetPCLK1Freq();
    if (init->Timing && !init->ClockSpeed) {
        enum { SYNCHRONISING_CYCLES = 4 };
        if (segsim_stm32_is_like(SEGSIM_LIKE_F0))
            hertz = segsim_stm32_family()->hsi_hertz;
        uint32_t prescaler = (init->Timing >> 28) + 1;
        uint32_t low = (init->Timing & 0xff) + 1, high = (init->Timing >> 8 & 0xff) + 1;
        return hertz / (prescaler * (low + high) + SYNCHRONISING_CYCLES);
    }
    if (init->ClockSpeed <= STANDARD_HERTZ)
        return hertz / 2 / fmax(4, init->ClockSpeed ? ceil(hertz / 2 / init->ClockSpeed) : 0);
    hertz /= init->DutyCycle == I2C_DUTYCYCLE_2 ? 3 : 25;
    return hertz / ceil(hertz / init->ClockSpeed);
}

/* A pin that is not open-drain drives high too, as it does on the chip. */
static void take_pins(i2c_unit *unit, uint64_t site)
{
    int index = (int)(unit - units);
    int pins[] = {segsim_stm32_pin_of(I2C_SCL, index), segsim_stm32_pin_of(I2C_SDA, index)};
    if (pins[0] == GUEST_NO_PIN || pins[1] == GUEST_NO_PIN)
        return;
    if (pins[0] != unit->bus.scl || pins[1] != unit->bus.sda || !segsim_vmcu_is_wired(pins[0]))
        segsim_vmcu_use_i2c(pins[0], pins[1]);
    unit->bus.scl = pins[0];
    unit->bus.sda = pins[1];
    for (int each = 0; each < 2; each++) {
        bool open_drain = segsim_vmcu_pin_flags(pins[each]) & VMCU_OPEN_DRAIN;
        segsim_vmcu_stage_pin(pins[each], VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW,
                              open_drain ? VMCU_PERIPHERAL_OPEN_DRAIN : 0);
    }
    segsim_vmcu_commit_pins(site);
    unit->bus.holds_bus = false;
}

static void request(i2c_unit *unit, bool event, bool error)
{
    int source = SOURCE_I2C + 2 * (int)(unit - units);
    segsim_stm32_request(source, unit->wants_event = event);
    segsim_stm32_request(source + 1, unit->wants_error = error);
}

static void reset(i2c_unit *unit)
{
    segsim_vmcu_stop_thread(&unit->thread);
    request(unit, false, false);
    unit->bus.hertz = 0;
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c)
{
    int index = i2c ? index_of(i2c) : -1;
    if (!segsim_stm32_has_instance(index, "I2C", GUEST_CALLER))
        return HAL_ERROR;
    if (i2c->State == HAL_I2C_STATE_RESET)
        CALL_BACK(HAL_I2C_MspInit, i2c);
    segsim_stm32_pay_for_init();
    i2c_unit *unit = &units[index];
    reset(unit);
    if (segsim_stm32_has_clock((segsim_unit)(SEGSIM_I2C1 + index), GUEST_CALLER))
        unit->bus.hertz = hertz_of(&i2c->Init);
    if (!i2c->Init.ClockSpeed && !i2c->Init.Timing)
        MISSING_SETUP(GUEST_CALLER, "I2C%d is given no ClockSpeed or Timing, so it runs flat out",
                      index + 1);
    take_pins(unit, GUEST_CALLER);
    i2c->State = HAL_I2C_STATE_READY;
    i2c->ErrorCode = HAL_I2C_ERROR_NONE;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c)
{
    if (!i2c || index_of(i2c) < 0)
        return HAL_ERROR;
    segsim_stm32_pay_for_init();
    reset(&units[index_of(i2c)]);
    CALL_BACK(HAL_I2C_MspDeInit, i2c);
    i2c->State = HAL_I2C_STATE_RESET;
    return HAL_OK;
}

HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *i2c)
{
    segsim_stm32_pay_for_call();
    return i2c->State;
}

/* Steps */

static DMA_HandleTypeDef *dma_of(const i2c_unit *unit)
{
    return unit->transfer.reads ? unit->handle->hdmarx : unit->handle->hdmatx;
}

/* Returns the ACK. */
static bool move_byte(i2c_unit *unit)
{
    i2c_transfer *transfer = &unit->transfer;
    size_t at = transfer->moved++;
    if (!transfer->reads) {
        at = transfer->manner == SEGSIM_BY_DMA ? segsim_stm32_dma_move(dma_of(unit)) : at;
        return segsim_vmcu_i2c_send(&unit->bus, transfer->output[at]);
    }
    uint8_t byte = segsim_vmcu_i2c_receive(&unit->bus, transfer->moved < transfer->size);
    transfer->input[transfer->manner == SEGSIM_BY_DMA ? segsim_stm32_dma_move(dma_of(unit)) : at] =
        byte;
    return true;
}

static void end_transfer(i2c_unit *unit, uint32_t error)
{
    segsim_vmcu_i2c_stop(&unit->bus);
    unit->transfer.error = error;
    unit->transfer.next = STEP_NONE;
}

/* The HAL's address is a whole first byte, whose lowest bit it sets or clears. */
static void take_step(i2c_unit *unit)
{
    i2c_transfer *transfer = &unit->transfer;
    bool acked = true;
    if (transfer->next == STEP_START) {
        segsim_vmcu_i2c_start(&unit->bus, transfer->site);
        transfer->next = STEP_ADDRESS;
    } else if (transfer->next == STEP_ADDRESS) {
        bool reads = transfer->reads && transfer->place_bytes == 0;
        acked = segsim_vmcu_i2c_send(&unit->bus, (uint8_t)((transfer->address & ~1) | reads));
        transfer->next = transfer->place_bytes > 0 ? STEP_PLACE : STEP_DATA;
    } else if (transfer->next == STEP_PLACE) {
        acked = segsim_vmcu_i2c_send(&unit->bus,
                                     (uint8_t)(transfer->place >> 8 * --transfer->place_bytes));
        if (transfer->place_bytes == 0)
            transfer->next = transfer->reads ? STEP_START : STEP_DATA;
    } else {
        acked = move_byte(unit);
    }
    if (unit->bus.timed_out)
        end_transfer(unit, HAL_I2C_ERROR_TIMEOUT);
    else if (!acked || (transfer->next == STEP_DATA && transfer->moved == transfer->size))
        end_transfer(unit, acked ? HAL_I2C_ERROR_NONE : HAL_I2C_ERROR_AF);
}

static HAL_StatusTypeDef conclude(i2c_unit *unit, uint32_t error)
{
    unit->handle->ErrorCode = error;
    unit->handle->State = HAL_I2C_STATE_READY;
    return error == HAL_I2C_ERROR_NONE ? HAL_OK : HAL_ERROR;
}

/* In the background */

static void run_thread(void *context)
{
    i2c_unit *unit = context;
    const i2c_transfer *transfer = &unit->transfer;
    do {
        if (transfer->manner == SEGSIM_BY_DMA && transfer->next == STEP_DATA &&
            !segsim_stm32_dma_is_moving(dma_of(unit)))
            return;
        take_step(unit);
    } while (transfer->manner == SEGSIM_BY_DMA && transfer->next == STEP_DATA && transfer->moved);
    /* Only the older controller counts a NACK as an error. */
    bool is_error = transfer->error && unit->handle->Init.ClockSpeed;
    request(unit, !is_error, is_error);
}

static void start_thread(i2c_unit *unit)
{
    unit->thread.run = run_thread;
    unit->thread.context = unit;
    segsim_vmcu_start_thread(&unit->thread);
}

static void serve(i2c_unit *unit)
{
    static vmcu_cost cost = {.what = "the HAL's I2C interrupt handler", .cycles = {89, 367}};
    const i2c_transfer *transfer = &unit->transfer;
    I2C_HandleTypeDef *i2c = unit->handle;
    request(unit, false, false);
    segsim_vmcu_pay(&cost);
    if (transfer->next != STEP_NONE) {
        start_thread(unit);
    } else if (conclude(unit, transfer->error) != HAL_OK) {
        if (transfer->manner == SEGSIM_BY_DMA)
            HAL_DMA_Abort(dma_of(unit));
        CALL_BACK(HAL_I2C_ErrorCallback, i2c);
    } else if (transfer->has_place) {
        CALL_BACK(transfer->reads ? HAL_I2C_MemRxCpltCallback : HAL_I2C_MemTxCpltCallback, i2c);
    } else {
        CALL_BACK(transfer->reads ? HAL_I2C_MasterRxCpltCallback : HAL_I2C_MasterTxCpltCallback,
                  i2c);
    }
}

void HAL_I2C_EV_IRQHandler(I2C_HandleTypeDef *i2c)
{
    if (index_of(i2c) >= 0 && units[index_of(i2c)].wants_event)
        serve(&units[index_of(i2c)]);
}

void HAL_I2C_ER_IRQHandler(I2C_HandleTypeDef *i2c)
{
    if (index_of(i2c) >= 0 && units[index_of(i2c)].wants_error)
        serve(&units[index_of(i2c)]);
}

static void on_dma(void *parent, bool is_half)
{
    (void)parent; /* the controller's own interrupt ends the transfer */
    (void)is_half;
}

static HAL_StatusTypeDef run_in_background(i2c_unit *unit)
{
    i2c_transfer *transfer = &unit->transfer;
    if (transfer->size == 0)
        transfer->manner = SEGSIM_BY_INTERRUPT;
    if (transfer->manner == SEGSIM_BY_DMA &&
        !segsim_stm32_dma_start(dma_of(unit), transfer->size, on_dma, true, transfer->site))
        return conclude(unit, HAL_I2C_ERROR_DMA);
    segsim_stm32_rely_on(SOURCE_I2C + 2 * (int)(unit - units), transfer->site);
    segsim_stm32_rely_on(SOURCE_I2C + 2 * (int)(unit - units) + 1, transfer->site);
    if (unit->bus.hertz > 0)
        start_thread(unit);
    return HAL_OK;
}

/* Transfers */

static HAL_StatusTypeDef run_blocking(i2c_unit *unit, const stm32_timeout *timeout)
{
    static vmcu_cost cost = {.what = "the end of an I2C transfer", .cycles = {20, 80}};
    if (unit->bus.hertz <= 0) {
        segsim_stm32_wait_out(timeout);
        return conclude(unit, HAL_I2C_ERROR_TIMEOUT);
    }
    while (unit->transfer.next != STEP_NONE) {
        take_step(unit);
        if (unit->transfer.next != STEP_NONE && segsim_stm32_has_expired(timeout))
            end_transfer(unit, HAL_I2C_ERROR_TIMEOUT);
    }
    if (unit->bus.timed_out)
        segsim_stm32_wait_out(&(stm32_timeout){timeout->start, 1, timeout->call, timeout->site});
    segsim_vmcu_pay(&cost);
    return conclude(unit, unit->transfer.error);
}

static HAL_StatusTypeDef run(I2C_HandleTypeDef *i2c, i2c_transfer transfer, uint32_t timeout_ms)
{
    static vmcu_cost cost = {.what = "the start of an I2C transfer", .cycles = {144, 314}};
    segsim_vmcu_pay(&cost);
    if (!segsim_stm32_was_initialised(i2c->State != HAL_I2C_STATE_RESET, "I2C", transfer.site) ||
        i2c->State != HAL_I2C_STATE_READY)
        return HAL_BUSY;
    int index = index_of(i2c);
    stm32_timeout timeout = segsim_stm32_timeout(timeout_ms, "an I2C transfer", transfer.site);
    i2c_unit *unit = &units[index];
    if (!segsim_stm32_has_clock((segsim_unit)(SEGSIM_I2C1 + index), transfer.site))
        unit->bus.hertz = 0;
    /* With no pins, the controller finds the bus busy. */
    if (unit->bus.hertz > 0 && (!segsim_stm32_has_pin(I2C_SCL, index, transfer.site) ||
                                !segsim_stm32_has_pin(I2C_SDA, index, transfer.site))) {
        timeout.ms = BUSY_BUS_MS;
        segsim_stm32_wait_out(&timeout);
        i2c->ErrorCode = HAL_I2C_ERROR_TIMEOUT;
        return HAL_BUSY;
    }
    take_pins(unit, transfer.site);
    unit->handle = i2c;
    unit->transfer = transfer;
    i2c->State = transfer.reads ? HAL_I2C_STATE_BUSY_RX : HAL_I2C_STATE_BUSY_TX;
    i2c->ErrorCode = HAL_I2C_ERROR_NONE;
    return transfer.manner == SEGSIM_BLOCKING ? run_blocking(unit, &timeout)
                                              : run_in_background(unit);
}

static i2c_transfer transfer_of(segsim_manner manner, uint16_t address, uint16_t place,
                                uint16_t place_size, uint16_t size, uint64_t site)
{
    return (i2c_transfer){.manner = manner,
                          .address = address,
                          .place = place,
                          .place_bytes = place_size > I2C_MEMADD_SIZE_8BIT ? 2 : place_size,
                          .has_place = place_size > 0,
                          .size = size,
                          .site = site};
}

static HAL_StatusTypeDef write_bytes(I2C_HandleTypeDef *i2c, i2c_transfer transfer,
                                     const uint8_t *bytes, uint32_t timeout)
{
    transfer.output = bytes;
    return run(i2c, transfer, timeout);
}

static HAL_StatusTypeDef read_bytes(I2C_HandleTypeDef *i2c, i2c_transfer transfer, uint8_t *bytes,
                                    uint32_t timeout)
{
    transfer.reads = true;
    transfer.input = bytes;
    return run(i2c, transfer, timeout);
}

HAL_StatusTypeDef segsim_i2c_write(segsim_manner manner, I2C_HandleTypeDef *i2c, uint16_t address,
                                   uint16_t place, uint16_t place_size, const uint8_t *bytes,
                                   uint16_t size, uint32_t timeout)
{
    return write_bytes(i2c, transfer_of(manner, address, place, place_size, size, GUEST_CALLER),
                       bytes, timeout);
}

HAL_StatusTypeDef segsim_i2c_read(segsim_manner manner, I2C_HandleTypeDef *i2c, uint16_t address,
                                  uint16_t place, uint16_t place_size, uint8_t *bytes,
                                  uint16_t size, uint32_t timeout)
{
    return read_bytes(i2c, transfer_of(manner, address, place, place_size, size, GUEST_CALLER),
                      bytes, timeout);
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *bytes, uint16_t size, uint32_t timeout)
{
    return write_bytes(i2c, transfer_of(SEGSIM_BLOCKING, address, 0, 0, size, GUEST_CALLER), bytes,
                       timeout);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes,
                                         uint16_t size, uint32_t timeout)
{
    return read_bytes(i2c, transfer_of(SEGSIM_BLOCKING, address, 0, 0, size, GUEST_CALLER), bytes,
                      timeout);
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout)
{
    HAL_StatusTypeDef status;
    do
        status = run(i2c, transfer_of(SEGSIM_BLOCKING, address, 0, 0, 0, GUEST_CALLER), timeout);
    while (status == HAL_ERROR && trials-- > 1);
    return status;
}
