/* What ESP-IDF's two I2C drivers share. */
#ifndef SEGSIM_MCU_NATIVE_ESP_IDF_I2C_PORT_H
#define SEGSIM_MCU_NATIVE_ESP_IDF_I2C_PORT_H

#include <esp_err.h>

#include "mcu/native/virtual_mcu/i2c.h"

typedef struct esp_i2c_port {
    vmcu_i2c controller;
    void *owner;
} esp_i2c_port;

esp_err_t segsim_esp_i2c_connect(esp_i2c_port *port, int scl, bool pulls_scl, int sda,
                                 bool pulls_sda, uint64_t site);

/* A task has the port from the one call to the other. `nack` is the driver's code for a NACK. */
void segsim_esp_i2c_take(esp_i2c_port *port, uint64_t site);
esp_err_t segsim_esp_i2c_finish(esp_i2c_port *port, vmcu_i2c_result result, esp_err_t nack);

#endif
