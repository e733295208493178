/* PWM is only stood in for: it moves no pin. */
#ifndef _HARDWARE_PWM_H
#define _HARDWARE_PWM_H

#include "gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

enum pwm_chan { PWM_CHAN_A, PWM_CHAN_B };

typedef struct {
    uint32_t csr, div, top;
} pwm_config;

static inline pwm_config pwm_get_default_config(void)
{
    pwm_config config = {0, 1 << 4, 0xffff};
    return config;
}

#define pwm_gpio_to_slice_num(pin)     ((uint)(pin) >> 1 & 7)
#define pwm_gpio_to_channel(pin)       ((uint)(pin)&1)
#define pwm_init(...)                  segsim_stand_in("PWM")
#define pwm_config_set_clkdiv(...)     segsim_stand_in("PWM")
#define pwm_config_set_clkdiv_int(...) segsim_stand_in("PWM")
#define pwm_config_set_wrap(...)       segsim_stand_in("PWM")
#define pwm_set_clkdiv(...)            segsim_stand_in("PWM")
#define pwm_set_clkdiv_int_frac(...)   segsim_stand_in("PWM")
#define pwm_set_wrap(...)              segsim_stand_in("PWM")
#define pwm_set_chan_level(...)        segsim_stand_in("PWM")
#define pwm_set_gpio_level(...)        segsim_stand_in("PWM")
#define pwm_set_enabled(...)           segsim_stand_in("PWM")

#ifdef __cplusplus
}
#endif
#endif
