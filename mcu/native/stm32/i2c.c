/* I2C, as a controller. */
#include <segsim_hal.h>

#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/instances.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/i2c.h"

#pragma weak HAL_I2C_MspInit
#pragma weak HAL_I2C_MspDeInit
#pragma weak HAL_I2C_MasterTxCpltCallback
#pragma weak HAL_I2C_MasterRxCpltCallback
#pragma weak HAL_I2C_ErrorCallback

enum { USUAL_I2C_HERTZ = 100000 };

/* clang-format off */
static const struct { places scl, sda; } i2c_pins[CONTROLLERS] = {
    {{PIN('B', 6), PIN('B', 8), PIN('A', 9), PIN('A', 15), PIN('F', 1)},
     {PIN('B', 7), PIN('B', 9), PIN('A', 10), PIN('A', 14), PIN('F', 0)}},
    {{PIN('B', 10), PIN('B', 13), PIN('A', 11), PIN('A', 9), PIN('F', 1)},
     {PIN('B', 11), PIN('B', 14), PIN('A', 12), PIN('B', 3), PIN('A', 8), PIN('F', 0)}},
    {{PIN('A', 8), PIN('C', 0), PIN('A', 7), PIN('C', 8)},
     {PIN('C', 9), PIN('C', 1), PIN('B', 4), PIN('B', 5)}},
};
/* clang-format on */

typedef struct i2c_state {
    vmcu_i2c controller;
    I2C_HandleTypeDef *handle;
    void (*on_done)(I2C_HandleTypeDef *i2c);
    vmcu_alarm done;
} i2c_state;

static i2c_state i2cs[CONTROLLERS];

static double i2c_hertz(const I2C_InitTypeDef *init)
{
    if (init->ClockSpeed || !init->Timing)
        return init->ClockSpeed ? init->ClockSpeed : USUAL_I2C_HERTZ;
    bool on_hsi = segsim_this_family.pll == SEGSIM_PLL_F0;
    double hertz = on_hsi ? segsim_this_family.hsi_hertz : HAL_RCC_GetPCLK1Freq();
    uint32_t prescaler = (init->Timing >> 28) + 1;
    uint32_t low = (init->Timing & 0xff) + 1, high = (init->Timing >> 8 & 0xff) + 1;
    const uint32_t synchronising = 4;
    return hertz / (prescaler * (low + high) + synchronising);
}

static void start_i2c(I2C_HandleTypeDef *i2c, uint64_t site)
{
    if (i2c->State == HAL_I2C_STATE_RESET && HAL_I2C_MspInit)
        HAL_I2C_MspInit(i2c);
    int index = segsim_stm32_index_of(i2c->Instance);
    i2cs[index].controller = (vmcu_i2c){.scl = segsim_stm32_choose_pin(i2c_pins[index].scl, false),
                                        .sda = segsim_stm32_choose_pin(i2c_pins[index].sda, false),
                                        .hertz = i2c_hertz(&i2c->Init)};
    segsim_vmcu_i2c_connect(&i2cs[index].controller, site);
    i2c->State = HAL_I2C_STATE_READY;
    i2c->ErrorCode = HAL_I2C_ERROR_NONE;
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c)
{
    if (i2c)
        start_i2c(i2c, GUEST_CALLER);
    return i2c ? HAL_OK : HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c)
{
    if (HAL_I2C_MspDeInit)
        HAL_I2C_MspDeInit(i2c);
    i2c->State = HAL_I2C_STATE_RESET;
    return HAL_OK;
}

HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *i2c)
{
    segsim_vmcu_gpio_call();
    return i2c->State;
}

/* NULL while it is busy. */
static vmcu_i2c *claim(I2C_HandleTypeDef *i2c, uint64_t site)
{
    segsim_vmcu_gpio_call();
    if (i2c->State == HAL_I2C_STATE_RESET) {
        segsim_vmcu_advise(
            "I2C was used before HAL_I2C_Init(), which a real STM32 needs; it was started");
        start_i2c(i2c, site);
    }
    if (i2c->State != HAL_I2C_STATE_READY)
        return NULL;
    i2c->State = HAL_I2C_STATE_BUSY;
    return &i2cs[segsim_stm32_index_of(i2c->Instance)].controller;
}

static HAL_StatusTypeDef conclude(I2C_HandleTypeDef *i2c, vmcu_i2c_result result)
{
    static const uint32_t codes[] = {[VMCU_I2C_ADDRESS_NACK] = HAL_I2C_ERROR_AF,
                                     [VMCU_I2C_DATA_NACK] = HAL_I2C_ERROR_AF,
                                     [VMCU_I2C_TIMEOUT] = HAL_I2C_ERROR_TIMEOUT};
    i2c->ErrorCode = codes[result];
    i2c->State = HAL_I2C_STATE_READY;
    return result == VMCU_I2C_DONE ? HAL_OK : HAL_ERROR;
}

/* The HAL's address is a whole first byte, whose lowest bit it sets or clears. */
static HAL_StatusTypeDef transfer(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *output,
                                  uint8_t *input, size_t size, uint64_t site)
{
    vmcu_i2c *controller = claim(i2c, site);
    if (!controller)
        return HAL_BUSY;
    return conclude(
        i2c, input ? segsim_vmcu_i2c_read(controller, address >> 1, input, size, true, site)
                   : segsim_vmcu_i2c_write(controller, address >> 1, output, size, true, site));
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *bytes, uint16_t size, uint32_t timeout)
{
    (void)timeout;
    return transfer(i2c, address, bytes, NULL, size, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes,
                                         uint16_t size, uint32_t timeout)
{
    (void)timeout;
    return transfer(i2c, address, NULL, bytes, size, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout)
{
    (void)timeout;
    HAL_StatusTypeDef status;
    do
        status = transfer(i2c, address, NULL, NULL, 0, GUEST_CALLER);
    while (status == HAL_ERROR && trials-- > 1);
    return status;
}

static void call_back(void *context)
{
    i2c_state *state = context;
    state->handle->State = HAL_I2C_STATE_READY;
    if (state->on_done)
        state->on_done(state->handle);
}

/* The transfer is over, but the firmware learns so only from an interrupt a little later. */
static HAL_StatusTypeDef call_back_soon(I2C_HandleTypeDef *i2c, HAL_StatusTypeDef status,
                                        void (*on_success)(I2C_HandleTypeDef *))
{
    if (status == HAL_BUSY)
        return status;
    i2c_state *state = &i2cs[segsim_stm32_index_of(i2c->Instance)];
    i2c->State = HAL_I2C_STATE_BUSY;
    state->handle = i2c;
    state->on_done = status == HAL_OK ? on_success : HAL_I2C_ErrorCallback;
    state->done.handler = call_back;
    state->done.context = state;
    segsim_vmcu_set_alarm(&state->done, segsim_vmcu_after(1, SEGSIM_US(100)), 0);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             const uint8_t *bytes, uint16_t size)
{
    return call_back_soon(i2c, transfer(i2c, address, bytes, NULL, size, GUEST_CALLER),
                          HAL_I2C_MasterTxCpltCallback);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                            uint8_t *bytes, uint16_t size)
{
    return call_back_soon(i2c, transfer(i2c, address, NULL, bytes, size, GUEST_CALLER),
                          HAL_I2C_MasterRxCpltCallback);
}

static HAL_StatusTypeDef use_memory(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                    uint16_t place_size, const uint8_t *output, uint8_t *input,
                                    uint16_t size, uint64_t site)
{
    vmcu_i2c *controller = claim(i2c, site);
    if (!controller)
        return HAL_BUSY;
    uint8_t bytes[] = {(uint8_t)(place >> 8), (uint8_t)place};
    size_t skipped = place_size == I2C_MEMADD_SIZE_8BIT;
    vmcu_i2c_result result = segsim_vmcu_i2c_write(controller, address >> 1, bytes + skipped,
                                                   sizeof bytes - skipped, false, site);
    if (result == VMCU_I2C_DONE && input)
        result = segsim_vmcu_i2c_read(controller, address >> 1, input, size, true, site);
    for (uint16_t i = 0; result == VMCU_I2C_DONE && output && i < size; i++)
        if (!segsim_vmcu_i2c_send(controller, output[i]))
            result = VMCU_I2C_DATA_NACK;
    segsim_vmcu_i2c_stop(controller);
    return conclude(i2c, result);
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                    uint16_t place_size, const uint8_t *bytes, uint16_t size,
                                    uint32_t timeout)
{
    (void)timeout;
    return use_memory(i2c, address, place, place_size, bytes, NULL, size, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                   uint16_t place_size, uint8_t *bytes, uint16_t size,
                                   uint32_t timeout)
{
    (void)timeout;
    return use_memory(i2c, address, place, place_size, NULL, bytes, size, GUEST_CALLER);
}
