#include "mcu/native/esp_idf/i2c_port.h"

#include "mcu/native/esp_idf/pads.h"
#include "mcu/native/freertos/kernel.h"
#include "mcu/native/virtual_mcu/locks.h"
#include "mcu/native/virtual_mcu/pins.h"

esp_err_t segsim_esp_i2c_connect(esp_i2c_port *port, int scl, bool pulls_scl, int sda,
                                 bool pulls_sda, uint64_t site)
{
    if (scl == sda || !segsim_esp_can_drive(scl, 0) || !segsim_esp_can_drive(sda, 0))
        return ESP_ERR_INVALID_ARG;
    segsim_esp_claim_pad(scl, site);
    segsim_esp_claim_pad(sda, site);
    port->controller = (vmcu_i2c){.scl = scl, .sda = sda};
    segsim_vmcu_stage_pin(scl, VMCU_PULL_UP, pulls_scl ? VMCU_PULL_UP : 0);
    segsim_vmcu_stage_pin(sda, VMCU_PULL_UP, pulls_sda ? VMCU_PULL_UP : 0);
    segsim_vmcu_i2c_connect(&port->controller, site);
    return ESP_OK;
}

/* The driver waits for its interrupt, so it works only where a task may block. */
void segsim_esp_i2c_take(esp_i2c_port *port, uint64_t site)
{
    segsim_freertos_may_block(
        &(rtos_call){"the I2C driver's xQueueReceive", site, .deadline_ps = SEGSIM_NEVER});
    segsim_vmcu_lock(&port->owner, site);
}

esp_err_t segsim_esp_i2c_finish(esp_i2c_port *port, vmcu_i2c_result result, esp_err_t nack)
{
    segsim_vmcu_unlock(&port->owner);
    if (result == VMCU_I2C_TIMEOUT)
        return ESP_ERR_TIMEOUT;
    return result == VMCU_I2C_DONE ? ESP_OK : nack;
}
