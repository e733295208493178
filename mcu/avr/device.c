#include "mcu/avr/device.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <sim_avr.h>

#include "firmware/mcus.h"
#include "support/append.h"

/* simavr's list of cores, which ends with NULL. Its header is not installed in a usable form. */
extern avr_kind_t *avr_kind[];

#define UNO_PINS "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5"
#define MEGA_PINS                                                                                \
    "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 " \
    "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 " \
    "F6 F7 K0 K1 K2 K3 K4 K5 K6 K7"
#define LEONARDO_PINS "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0"

enum { MCUCR = 0x55, SFIOR = 0x50, MEGA128_SFIOR = 0x40 };

/* clang-format off */
static const device_family families[] = {
    /* bus       twi      spi            Arduino        A0  PUD               toggles */
    {" atmega48 atmega88 atmega168 atmega328 ",
     "D2 D3 D4", "C5 C4", "B5 B3 B2 B4", UNO_PINS,      14, MCUCR, 4,         true},
    {" atmega8 ",
     "D2 D3 D4", "C5 C4", "B5 B3 B2 B4", UNO_PINS,      14, SFIOR, 2,         false},
    {" atmega1280 atmega2560 ",
     "E4 E5 G5", "D0 D1", "B1 B2 B0 B3", MEGA_PINS,     54, MCUCR, 4,         true},
    {" atmega32u4 ",
     "D1 D0 D4", "D0 D1", "B1 B2 B0 B3", LEONARDO_PINS, 18, MCUCR, 4,         true},
    {" atmega1281 atmega128rfa1 atmega128rfr2 atmega169p at90usb162 ",
     "D2 D3 D4", "D0 D1", "B1 B2 B0 B3", "",            0,  MCUCR, 4,         true},
    {" atmega128 ",
     "D2 D3 D4", "D0 D1", "B1 B2 B0 B3", "",            0,  MEGA128_SFIOR, 2, false},
    {" atmega164 atmega324 atmega324a atmega644 atmega1284p ",
     "D2 D3 D4", "C0 C1", "B7 B5 B4 B6", "",            0,  MCUCR, 4,         true},
    {" atmega16 atmega32 ",
     "D2 D3 D4", "C0 C1", "B7 B5 B4 B6", "",            0,  SFIOR, 2,         false},
    {" attiny13 attiny25 attiny45 attiny85 ",
     "B2 B3 B4", "",      "",  "B0 B1 B2 B3 B4 B5",     0,  MCUCR, 6,         true},
    {" attiny24 attiny44 attiny84 ",
     "A2 A3 A4", "",      "",            "",            0,  MCUCR, 6,         true},
    {" attiny2313 attiny2313a attiny4313 ",
     "D2 D3 D4", "",      "",            "",            0,  MCUCR, 7,         true},
};

/* For a core of a later simavr. */
static const device_family unknown_family =
    {"", "B2 B3 B4", "",  "",            "",            0,  0, 0,             true};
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

const device_family *device_family_of(const char *core)
{
    char word[40];
    snprintf(word, sizeof word, " %s ", core);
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
    return index >= 0 && at < strlen(list) ? pin_at(list + at) : DEVICE_NO_PIN;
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
