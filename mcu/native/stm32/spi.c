/* SPI, as a controller. */
#include <segsim_hal.h>
#include <string.h>

#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/instances.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/spi.h"

#pragma weak HAL_SPI_MspInit

/* clang-format off */
static const struct { places sck, mosi, miso; uint8_t nss; } spi_pins[CONTROLLERS] = {
    {{PIN('A', 5), PIN('B', 3), PIN('A', 1)}, {PIN('A', 7), PIN('B', 5), PIN('A', 12), PIN('A', 2)},
     {PIN('A', 6), PIN('B', 4), PIN('A', 11)}, PIN('A', 4)},
    {{PIN('B', 13), PIN('B', 10), PIN('D', 3)}, {PIN('B', 15), PIN('C', 3), PIN('C', 1)},
     {PIN('B', 14), PIN('C', 2)}, PIN('B', 12)},
    {{PIN('B', 3), PIN('C', 10)}, {PIN('B', 5), PIN('C', 12)},
     {PIN('B', 4), PIN('C', 11)}, PIN('A', 15)},
};
/* clang-format on */

static vmcu_spi spis[CONTROLLERS];

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi)
{
    if (spi->State == HAL_SPI_STATE_RESET && HAL_SPI_MspInit)
        HAL_SPI_MspInit(spi);
    const SPI_InitTypeDef *init = &spi->Init;
    int index = segsim_stm32_index_of(spi->Instance);
    double hertz = index == 0 ? HAL_RCC_GetPCLK2Freq() : HAL_RCC_GetPCLK1Freq();
    spis[index] = (vmcu_spi){
        .sck = segsim_stm32_choose_pin(spi_pins[index].sck, true),
        .mosi = segsim_stm32_choose_pin(spi_pins[index].mosi, true),
        .miso = segsim_stm32_choose_pin(spi_pins[index].miso, true),
        .hertz = hertz / (init->BaudRatePrescaler < 2 ? 2 : init->BaudRatePrescaler),
        .idles_high = init->CLKPolarity == SPI_POLARITY_HIGH,
        .samples_late = init->CLKPhase == SPI_PHASE_2EDGE,
        .lsb_first = init->FirstBit == SPI_FIRSTBIT_LSB,
    };
    segsim_vmcu_gpio_call();
    segsim_vmcu_spi_connect(&spis[index], spi_pins[index].nss, GUEST_CALLER);
    spi->State = HAL_SPI_STATE_READY;
    return HAL_OK;
}

/* Getting into one of the HAL's transfers, or out, takes at least so many GPIO calls' time. */
enum { SPI_OVERHEAD_CALLS = 5 };

static HAL_StatusTypeDef shift(const SPI_HandleTypeDef *spi, const uint8_t *output, uint8_t *input,
                               size_t count, uint64_t site)
{
    if (spi->State != HAL_SPI_STATE_READY) {
        segsim_vmcu_advise("SPI was used before HAL_SPI_Init(), so it sent nothing");
        return HAL_BUSY;
    }
    const vmcu_spi *controller = &spis[segsim_stm32_index_of(spi->Instance)];
    size_t width = spi->Init.DataSize == SPI_DATASIZE_16BIT ? 2 : 1;
    segsim_vmcu_delay(SPI_OVERHEAD_CALLS, segsim_vmcu.gpio_ps);
    bool open_drain = segsim_stm32_is_alternate(controller->mosi, GPIO_MODE_AF_OD);
    segsim_vmcu_spi_listen(controller, !output || open_drain, site);
    for (size_t at = 0; at < count * width; at += width) {
        uint16_t word = UINT16_MAX;
        if (output)
            memcpy(&word, output + at, width);
        word = (uint16_t)segsim_vmcu_spi_transfer(controller, word, (int)width * 8, site);
        if (input)
            memcpy(input + at, &word, width);
    }
    segsim_vmcu_delay(SPI_OVERHEAD_CALLS, segsim_vmcu.gpio_ps);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *words, uint16_t count,
                                   uint32_t timeout)
{
    (void)timeout;
    return shift(spi, words, NULL, count, GUEST_CALLER);
}

/* On two lines the HAL sends what the buffer held, and on one it turns the line round. */
HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *words, uint16_t count,
                                  uint32_t timeout)
{
    (void)timeout;
    bool one_line = spi->Init.Direction == SPI_DIRECTION_1LINE;
    return shift(spi, one_line ? NULL : words, words, count, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *output,
                                          uint8_t *input, uint16_t count, uint32_t timeout)
{
    (void)timeout;
    return shift(spi, output, input, count, GUEST_CALLER);
}
