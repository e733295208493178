/* SPI, as a controller only. */
#ifndef _HARDWARE_SPI_H
#define _HARDWARE_SPI_H

#include "../pico.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct spi_inst spi_inst_t;
extern spi_inst_t spi0_inst, spi1_inst;
#define spi0        (&spi0_inst)
#define spi1        (&spi1_inst)
#define spi_default spi0

typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;

uint spi_init(spi_inst_t *spi, uint hertz);
void spi_deinit(spi_inst_t *spi);
uint spi_set_baudrate(spi_inst_t *spi, uint hertz);
uint spi_get_baudrate(const spi_inst_t *spi);
void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase,
                    spi_order_t order);

int spi_write_blocking(spi_inst_t *spi, const uint8_t *bytes, size_t size);
int spi_write16_blocking(spi_inst_t *spi, const uint16_t *words, size_t count);
int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *bytes, size_t size);
int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *output, uint8_t *input, size_t size);

#ifdef __cplusplus
}
#endif
#endif
