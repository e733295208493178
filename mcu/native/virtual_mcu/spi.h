/* An SPI controller, in any of the four modes. It makes every edge, and blocks meanwhile. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_SPI_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_SPI_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The owner sets every field. */
typedef struct vmcu_spi {
    int sck, mosi, miso;
    double hertz;
    bool idles_high, samples_late; /* CPOL and CPHA */
    bool lsb_first;
} vmcu_spi;

/* Hands the controller SCK and MOSI, and offers them to the chip, with `select` for its STB. */
void segsim_vmcu_spi_connect(const vmcu_spi *spi, int select, uint64_t site);

/* Lets MOSI go, for a controller that receives on it; or takes it back. */
void segsim_vmcu_spi_listen(const vmcu_spi *spi, bool listening, uint64_t site);

/* Puts SCK at its idle level. */
void segsim_vmcu_spi_rest(const vmcu_spi *spi, uint64_t site);

/* When MOSI is on the chip's DIO, MISO is taken to be there too. */
uint32_t segsim_vmcu_spi_transfer(const vmcu_spi *spi, uint32_t word, int bits, uint64_t site);

#ifdef __cplusplus
}
#endif
#endif
