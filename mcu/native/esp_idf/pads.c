#include "mcu/native/esp_idf/pads.h"

#include <driver/gpio.h>

#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

/* What the IO MUX of the first ESP32 has chosen at reset, where that is not the GPIO. */
static const struct {
    const char *name;
    bool is_vital;
} functions[] = {
    [1] = {"UART0", false},      [3] = {"UART0", false},     [6] = {"the flash", true},
    [7] = {"the flash", true},   [8] = {"the flash", true},  [9] = {"the flash", false},
    [10] = {"the flash", false}, [11] = {"the flash", true}, [12] = {"JTAG", false},
    [13] = {"JTAG", false},      [14] = {"JTAG", false},     [15] = {"JTAG", false},
};

static uint64_t claimed;

bool segsim_esp_has_pin(int pin, uint64_t site)
{
    if (pin < 0)
        return false;
    if (pin < GPIO_NUM_MAX && segsim_esp.pins >> pin & 1)
        return true;
    segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                       "this ESP32 has no GPIO%d, so the call is refused; for another target, give "
                       "its sdkconfig or --define CONFIG_IDF_TARGET_ESP32S3",
                       pin);
    return false;
}

bool segsim_esp_can_drive(int pin, uint64_t site)
{
    if (!segsim_esp_has_pin(pin, site))
        return false;
    bool can_drive = segsim_esp.output_pins >> pin & 1;
    if (!can_drive)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "GPIO%d is only an input, so the call is refused", pin);
    return can_drive;
}

/* The Arduino core claims its pins by itself. */
static bool has_other_function(int pin)
{
    return pin >= 0 && pin < (int)(sizeof functions / sizeof *functions) && functions[pin].name &&
           !(claimed >> pin & 1) && !&segsim_sibling_mcu &&
           segsim_vmcu_platform.id == PLATFORM_ESP_IDF;
}

void segsim_esp_claim_pad(int pin, uint64_t site)
{
    if (!has_other_function(pin))
        return;
    if (functions[pin].is_vital)
        segsim_vmcu_crash(site, "the firmware took GPIO%d from the flash, which it runs from", pin);
    claimed |= BIT64(pin);
}

void segsim_esp_check_pad(int pin, uint64_t site)
{
    if (!has_other_function(pin))
        return;
    segsim_esp_claim_pad(pin, site);
    segsim_vmcu_report(
        SEGSIM_MISSING_SETUP, site,
        "GPIO%d belongs to %s until gpio_reset_pin() or gpio_config() takes it; "
        "the newest ESP-IDF does that by itself, and with 5.2 the pin drives nothing",
        pin, functions[pin].name);
}
