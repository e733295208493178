/* The I2C driver of ESP-IDF 5.2 and later. */
#ifndef SEGSIM_DRIVER_I2C_MASTER_H
#define SEGSIM_DRIVER_I2C_MASTER_H

#include "gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { I2C_NUM_0, I2C_NUM_1, I2C_NUM_MAX };
typedef int i2c_port_t, i2c_port_num_t;
typedef enum { I2C_CLK_SRC_APB = 4, I2C_CLK_SRC_DEFAULT = I2C_CLK_SRC_APB } i2c_clock_source_t;
typedef enum { I2C_ADDR_BIT_LEN_7 } i2c_addr_bit_len_t;
typedef struct i2c_master_bus_t *i2c_master_bus_handle_t;
typedef struct i2c_master_dev_t *i2c_master_dev_handle_t;

typedef struct {
    i2c_port_num_t i2c_port;
    gpio_num_t sda_io_num, scl_io_num;
    i2c_clock_source_t clk_source;
    uint8_t glitch_ignore_cnt;
    int intr_priority;
    size_t trans_queue_depth;
    struct {
        uint32_t enable_internal_pullup : 1, allow_pd : 1;
    } flags;
} i2c_master_bus_config_t;

typedef struct {
    i2c_addr_bit_len_t dev_addr_length;
    uint16_t device_address;
    uint32_t scl_speed_hz, scl_wait_us;
    struct {
        uint32_t disable_ack_check : 1;
    } flags;
} i2c_device_config_t;

typedef enum {
    I2C_EVENT_ALIVE,
    I2C_EVENT_DONE,
    I2C_EVENT_NACK,
    I2C_EVENT_TIMEOUT
} i2c_master_event_t;

typedef struct {
    i2c_master_event_t event;
} i2c_master_event_data_t;

typedef struct {
    bool (*on_trans_done)(i2c_master_dev_handle_t device, const i2c_master_event_data_t *event,
                          void *argument);
} i2c_master_event_callbacks_t;

/* With a `trans_queue_depth`, a transfer returns at once, and uses its buffers later. */
esp_err_t i2c_master_register_event_callbacks(i2c_master_dev_handle_t device,
                                              const i2c_master_event_callbacks_t *callbacks,
                                              void *argument);
esp_err_t i2c_master_bus_wait_all_done(i2c_master_bus_handle_t bus, int timeout_ms);
#define i2c_master_bus_reset(bus) SEGSIM_ACCEPT(bus, 0)

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus);
esp_err_t i2c_del_master_bus(i2c_master_bus_handle_t bus);
esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device);
esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device);
esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout_ms);
esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t *bytes, size_t size,
                              int timeout_ms);
esp_err_t i2c_master_receive(i2c_master_dev_handle_t device, uint8_t *bytes, size_t size,
                             int timeout_ms);
esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *output,
                                      size_t output_size, uint8_t *input, size_t input_size,
                                      int timeout_ms);

#ifdef __cplusplus
}
#endif
#endif
