/* ESP-IDF's older I2C driver, as a controller only. */
#ifndef SEGSIM_DRIVER_I2C_H
#define SEGSIM_DRIVER_I2C_H

#include "../freertos/FreeRTOS.h"
#include "i2c_master.h"

#ifdef __cplusplus
extern "C" {
#endif

#define I2C_SCLK_SRC_FLAG_FOR_NOMAL 0

typedef enum { I2C_MODE_SLAVE, I2C_MODE_MASTER } i2c_mode_t;
typedef enum { I2C_MASTER_WRITE, I2C_MASTER_READ } i2c_rw_t;
typedef enum { I2C_MASTER_ACK, I2C_MASTER_NACK, I2C_MASTER_LAST_NACK } i2c_ack_type_t;
typedef void *i2c_cmd_handle_t;

typedef struct {
    i2c_mode_t mode;
    int sda_io_num, scl_io_num;
    bool sda_pullup_en, scl_pullup_en;
    struct {
        uint32_t clk_speed;
    } master;
    uint32_t clk_flags;
} i2c_config_t;

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *config);
esp_err_t i2c_driver_install(i2c_port_t port, i2c_mode_t mode, size_t rx_size, size_t tx_size,
                             int flags);
esp_err_t i2c_driver_delete(i2c_port_t port);
#define i2c_set_timeout(port, cycles) SEGSIM_ACCEPT(port, cycles)

#define I2C_LINK_RECOMMENDED_SIZE(transfers)     (24 * (2 + 5 * (transfers)))
#define i2c_cmd_link_create_static(memory, size) i2c_cmd_link_create()
#define i2c_cmd_link_delete_static(link)         i2c_cmd_link_delete(link)
i2c_cmd_handle_t i2c_cmd_link_create(void);
void i2c_cmd_link_delete(i2c_cmd_handle_t link);
esp_err_t i2c_master_start(i2c_cmd_handle_t link);
esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t value, bool needs_ack);
esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t size,
                           bool needs_ack);
esp_err_t i2c_master_read_byte(i2c_cmd_handle_t link, uint8_t *value, i2c_ack_type_t ack);
esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t size, i2c_ack_type_t ack);
esp_err_t i2c_master_stop(i2c_cmd_handle_t link);
esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, TickType_t timeout);

esp_err_t i2c_master_write_to_device(i2c_port_t port, uint8_t address, const uint8_t *bytes,
                                     size_t size, TickType_t timeout);
esp_err_t i2c_master_read_from_device(i2c_port_t port, uint8_t address, uint8_t *bytes, size_t size,
                                      TickType_t timeout);
esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t address, const uint8_t *output,
                                       size_t output_size, uint8_t *input, size_t input_size,
                                       TickType_t timeout);

#ifdef __cplusplus
}
#endif
#endif
