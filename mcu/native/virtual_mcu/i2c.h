/* An I2C controller. It makes every edge on the pins, and blocks meanwhile. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_I2C_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_I2C_H

#include "mcu/native/virtual_mcu/state.h"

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
void segsim_vmcu_i2c_connect(vmcu_i2c *i2c, uint64_t site);

/* Whole transfers to a 7-bit address. Anything but VMCU_I2C_DONE ends with a STOP. */
vmcu_i2c_result segsim_vmcu_i2c_write(vmcu_i2c *i2c, unsigned address, const uint8_t *bytes,
                                      size_t size, bool stop, uint64_t site);
vmcu_i2c_result segsim_vmcu_i2c_read(vmcu_i2c *i2c, unsigned address, uint8_t *bytes, size_t size,
                                     bool stop, uint64_t site);

/* A write, and then a read after a repeated START. */
vmcu_i2c_result segsim_vmcu_i2c_write_read(vmcu_i2c *i2c, unsigned address, const uint8_t *output,
                                           size_t output_size, uint8_t *input, size_t input_size,
                                           uint64_t site);

/* The steps of a transfer. segsim_vmcu_i2c_send() returns the ACK. */
void segsim_vmcu_i2c_start(vmcu_i2c *i2c, uint64_t site);
bool segsim_vmcu_i2c_send(vmcu_i2c *i2c, uint8_t byte);
uint8_t segsim_vmcu_i2c_receive(vmcu_i2c *i2c, bool ack);
void segsim_vmcu_i2c_stop(vmcu_i2c *i2c);

#ifdef __cplusplus
}
#endif
#endif
