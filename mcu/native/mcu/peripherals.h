/* The MCU's I2C and SPI controllers. They make every edge on the pins, and block meanwhile. */
#ifndef SEGSIM_MCU_NATIVE_MCU_PERIPHERALS_H
#define SEGSIM_MCU_NATIVE_MCU_PERIPHERALS_H

#include "mcu/native/mcu/mcu.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The owner sets the first four fields. */
typedef struct vmcu_i2c {
    int scl, sda;
    double hertz;
    bool ignores_nack;
    uint64_t site;
    bool holds_bus; /* between a START and its STOP */
    bool timed_out;
} vmcu_i2c;

typedef enum vmcu_i2c_result {
    VMCU_I2C_DONE,
    VMCU_I2C_ADDRESS_NACK,
    VMCU_I2C_DATA_NACK,
    VMCU_I2C_TIMEOUT, /* SCL does not rise, or the controller does not have its pins */
} vmcu_i2c_result;

/* Hands the controller its pins, and offers them to the chip. */
void vmcu_i2c_connect(vmcu_i2c *i2c, uint64_t site);

/* Whole transfers to a 7-bit address. Anything but VMCU_I2C_DONE ends with a STOP. */
vmcu_i2c_result vmcu_i2c_write(vmcu_i2c *i2c, unsigned address, const uint8_t *bytes, size_t size,
                               bool stop, uint64_t site);
vmcu_i2c_result vmcu_i2c_read(vmcu_i2c *i2c, unsigned address, uint8_t *bytes, size_t size,
                              bool stop, uint64_t site);

/* A write, and then a read after a repeated START. */
vmcu_i2c_result vmcu_i2c_write_read(vmcu_i2c *i2c, unsigned address, const uint8_t *output,
                                    size_t output_size, uint8_t *input, size_t input_size,
                                    uint64_t site);

/* The steps of a transfer. vmcu_i2c_send() returns the ACK. */
void vmcu_i2c_start(vmcu_i2c *i2c, uint64_t site);
bool vmcu_i2c_send(vmcu_i2c *i2c, uint8_t byte);
uint8_t vmcu_i2c_receive(vmcu_i2c *i2c, bool ack);
void vmcu_i2c_stop(vmcu_i2c *i2c);

/* The owner sets every field. */
typedef struct vmcu_spi {
    int sck, mosi, miso;
    double hertz;
    bool idles_high, samples_late; /* CPOL and CPHA */
    bool lsb_first;
} vmcu_spi;

/* Hands the controller SCK and MOSI, and offers them to the chip, with `select` for its STB. */
void vmcu_spi_connect(const vmcu_spi *spi, int select, uint64_t site);

/* Lets MOSI go, for a controller that receives on it; or takes it back. */
void vmcu_spi_listen(const vmcu_spi *spi, bool listening, uint64_t site);

/* Puts SCK at its idle level. */
void vmcu_spi_rest(const vmcu_spi *spi, uint64_t site);

/* When MOSI is on the chip's DIO, MISO is taken to be there too. */
uint32_t vmcu_spi_transfer(const vmcu_spi *spi, uint32_t word, int bits, uint64_t site);

#ifdef __cplusplus
}
#endif
#endif
