/* The ADC, with no noise. Its reference is the MCU's supply. */
#include <hardware/adc.h>
#include <math.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

enum { FIRST_PIN = 26, THERMOMETER = 4, STEPS = 4096 };

#define CONVERSION_PS       SEGSIM_US(2)
#define VOLTS_AT_27_DEGREES 0.706

static bool is_on, has_thermometer;
static uint selected;

void adc_init(void)
{
    is_on = true;
    has_thermometer = false;
    selected = 0;
}

void adc_gpio_init(uint pin)
{
    gpio_set_function(pin, GPIO_FUNC_NULL);
    gpio_disable_pulls(pin);
    gpio_set_input_enabled(pin, false);
}

void adc_select_input(uint input)
{
    selected = input;
}

uint adc_get_selected_input(void)
{
    return selected;
}

void adc_set_temp_sensor_enabled(bool enabled)
{
    has_thermometer = enabled;
    segsim_vmcu_stand_in("the temperature sensor");
}

uint16_t adc_read(void)
{
    if (!is_on) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER, "the ADC is read before adc_init()");
        segsim_vmcu_hang(GUEST_CALLER, "adc_read() never returns: the ADC is off");
    }
    segsim_vmcu_delay(1, CONVERSION_PS);
    double volts = selected < THERMOMETER ? segsim_vmcu_pin_volts(FIRST_PIN + (int)selected)
                   : has_thermometer      ? VOLTS_AT_27_DEGREES
                                          : 0;
    return (uint16_t)fmin(fmax(round(volts / segsim_vmcu.profile->volts * STEPS), 0), STEPS - 1);
}
