#include "mcu/avr/device.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "firmware/mcus.h"
#include "support/append.h"

/* simavr's list of cores, which ends with NULL. Its header is not installed in a usable form. */
extern avr_kind_t *avr_kind[];

#define UNO_PINS "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 I6 I7"
#define MEGA_PINS                                                                                \
    "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 " \
    "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 " \
    "F6 F7 K0 K1 K2 K3 K4 K5 K6 K7"
#define LEONARDO_PINS \
    "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0 D4 D7 B4 B5 B6 D6"

enum { SMCR = 0x53, MCUCR = 0x55, SFIOR = 0x50, CRYSTAL_START_UP = 16384, RC_START_UP = 6 };

#define BIT(address, bit) AVR_IO_REGBIT(address, bit)

/* clang-format off */
static const device_controls
    /*           PUD            SE             SM0            SM1            SM2 */
    mega     = {BIT(MCUCR, 4), BIT(SMCR, 0),  {BIT(SMCR, 1),  BIT(SMCR, 2),  BIT(SMCR, 3)},
                0x61, 0x43, {0}, CRYSTAL_START_UP, true},
    mega8    = {BIT(SFIOR, 2), BIT(MCUCR, 7), {BIT(MCUCR, 4), BIT(MCUCR, 5), BIT(MCUCR, 6)},
                0, 0, {0x4f}, CRYSTAL_START_UP, false},
    mega16   = {BIT(SFIOR, 2), BIT(MCUCR, 6), {BIT(MCUCR, 4), BIT(MCUCR, 5), BIT(MCUCR, 7)},
                0, 0, {0x4f}, CRYSTAL_START_UP, false},
    mega128  = {BIT(0x40, 2),  BIT(MCUCR, 5), {BIT(MCUCR, 3), BIT(MCUCR, 4), BIT(MCUCR, 2)},
                0, 0, {0x7a, 0x8c}, CRYSTAL_START_UP, false},
    tiny13   = {BIT(MCUCR, 6), BIT(MCUCR, 5), {BIT(MCUCR, 3), BIT(MCUCR, 4)},
                0x46, 0x48, {0}, RC_START_UP, true},
    tiny85   = {BIT(MCUCR, 6), BIT(MCUCR, 5), {BIT(MCUCR, 3), BIT(MCUCR, 4)},
                0x46, 0x4c, {0}, RC_START_UP, true},
    tiny84   = {BIT(MCUCR, 6), BIT(MCUCR, 5), {BIT(MCUCR, 3), BIT(MCUCR, 4)},
                0x46, 0x43, {0x42}, RC_START_UP, true},
    tiny2313 = {BIT(MCUCR, 7), BIT(MCUCR, 5), {BIT(MCUCR, 4), BIT(MCUCR, 6)},
                0x46, 0x43, {0x42}, RC_START_UP, true},
    unknown  = {.pins_toggle = true};

#define PORT_A "A0 A1 A2 A3 A4 A5 A6 A7"
#define PORT_F "F0 F1 F2 F3 F4 F5 F6 F7"
#define PORT_K "K0 K1 K2 K3 K4 K5 K6 K7"
#define UNO_ADC "C0 C1 C2 C3 C4 C5 I6 I7"
#define MEGA32_PINS \
    .bus = "D2 D3 D4", .twi = "C0 C1", .spi = "B7 B5 B4 B6", .usart = "D0 D1 D2 D3", .adc = PORT_A
#define MEGA128_PINS \
    .bus = "D2 D3 D4", .twi = "D0 D1", .spi = "B1 B2 B0 B3", .usart = "E0 E1 D2 D3", .adc = PORT_F

static const device_family families[] = {
    {" atmega48 atmega88 atmega168 atmega328 ", &mega,
     .bus = "D2 D3 D4", .twi = "C5 C4", .spi = "B5 B3 B2 B4", .usart = "D0 D1", .adc = UNO_ADC,
     .timers = {"D6 D5 -- D4", "B1 B2 -- D5 B0", "B3 D3"},
     .arduino = UNO_PINS, .first_analog = 14},
    {" atmega8 ", &mega8,
     .bus = "D2 D3 D4", .twi = "C5 C4", .spi = "B5 B3 B2 B4", .usart = "D0 D1", .adc = UNO_ADC,
     .timers = {"-- -- -- D4", "B1 B2 -- D5 B0", "B3"},
     .arduino = UNO_PINS, .first_analog = 14},
    {" atmega1280 atmega2560 ", &mega,
     .bus = "E4 E5 G5", .twi = "D0 D1", .spi = "B1 B2 B0 B3",
     .usart = "E0 E1 D2 D3 H0 H1 J0 J1",
     .adc = PORT_F " " PORT_K, .pin_changes = {"E0 J0 J1 J2 J3 J4 J5 J6", PORT_K},
     .timers = {"B7 G5 -- D7", "B5 B6 B7 D6 D4", "B4 H6", "E3 E4 E5 E6 E7", "H3 H4 H5 H7 L0",
                "L3 L4 L5 L2 L1"},
     .arduino = MEGA_PINS, .first_analog = 54},
    {" atmega32u4 ", &mega,
     .bus = "D1 D0 D4", .twi = "D0 D1", .spi = "B1 B2 B0 B3", .usart = "D2 D3",
     .adc = "F0 F1 -- -- F4 F5 F6 F7 D4 D6 D7 B4 B5 B6",
     .timers = {"B7 D0 -- D7", "B5 B6 B7 D6 D4", NULL, "C6 -- -- -- C7", "C7 B6 D7"},
     .arduino = LEONARDO_PINS, .first_analog = 18,
     .pll_control = 0x49, .high_speed_timer = &usb_timer_4},
    {" atmega1281 atmega128rfa1 atmega128rfr2 ", &mega, MEGA128_PINS,
     .timers = {"B7 G5 -- D7", "B5 B6 B7 D6 D4", "B4", "E3 E4 E5 E6 E7"}},
    {" atmega169p ", &mega, MEGA128_PINS, .timers = {"B4 -- -- G4", "B5 B6 -- G3 D0", "B7"},
     .usi_control = 0xb8},
    {" at90usb162 ", &mega, .bus = "D2 D3 D4", .spi = "B1 B2 B0 B3", .usart = "D2 D3",
     .timers = {"B7 D0 -- D7", "C6 C5 B7 B4 C7"}, .pll_control = 0x49},
    {" atmega128 ", &mega128, MEGA128_PINS,
     .timers = {"B4", "B5 B6 B7 D6 D4", "B7 -- -- D7", "E3 E4 E5 E6 E7"}},
    {" atmega164 atmega324 atmega324a atmega644 atmega1284p ", &mega, MEGA32_PINS,
     .timers = {"B3 B4 -- B0", "D5 D4 -- B1 D6", "D7 D6", "B6 B7 -- D0 B5"}},
    {" atmega16 ", &mega16, MEGA32_PINS, .timers = {"B3 -- -- B0", "D5 D4 -- B1 D6", "D7"}},
    {" atmega32 ", &mega8, MEGA32_PINS, .timers = {"B3 -- -- B0", "D5 D4 -- B1 D6", "D7"}},
    {" attiny13 ", &tiny13, .bus = "B2 B3 B4", .adc = "B5 B2 B4 B3", .timers = {"B0 B1 -- B2"},
     .arduino = "B0 B1 B2 B3 B4 B5"},
    {" attiny25 attiny45 attiny85 ", &tiny85, .bus = "B2 B3 B4", .adc = "B5 B2 B4 B3",
     .timers = {"B0 B1 -- B2", "B1 B4"}, .arduino = "B0 B1 B2 B3 B4 B5",
     .pll_control = 0x47, .usi_control = 0x2d, .high_speed_timer = &tiny_timer_1},
    {" attiny24 attiny44 attiny84 ", &tiny84, .bus = "A2 A3 A4", .adc = PORT_A,
     .timers = {"B2 A7 -- A3", "A6 A5 -- A4 A7"}, .usi_control = 0x2d},
    {" attiny2313 attiny2313a attiny4313 ", &tiny2313, .bus = "D2 D3 D4", .usart = "D0 D1",
     .timers = {"B2 D5 -- D4", "B3 B4 -- D5 D6"}, .usi_control = 0x2d},
};

/* For a core of a later simavr. */
static const device_family unknown_family = {"", &unknown, .bus = "B2 B3 B4"};
/* clang-format on */

/* simavr 1.6 lists the ATmega16M1, and crashes in making one. */
static bool works(const avr_kind_t *kind)
{
    return strcmp(kind->names[0], "atmega16m1") != 0;
}

const char *device_core(const char *name)
{
    const mcu_profile *mcu = segsim_find_mcu(name);
    if (mcu)
        return mcu->simavr_core;
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        const char *const *names = (*kind)->names;
        for (size_t i = 0; i < sizeof(*kind)->names / sizeof *names && names[i]; i++)
            if (strcasecmp(name, names[i]) == 0 && works(*kind))
                return names[0];
    }
    return NULL;
}

void device_list(char *text, size_t size)
{
    text[0] = '\0';
    const mcu_profile *mcu;
    for (int index = 0; (mcu = segsim_mcu_at(index)); index++)
        if (mcu->simavr_core)
            append(text, size, "%s%s", *text ? ", " : "", mcu->name);
    for (avr_kind_t **kind = avr_kind; *kind; kind++)
        if (works(*kind))
            append(text, size, ", %s", (*kind)->names[0]);
}

const device_family *device_family_of(const char *core_name)
{
    char word[40];
    snprintf(word, sizeof word, " %s ", core_name);
    for (size_t i = 0; i < sizeof families / sizeof *families; i++)
        if (strstr(families[i].cores, word))
            return &families[i];
    return &unknown_family;
}

static int pin_at(const char *letter_and_bit)
{
    int port = toupper((unsigned char)letter_and_bit[0]) - 'A';
    int bit = letter_and_bit[1] - '0';
    return port >= 0 && port < DEVICE_PORTS && bit >= 0 && bit < 8 ? 8 * port + bit : DEVICE_NO_PIN;
}

int device_pin(const char *list, int index)
{
    size_t at = 3 * (size_t)index;
    return list && index >= 0 && at < strlen(list) ? pin_at(list + at) : DEVICE_NO_PIN;
}

bool device_is_analog_only(const device_family *family, int pin)
{
    return pin / 8 == 'I' - 'A' && device_pin(family->adc, pin % 8) == pin;
}

int device_parse_pin(const device_family *family, const char *name)
{
    int letter = toupper((unsigned char)name[0]);
    if (letter == 'P')
        return strlen(name) == 3 ? pin_at(name + 1) : DEVICE_NO_PIN;
    if (letter == 'A' && !family->first_analog)
        return DEVICE_NO_PIN;
    const char *digits = letter == 'A' || letter == 'D' ? name + 1 : name;
    size_t count = strspn(digits, "0123456789");
    if (count == 0 || count > 2 || digits[count])
        return DEVICE_NO_PIN;
    int number = (int)strtol(digits, NULL, 10);
    return device_pin(family->arduino, letter == 'A' ? family->first_analog + number : number);
}

void device_name_pin(const device_family *family, int pin, char *text, size_t size)
{
    int number = 0;
    while (device_pin(family->arduino, number) != DEVICE_NO_PIN &&
           device_pin(family->arduino, number) != pin)
        number++;
    if (device_pin(family->arduino, number) != pin)
        snprintf(text, size, "P%c%d", 'A' + pin / 8, pin % 8);
    else if (family->first_analog && number >= family->first_analog)
        snprintf(text, size, "A%d", number - family->first_analog);
    else
        snprintf(text, size, "%d", number);
}
