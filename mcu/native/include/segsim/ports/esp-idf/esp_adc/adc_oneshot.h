/* The ADC, by its newer and its older driver. It is linear, and reads what the scenario sets. */
#ifndef SEGSIM_ADC_ONESHOT_H
#define SEGSIM_ADC_ONESHOT_H

#include "../driver/gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { ADC_UNIT_1, ADC_UNIT_2 } adc_unit_t;
typedef enum { SEGSIM_TEN_PINS(ADC_CHANNEL_) } adc_channel_t;
typedef enum { ADC_ULP_MODE_DISABLE } adc_ulp_mode_t;
typedef enum { ADC_RTC_CLK_SRC_DEFAULT = 7 } adc_oneshot_clk_src_t;

typedef enum {
    ADC_ATTEN_DB_0,
    ADC_ATTEN_DB_2_5,
    ADC_ATTEN_DB_6,
    ADC_ATTEN_DB_12,
    ADC_ATTEN_DB_11 = ADC_ATTEN_DB_12,
} adc_atten_t;

typedef enum {
    ADC_BITWIDTH_DEFAULT,
    ADC_BITWIDTH_9 = 9,
    ADC_BITWIDTH_10,
    ADC_BITWIDTH_11,
    ADC_BITWIDTH_12,
} adc_bitwidth_t;

typedef struct adc_oneshot_unit_ctx_t *adc_oneshot_unit_handle_t;
typedef struct adc_cali_scheme_t *adc_cali_handle_t;

typedef struct {
    adc_unit_t unit_id;
    adc_oneshot_clk_src_t clk_src;
    adc_ulp_mode_t ulp_mode;
} adc_oneshot_unit_init_cfg_t;

typedef struct {
    adc_atten_t atten;
    adc_bitwidth_t bitwidth;
} adc_oneshot_chan_cfg_t;

esp_err_t adc_oneshot_new_unit(const adc_oneshot_unit_init_cfg_t *config,
                               adc_oneshot_unit_handle_t *unit);
esp_err_t adc_oneshot_config_channel(adc_oneshot_unit_handle_t unit, adc_channel_t channel,
                                     const adc_oneshot_chan_cfg_t *config);
esp_err_t adc_oneshot_read(adc_oneshot_unit_handle_t unit, adc_channel_t channel, int *raw);
esp_err_t adc_oneshot_io_to_channel(int pin, adc_unit_t *unit, adc_channel_t *channel);
#define adc_oneshot_del_unit(unit) SEGSIM_ACCEPT(unit, 0)

#define ADC_CALI_SCHEME_LINE_FITTING_SUPPORTED 1

typedef struct {
    adc_unit_t unit_id;
    adc_atten_t atten;
    adc_bitwidth_t bitwidth;
    uint32_t default_vref;
} adc_cali_line_fitting_config_t;

esp_err_t adc_cali_create_scheme_line_fitting(const adc_cali_line_fitting_config_t *config,
                                              adc_cali_handle_t *scheme);
esp_err_t adc_cali_delete_scheme_line_fitting(adc_cali_handle_t scheme);
esp_err_t adc_cali_raw_to_voltage(adc_cali_handle_t scheme, int raw, int *millivolts);

/* The older driver */

typedef enum {
    ADC1_CHANNEL_0,
    ADC1_CHANNEL_1,
    ADC1_CHANNEL_2,
    ADC1_CHANNEL_3,
    ADC1_CHANNEL_4,
    ADC1_CHANNEL_5,
    ADC1_CHANNEL_6,
    ADC1_CHANNEL_7,
} adc1_channel_t;

typedef enum {
    ADC_WIDTH_BIT_9 = 9,
    ADC_WIDTH_BIT_10,
    ADC_WIDTH_BIT_11,
    ADC_WIDTH_BIT_12,
    ADC_WIDTH_BIT_DEFAULT = ADC_WIDTH_BIT_12,
} adc_bits_width_t;

typedef enum {
    ESP_ADC_CAL_VAL_EFUSE_VREF,
    ESP_ADC_CAL_VAL_EFUSE_TP,
    ESP_ADC_CAL_VAL_DEFAULT_VREF
} esp_adc_cal_value_t;
typedef adc_oneshot_chan_cfg_t esp_adc_cal_characteristics_t;

esp_err_t adc1_config_width(adc_bits_width_t width);
esp_err_t adc1_config_channel_atten(adc1_channel_t channel, adc_atten_t atten);
int adc1_get_raw(adc1_channel_t channel);
esp_adc_cal_value_t esp_adc_cal_characterize(adc_unit_t unit, adc_atten_t atten,
                                             adc_bits_width_t width, uint32_t default_vref,
                                             esp_adc_cal_characteristics_t *scale);
uint32_t esp_adc_cal_raw_to_voltage(uint32_t raw, const esp_adc_cal_characteristics_t *scale);

#ifdef __cplusplus
}
#endif
#endif
