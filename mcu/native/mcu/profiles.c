#include "mcu/native/mcu/profiles.h"

#include <strings.h>

/* clang-format off */
static const vmcu_profile profiles[] = {
    {
        .name = "uno", .hertz = 16e6, .gpio_cycles = 73, .turn_cycles = 4,
        .boot_ps = SEGSIM_MS(66), .volts = 5, .pullup_ohms = 35e3, .char_is_signed = true,
        .macros = {"ARDUINO_ARCH_AVR", "ARDUINO_AVR_UNO"}, .is_avr = true,
        .scl = 19, .sda = 18, .sck = 13, .mosi = 11, .miso = 12, .ss = 10,
        .serial_buffer_bytes = 64,
    },
    {
        .name = "esp32", .hertz = 240e6, .gpio_cycles = 12, .turn_cycles = 4,
        .boot_ps = SEGSIM_MS(180), .volts = 3.3, .pullup_ohms = 45e3,
        .macros = {"ARDUINO_ARCH_ESP32", "ARDUINO_ESP32_DEV", "ESP32"},
        .input_only_pins = UINT64_C(0x3f) << 34,
        .scl = 22, .sda = 21, .sck = 18, .mosi = 23, .miso = 19, .ss = 5,
        .serial_buffer_bytes = 128,
    },
    {
        .name = "stm32f103", .hertz = 72e6, .gpio_cycles = 14, .turn_cycles = 6,
        .boot_ps = SEGSIM_US(2500), .volts = 3.3, .pullup_ohms = 40e3,
        .macros = {"ARDUINO_ARCH_STM32"},
        .scl = 16 + 6, .sda = 16 + 7, .sck = 5, .mosi = 7, .miso = 6, .ss = 4,
        .serial_buffer_bytes = 64,
    },
    {
        .name = "rp2040", .hertz = 125e6, .gpio_cycles = 2, .turn_cycles = 4,
        .boot_ps = SEGSIM_MS(10), .volts = 3.3, .pullup_ohms = 65e3,
        .macros = {"ARDUINO_ARCH_RP2040"},
        .scl = 5, .sda = 4, .sck = 18, .mosi = 19, .miso = 16, .ss = 17,
        .serial_buffer_bytes = 32,
    },
};
/* clang-format on */

const vmcu_profile *vmcu_profile_at(int index)
{
    return index < (int)(sizeof profiles / sizeof *profiles) ? &profiles[index] : NULL;
}

const vmcu_profile *vmcu_find_profile(const char *name)
{
    const vmcu_profile *profile;
    for (int index = 0; (profile = vmcu_profile_at(index)); index++)
        if (strcasecmp(name, profile->name) == 0)
            break;
    return profile;
}
