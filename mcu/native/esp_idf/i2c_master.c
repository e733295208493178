/* The newer I2C driver, with its buses and devices. */
#include <driver/i2c_master.h>

#include "mcu/native/virtual_mcu/i2c.h"
#include "mcu/native/virtual_mcu/pins.h"

enum { PROBE_HERTZ = 100000 };

struct i2c_master_bus_t {
    vmcu_i2c controller;
};

struct i2c_master_dev_t {
    i2c_master_bus_handle_t bus;
    i2c_device_config_t config;
};

static vmcu_i2c *controller_for(i2c_master_dev_handle_t device)
{
    vmcu_i2c *i2c = &device->bus->controller;
    i2c->hertz = device->config.scl_speed_hz;
    i2c->ignores_nack = device->config.flags.disable_ack_check;
    return i2c;
}

static esp_err_t code_of(vmcu_i2c_result result, esp_err_t nack)
{
    if (result == VMCU_I2C_TIMEOUT)
        return ESP_ERR_TIMEOUT;
    return result == VMCU_I2C_DONE ? ESP_OK : nack;
}

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus)
{
    if (!config || !bus || !GPIO_IS_VALID_GPIO(config->scl_io_num) ||
        !GPIO_IS_VALID_GPIO(config->sda_io_num) || segsim_vmcu_is_input_only(config->scl_io_num) ||
        segsim_vmcu_is_input_only(config->sda_io_num))
        return ESP_ERR_INVALID_ARG;
    if (!(*bus = malloc(sizeof **bus)))
        return ESP_ERR_NO_MEM;
    (*bus)->controller = (vmcu_i2c){.scl = config->scl_io_num, .sda = config->sda_io_num};
    unsigned pull = config->flags.enable_internal_pullup ? VMCU_PULL_UP : 0;
    segsim_vmcu_stage_pin(config->scl_io_num, VMCU_PULL_UP, pull);
    segsim_vmcu_stage_pin(config->sda_io_num, VMCU_PULL_UP, pull);
    segsim_vmcu_i2c_connect(&(*bus)->controller, GUEST_CALLER);
    return ESP_OK;
}

esp_err_t i2c_del_master_bus(i2c_master_bus_handle_t bus)
{
    free(bus);
    return ESP_OK;
}

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device)
{
    if (!bus || !config || !device || config->scl_speed_hz == 0)
        return ESP_ERR_INVALID_ARG;
    if (!(*device = malloc(sizeof **device)))
        return ESP_ERR_NO_MEM;
    **device = (struct i2c_master_dev_t){bus, *config};
    return ESP_OK;
}

esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device)
{
    free(device);
    return ESP_OK;
}

esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout_ms)
{
    (void)timeout_ms;
    if (!bus)
        return ESP_ERR_INVALID_ARG;
    vmcu_i2c *i2c = controller_for(&(struct i2c_master_dev_t){bus, {.scl_speed_hz = PROBE_HERTZ}});
    return code_of(segsim_vmcu_i2c_write(i2c, address, NULL, 0, true, GUEST_CALLER),
                   ESP_ERR_NOT_FOUND);
}

esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t *bytes, size_t size,
                              int timeout_ms)
{
    (void)timeout_ms;
    if (!device || !bytes || size == 0)
        return ESP_ERR_INVALID_ARG;
    return code_of(segsim_vmcu_i2c_write(controller_for(device), device->config.device_address,
                                         bytes, size, true, GUEST_CALLER),
                   ESP_ERR_INVALID_STATE);
}

esp_err_t i2c_master_receive(i2c_master_dev_handle_t device, uint8_t *bytes, size_t size,
                             int timeout_ms)
{
    (void)timeout_ms;
    if (!device || !bytes || size == 0)
        return ESP_ERR_INVALID_ARG;
    return code_of(segsim_vmcu_i2c_read(controller_for(device), device->config.device_address,
                                        bytes, size, true, GUEST_CALLER),
                   ESP_ERR_INVALID_STATE);
}

esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *output,
                                      size_t output_size, uint8_t *input, size_t input_size,
                                      int timeout_ms)
{
    (void)timeout_ms;
    if (!device || !output || !input || output_size == 0 || input_size == 0)
        return ESP_ERR_INVALID_ARG;
    return code_of(segsim_vmcu_i2c_write_read(controller_for(device), device->config.device_address,
                                              output, output_size, input, input_size, GUEST_CALLER),
                   ESP_ERR_INVALID_STATE);
}
