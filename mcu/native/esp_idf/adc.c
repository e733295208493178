#include <esp_adc/adc_oneshot.h>
#include <math.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

#define CONVERSION_PS SEGSIM_US(10)

enum { MOST_CHANNELS = 10, USUAL_BITS = 12 };

static struct adc_oneshot_unit_ctx_t {
    int channel_count;
    uint8_t pins[MOST_CHANNELS];
    adc_oneshot_chan_cfg_t scales[MOST_CHANNELS];
} units[] = {
    {.channel_count = 8, .pins = {36, 37, 38, 39, 32, 33, 34, 35}},
    {.channel_count = 10, .pins = {4, 0, 2, 15, 13, 12, 14, 27, 25, 26}},
};

struct adc_cali_scheme_t {
    adc_oneshot_chan_cfg_t scale;
};

static double full_volts(const adc_oneshot_chan_cfg_t *scale)
{
    static const double volts[] = {1.1, 1.5, 2.2, 3.3};
    return volts[scale->atten & 3];
}

static double full_count(const adc_oneshot_chan_cfg_t *scale)
{
    return ldexp(1, scale->bitwidth ? (int)scale->bitwidth : USUAL_BITS) - 1;
}

static bool has_channel(adc_oneshot_unit_handle_t unit, int channel)
{
    return unit && channel >= 0 && channel < unit->channel_count;
}

esp_err_t adc_oneshot_new_unit(const adc_oneshot_unit_init_cfg_t *config,
                               adc_oneshot_unit_handle_t *unit)
{
    if (!config || !unit || config->unit_id > ADC_UNIT_2)
        return ESP_ERR_INVALID_ARG;
    *unit = &units[config->unit_id];
    return ESP_OK;
}

esp_err_t adc_oneshot_config_channel(adc_oneshot_unit_handle_t unit, adc_channel_t channel,
                                     const adc_oneshot_chan_cfg_t *config)
{
    if (!has_channel(unit, channel) || !config)
        return ESP_ERR_INVALID_ARG;
    unit->scales[channel] = *config;
    if (!&segsim_sibling_mcu)
        segsim_vmcu_set_pin(unit->pins[channel], VMCU_MODE, VMCU_DEAF, GUEST_CALLER);
    return ESP_OK;
}

esp_err_t adc_oneshot_io_to_channel(int pin, adc_unit_t *unit, adc_channel_t *channel)
{
    for (*unit = ADC_UNIT_1; *unit <= ADC_UNIT_2; ++*unit)
        for (*channel = 0; has_channel(&units[*unit], *channel); ++*channel)
            if (units[*unit].pins[*channel] == pin)
                return ESP_OK;
    *unit = ADC_UNIT_1;
    *channel = ADC_CHANNEL_0;
    return &segsim_sibling_mcu ? ESP_OK : ESP_ERR_NOT_FOUND;
}

esp_err_t adc_oneshot_read(adc_oneshot_unit_handle_t unit, adc_channel_t channel, int *raw)
{
    if (!has_channel(unit, channel) || !raw)
        return ESP_ERR_INVALID_ARG;
    segsim_vmcu_stand_in("ADC%d", (int)(unit - units) + 1);
    segsim_vmcu_spend(CONVERSION_PS);
    const adc_oneshot_chan_cfg_t *scale = &unit->scales[channel];
    double part = segsim_vmcu_pin_volts(unit->pins[channel]) / full_volts(scale);
    *raw = (int)lround(fmin(part, 1) * full_count(scale));
    return ESP_OK;
}

esp_err_t adc_cali_create_scheme_line_fitting(const adc_cali_line_fitting_config_t *config,
                                              adc_cali_handle_t *scheme)
{
    if (!(*scheme = malloc(sizeof **scheme)))
        return ESP_ERR_NO_MEM;
    (*scheme)->scale = (adc_oneshot_chan_cfg_t){config->atten, config->bitwidth};
    return ESP_OK;
}

esp_err_t adc_cali_delete_scheme_line_fitting(adc_cali_handle_t scheme)
{
    free(scheme);
    return ESP_OK;
}

esp_err_t adc_cali_raw_to_voltage(adc_cali_handle_t scheme, int raw, int *millivolts)
{
    if (!scheme || !millivolts)
        return ESP_ERR_INVALID_ARG;
    *millivolts = (int)esp_adc_cal_raw_to_voltage(raw, &scheme->scale);
    return ESP_OK;
}

/* The older driver */

esp_err_t adc1_config_width(adc_bits_width_t width)
{
    for (int channel = 0; channel < MOST_CHANNELS; channel++)
        units[ADC_UNIT_1].scales[channel].bitwidth = (adc_bitwidth_t)width;
    return ESP_OK;
}

esp_err_t adc1_config_channel_atten(adc1_channel_t channel, adc_atten_t atten)
{
    adc_oneshot_chan_cfg_t scale = {atten, units[ADC_UNIT_1].scales[0].bitwidth};
    return adc_oneshot_config_channel(&units[ADC_UNIT_1], (adc_channel_t)channel, &scale);
}

int adc1_get_raw(adc1_channel_t channel)
{
    int raw = -1;
    adc_oneshot_read(&units[ADC_UNIT_1], (adc_channel_t)channel, &raw);
    return raw;
}

esp_adc_cal_value_t esp_adc_cal_characterize(adc_unit_t unit, adc_atten_t atten,
                                             adc_bits_width_t width, uint32_t default_vref,
                                             esp_adc_cal_characteristics_t *scale)
{
    (void)unit;
    (void)default_vref;
    *scale = (adc_oneshot_chan_cfg_t){atten, (adc_bitwidth_t)width};
    return ESP_ADC_CAL_VAL_DEFAULT_VREF;
}

uint32_t esp_adc_cal_raw_to_voltage(uint32_t raw, const esp_adc_cal_characteristics_t *scale)
{
    return (uint32_t)lround(raw / full_count(scale) * full_volts(scale) * 1000);
}
