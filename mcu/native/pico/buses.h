/* The RP2040's I2C and SPI controllers. */
#ifndef SEGSIM_MCU_NATIVE_PICO_BUSES_H
#define SEGSIM_MCU_NATIVE_PICO_BUSES_H

#include <stdint.h>

/* Call these when a pin's function or a controller has changed. */
void segsim_pico_route_i2c(uint64_t site);
void segsim_pico_route_spi(uint64_t site);

#endif
