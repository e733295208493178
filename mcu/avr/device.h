/* What simavr does not know of its cores: where their pins are, and what Arduino calls them. */
#ifndef SEGSIM_MCU_AVR_DEVICE_H
#define SEGSIM_MCU_AVR_DEVICE_H

#include <stddef.h>

#include "segsim/part.h"

/* A pin's number is eight times its port's, from port A, plus its bit. */
enum { DEVICE_PORTS = 'L' - 'A' + 1, DEVICE_PINS = 8 * DEVICE_PORTS, DEVICE_NO_PIN = -1 };

enum { TWI_SCL, TWI_SDA };
enum { SPI_SCK, SPI_MOSI, SPI_SS, SPI_MISO };

/* A list of pins is written "D2 D3 D4". */
typedef struct device_family {
    const char *cores;   /* simavr's main names for them, each between spaces */
    const char *bus;     /* CLK, DIO and STB by default */
    const char *twi;     /* SCL, SDA */
    const char *spi;     /* SCK, MOSI, SS, MISO */
    const char *arduino; /* from pin 0 */
    int first_analog;    /* the Arduino number of A0, or 0 */
    uint8_t pud_address, pud_bit;
    bool toggles; /* writing 1 to PINx toggles PORTx */
} device_family;

/* simavr's main name for a core or one of our MCUs, in any letter case. NULL if it has none. */
const char *device_core(const char *name);

/* Lists the names that device_core() takes. */
void device_list(char *text, size_t size);

const device_family *device_family_of(const char *core);

/* Pin `index` of a list, or DEVICE_NO_PIN. */
int device_pin(const char *list, int index);

/* Takes "2", "D2", "A4" or "PB0". Returns DEVICE_NO_PIN for anything else. */
int device_parse_pin(const device_family *family, const char *name);

void device_name_pin(const device_family *family, int pin, char *text, size_t size);

#endif
