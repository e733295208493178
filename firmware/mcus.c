#include "firmware/mcus.h"

#include <strings.h>

#include "support/append.h"

#define PINS(first, last) ((UINT64_C(2) << (last)) - (UINT64_C(1) << (first)))

static const pin_range uno_port_pins[] = {{"PD", 0, 8}, {"PB", 8, 6}, {"PC", 14, 6}, {0}};

/* clang-format off */
static const mcu_profile mcus[] = {
    {
        .name = "uno", .simavr_core = "atmega328", .has_port = true, .platform = PLATFORM_ARDUINO,
        .hertz = 16e6, .gpio_cycles = 73, .turn_cycles = 4, .boot_ps = SEGSIM_MS(66),
        .volts = 5, .pullup_ohms = 35e3, .port_pins = uno_port_pins, .char_is_signed = true,
        .division_by_zero = ZERO_DIVISION_GIVES_ALL_ONES,
        .arduino = {
            .name = "avr", .hertz = 16e6,
            .pins = PINS(0, 21),
            .analog_pins = {14, 15, 16, 17, 18, 19, 20, 21}, .analog_count = 8,
            .macros = {"ARDUINO_ARCH_AVR", "ARDUINO_AVR_UNO"}, .cxx_standard = "gnu++14",
            .has_old_compiler = true,
            .scl = 19, .sda = 18, .sck = 13, .mosi = 11, .miso = 12, .ss = 10,
            .prefers_analog_names = true,
        },
    },
    {.name = "nano", .simavr_core = "atmega328"},
    {.name = "mega", .simavr_core = "atmega2560"},
    {.name = "leonardo", .simavr_core = "atmega32u4"},
    {.name = "micro", .simavr_core = "atmega32u4"},
    {
        .name = "esp32", .has_port = true, .platform = PLATFORM_ESP_IDF,
        .hertz = 240e6, .gpio_cycles = 12, .turn_cycles = 4, .boot_ps = SEGSIM_MS(180),
        .volts = 3.3, .pullup_ohms = 45e3, .input_only_pins = UINT64_C(0x3f) << 34,
        .input_only_advice = "the ESP32's pins 34 to 39 are inputs only, with no pull-ups",
        .output_needs_task = true, .strapping_pin = 12,
        .strapping_harm = "an ESP32 then gives its flash 1.8 V, and most modules do not boot",
        .arduino = {
            .name = "arduino-esp32", .hertz = 240e6,
            .pins = PINS(0, 23) | PINS(25, 27) | PINS(32, 39),
            .analog_pins = {36, 37, 38, 39, 32, 33, 34, 35}, .analog_count = 8,
            .macros = {"ARDUINO_ARCH_ESP32", "ARDUINO_ESP32_DEV", "ESP32"},
            .cxx_standard = "gnu++17", .libraries = "arduino-esp32",
            .stand_ins = "arduino-esp32/stand-ins", .includes_platform = true,
            .scl = 22, .sda = 21, .sck = 18, .mosi = 23, .miso = 19, .ss = 5,
        },
    },
    {
        .name = "stm32f103", .has_port = true, .platform = PLATFORM_STM32, .series = "F1",
        .hertz = 72e6, .gpio_cycles = 14, .turn_cycles = 6, .boot_ps = SEGSIM_US(2500),
        .volts = 3.3, .pullup_ohms = 40e3, .division_by_zero = ZERO_DIVISION_GIVES_ZERO,
        .arduino = {
            .name = "stm32duino", .hertz = 72e6,
            .pins = PINS(0, 3 * 16 + 2),
            .analog_pins = {0, 1, 2, 3, 4, 5, 6, 7, 16, 17}, .analog_count = 10,
            .macros = {"ARDUINO_ARCH_STM32"}, .cxx_standard = "gnu++17", .prefers_port_names = true,
            .scl = 16 + 6, .sda = 16 + 7, .sck = 5, .mosi = 7, .miso = 6, .ss = 4,
        },
    },
    {
        .name = "stm32f401", .has_port = true, .platform = PLATFORM_STM32, .series = "F4",
        .hertz = 84e6, .gpio_cycles = 14, .turn_cycles = 4, .boot_ps = SEGSIM_US(1500),
        .volts = 3.3, .pullup_ohms = 40e3, .division_by_zero = ZERO_DIVISION_GIVES_ZERO,
        .arduino = {
            .name = "stm32duino for F4", .hertz = 84e6,
            .pins = PINS(0, 16 + 10) | PINS(16 + 12, 3 * 16 - 1),
            .analog_pins = {0, 1, 2, 3, 4, 5, 6, 7, 16, 17}, .analog_count = 10,
            .macros = {"ARDUINO_ARCH_STM32"}, .cxx_standard = "gnu++17", .prefers_port_names = true,
            .scl = 16 + 6, .sda = 16 + 7, .sck = 5, .mosi = 7, .miso = 6, .ss = 4,
        },
    },
    {
        .name = "stm32f411", .has_port = true, .platform = PLATFORM_STM32, .series = "F4",
        .hertz = 100e6, .gpio_cycles = 14, .turn_cycles = 4, .boot_ps = SEGSIM_US(1500),
        .volts = 3.3, .pullup_ohms = 40e3, .division_by_zero = ZERO_DIVISION_GIVES_ZERO,
        .arduino = {
            .name = "stm32duino for F4", .hertz = 100e6,
            .pins = PINS(0, 16 + 10) | PINS(16 + 12, 3 * 16 - 1),
            .analog_pins = {0, 1, 2, 3, 4, 5, 6, 7, 16, 17}, .analog_count = 10,
            .macros = {"ARDUINO_ARCH_STM32"}, .cxx_standard = "gnu++17", .prefers_port_names = true,
            .scl = 16 + 6, .sda = 16 + 7, .sck = 5, .mosi = 7, .miso = 6, .ss = 4,
        },
    },
    {
        .name = "rp2040", .has_port = true, .platform = PLATFORM_PICO,
        .hertz = 125e6, .gpio_cycles = 2, .turn_cycles = 4, .boot_ps = SEGSIM_MS(10),
        .volts = 3.3, .pullup_ohms = 65e3, .division_by_zero = ZERO_DIVISION_SATURATES,
        .arduino = {
            .name = "arduino-pico", .hertz = 200e6,
            .pins = PINS(0, 29),
            .analog_pins = {26, 27, 28, 29}, .analog_count = 4,
            .macros = {"ARDUINO_ARCH_RP2040"}, .cxx_standard = "gnu++17",
            .scl = 5, .sda = 4, .sck = 18, .mosi = 19, .miso = 16, .ss = 17,
        },
    },
};
/* clang-format on */

enum { MCU_COUNT = sizeof mcus / sizeof *mcus };
_Static_assert((int)MCU_COUNT <= MOST_MCUS, "raise MOST_MCUS");

const mcu_profile *segsim_mcu_at(int index)
{
    return index >= 0 && index < MCU_COUNT ? &mcus[index] : NULL;
}

const mcu_profile *segsim_find_mcu(const char *name)
{
    for (int index = 0; index < MCU_COUNT; index++)
        if (strcasecmp(name, mcus[index].name) == 0)
            return &mcus[index];
    return NULL;
}

const mcu_profile *segsim_default_mcu(platform_id platform)
{
    for (int index = 0; index < MCU_COUNT; index++)
        if (mcus[index].has_port && mcus[index].platform == platform)
            return &mcus[index];
    return NULL;
}

const char *segsim_port_mcu_name_at(int index)
{
    for (const mcu_profile *mcu = mcus; mcu < mcus + MCU_COUNT; mcu++)
        if (mcu->has_port && index-- == 0)
            return mcu->name;
    return NULL;
}

const char *segsim_mcu_name_at(int index)
{
    return index < MCU_COUNT ? mcus[index].name : NULL;
}

const char *segsim_port_mcu_names(char text[MCU_NAMES_SIZE])
{
    text[0] = '\0';
    append_choices(text, MCU_NAMES_SIZE, segsim_port_mcu_name_at);
    return text;
}
