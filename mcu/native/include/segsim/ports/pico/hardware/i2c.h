/* I2C, as a controller only. */
#ifndef _HARDWARE_I2C_H
#define _HARDWARE_I2C_H

#include "../pico/time.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct i2c_inst i2c_inst_t;
extern i2c_inst_t i2c0_inst, i2c1_inst;
#define i2c0        (&i2c0_inst)
#define i2c1        (&i2c1_inst)
#define i2c_default i2c0

uint i2c_init(i2c_inst_t *i2c, uint hertz);
void i2c_deinit(i2c_inst_t *i2c);
uint i2c_set_baudrate(i2c_inst_t *i2c, uint hertz);

int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t size,
                       bool no_stop);
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t size, bool no_stop);

int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t size,
                             bool no_stop, absolute_time_t until);
int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t size,
                            bool no_stop, absolute_time_t until);
#define i2c_write_timeout_us(i2c, address, bytes, size, no_stop, us) \
    i2c_write_blocking_until(i2c, address, bytes, size, no_stop, make_timeout_time_us(us))
#define i2c_read_timeout_us(i2c, address, bytes, size, no_stop, us) \
    i2c_read_blocking_until(i2c, address, bytes, size, no_stop, make_timeout_time_us(us))

#ifdef __cplusplus
}
#endif
#endif
