/* Which pins the I2C and SPI controllers are on. */
#ifndef SEGSIM_MCU_NATIVE_STM32_ROUTES_H
#define SEGSIM_MCU_NATIVE_STM32_ROUTES_H

#include <stdbool.h>
#include <stdint.h>

typedef enum stm32_signal { I2C_SCL, I2C_SDA, SPI_SCK, SPI_MOSI, SPI_MISO, SPI_NSS } stm32_signal;

/* The pin that the firmware has given to this signal of a controller, from 0; or GUEST_NO_PIN. */
int segsim_stm32_pin_of(stm32_signal signal, int controller);

/* Whether there is one. If not, the user is told what is missing. */
bool segsim_stm32_has_pin(stm32_signal signal, int controller, uint64_t site);

#endif
