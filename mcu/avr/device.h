/* What simavr does not know of its cores: their pins, and the registers that it lacks. */
#ifndef SEGSIM_MCU_AVR_DEVICE_H
#define SEGSIM_MCU_AVR_DEVICE_H

#include <stddef.h>

#include "mcu/avr/core.h"
#include "segsim/part.h"

/* A pin's number is eight times its port's, from port A, plus its bit. */
enum { DEVICE_PORTS = 'L' - 'A' + 1, DEVICE_PINS = 8 * DEVICE_PORTS, DEVICE_NO_PIN = -1 };

enum { TWI_SCL, TWI_SDA };
enum { SPI_SCK, SPI_MOSI, SPI_SS, SPI_MISO };

enum { USART_RXD, USART_TXD, USART_PINS };
enum { TIMER_CLOCK = 3, TIMER_CAPTURE }; /* after the three channels' outputs */

/* The registers of the system as a whole, which several families share. 0 is none. */
typedef struct device_controls {
    avr_regbit_t pull_up_disable, sleep_enable, sleep_mode[3];
    unsigned clock_prescaler, prescaler_control; /* CLKPR, GTCCR */
    unsigned timer_forces[2]; /* FOCnA of timer 1 and 3, if it is not just after TCCRnB */
    unsigned start_up_cycles; /* from a deep sleep, with the usual fuses */
    bool pins_toggle;         /* writing 1 to PINx toggles PORTx */
} device_controls;

/* A list of pins is written "D2 D3 -- D4", with "--" for none. It may be NULL. */
typedef struct device_family {
    const char *cores; /* simavr's main names for them, each between spaces */
    const device_controls *controls;
    const char *bus;            /* CLK, DIO and STB by default */
    const char *twi, *spi;      /* in the orders above */
    const char *usart;          /* RXD and TXD of each in turn */
    const char *adc;            /* by channel; one with no port is in port I, which no AVR has */
    const char *timers[6];      /* by number */
    const char *pin_changes[2]; /* the groups from PCINT1, if simavr lacks them */
    const char *arduino;        /* from pin 0 */
    int first_analog;           /* the Arduino number of A0, or 0 */
    unsigned pll_control, usi_control;
    const struct timer_layout *high_speed_timer;
} device_family;

extern const struct timer_layout tiny_timer_1, usb_timer_4;

/* simavr's main name for a core or one of our MCUs, in any letter case. NULL if it has none. */
const char *device_core(const char *name);

/* Lists the names that device_core() takes. */
void device_list(char *text, size_t size);

const device_family *device_family_of(const char *core_name);

/* Pin `index` of a list, or DEVICE_NO_PIN. */
int device_pin(const char *list, int index);

/* Whether it is an input of the ADC, and in no port. */
bool device_is_analog_only(const device_family *family, int pin);

/* Takes "2", "D2", "A4" or "PB0". Returns DEVICE_NO_PIN for anything else. */
int device_parse_pin(const device_family *family, const char *name);

void device_name_pin(const device_family *family, int pin, char *text, size_t size);

#endif
