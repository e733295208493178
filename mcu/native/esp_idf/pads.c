#include "mcu/native/esp_idf/pads.h"

#include <driver/gpio.h>

#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

/* What the IO MUX of the first ESP32 has chosen at reset, where that is not the GPIO. */
static const struct {
    const char *name;
    enum { FLASH_SPARES_IT, QUAD_FLASH_NEEDS_IT, FLASH_NEEDS_IT } flash;
} functions[] = {
    [1] = {.name = "UART0"},
    [3] = {.name = "UART0"},
    [6] = {"the flash", FLASH_NEEDS_IT},
    [7] = {"the flash", FLASH_NEEDS_IT},
    [8] = {"the flash", FLASH_NEEDS_IT},
    [9] = {"the flash", QUAD_FLASH_NEEDS_IT},
    [10] = {"the flash", QUAD_FLASH_NEEDS_IT},
    [11] = {"the flash", FLASH_NEEDS_IT},
    [12] = {.name = "JTAG"},
    [13] = {.name = "JTAG"},
    [14] = {.name = "JTAG"},
    [15] = {.name = "JTAG"},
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

static bool has_other_function(int pin)
{
    return pin >= 0 && pin < (int)(sizeof functions / sizeof *functions) && functions[pin].name &&
           !(claimed >> pin & 1) && !&segsim_sibling_mcu;
}

void segsim_esp_claim_pad(int pin, uint64_t site)
{
    if (!has_other_function(pin))
        return;
    if (functions[pin].flash == FLASH_NEEDS_IT) {
        segsim_vmcu_note_misfit();
        /* The run goes on, since an Uno's sketch is often tried here for the sake of its timing. */
        segsim_vmcu_report(
            SEGSIM_CRASH, site,
            "the firmware took GPIO%d from the flash, which it runs from; use another "
            "pin, or for an ESP32-S3 give --define CONFIG_IDF_TARGET_ESP32S3",
            pin);
    }
    if (functions[pin].flash == QUAD_FLASH_NEEDS_IT)
        segsim_vmcu_assume("GPIO9 and GPIO10 were taken to be free, as with the flash in DIO mode. "
                           "In QIO mode, using one crashes.");
    claimed |= BIT64(pin);
}

void segsim_esp_check_pad(int pin, uint64_t site)
{
    if (!has_other_function(pin))
        return;
    segsim_esp_claim_pad(pin, site);
    if (segsim_vmcu_platform.id != PLATFORM_ESP_IDF)
        return; /* the Arduino core has a newer ESP-IDF, or has taken the pin itself */
    segsim_vmcu_report(
        SEGSIM_MISSING_SETUP, site,
        "GPIO%d belongs to %s until gpio_reset_pin() or gpio_config() takes it; "
        "the newest ESP-IDF does that by itself, and with 5.2 the pin drives nothing",
        pin, functions[pin].name);
}
