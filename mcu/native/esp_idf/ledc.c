#include <driver/ledc.h>

#include "mcu/native/esp_idf/pads.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

static uint32_t duties[LEDC_SPEED_MODE_MAX][LEDC_CHANNEL_MAX];

static bool exists(ledc_mode_t mode, ledc_channel_t channel)
{
    return mode < LEDC_SPEED_MODE_MAX && channel < LEDC_CHANNEL_MAX;
}

esp_err_t ledc_channel_config(const ledc_channel_config_t *config)
{
    if (!config || !segsim_esp_can_drive(config->gpio_num, GUEST_CALLER))
        return ESP_ERR_INVALID_ARG;
    segsim_vmcu_stand_in("PWM");
    unsigned held_low = VMCU_PERIPHERAL | VMCU_PERIPHERAL_LOW;
    segsim_esp_claim_pad(config->gpio_num, GUEST_CALLER);
    segsim_vmcu_set_pin(config->gpio_num, held_low, held_low, GUEST_CALLER);
    return ledc_set_duty(config->speed_mode, config->channel, config->duty);
}

esp_err_t ledc_set_duty(ledc_mode_t mode, ledc_channel_t channel, uint32_t duty)
{
    if (!exists(mode, channel))
        return ESP_ERR_INVALID_ARG;
    duties[mode][channel] = duty;
    return ESP_OK;
}

uint32_t ledc_get_duty(ledc_mode_t mode, ledc_channel_t channel)
{
    return exists(mode, channel) ? duties[mode][channel] : UINT32_MAX;
}
