/* The STM32's pins, as their registers set them. Pull-downs are not modelled. */
#ifndef SEGSIM_MCU_NATIVE_STM32_GPIO_H
#define SEGSIM_MCU_NATIVE_STM32_GPIO_H

#include <segsim_hal.h>

enum { PORT_PINS = 16 };

#define PIN(port, number) (((port) - 'A') * PORT_PINS + (number))

/* For a format: "P%c%d". */
#define PIN_NAME(pin) 'A' + (pin) / PORT_PINS, (pin) % PORT_PINS

/* As in MODER. */
typedef enum pin_kind { PIN_INPUT, PIN_OUTPUT, PIN_ALTERNATE, PIN_ANALOG } pin_kind;

/* An F1's four bits for a pin: a speed, and then what it is with and without one. */
enum { F1_SPEED = 3, F1_OPEN_DRAIN = 4, F1_ALTERNATE = 8, F1_FLOATING = 4, F1_PULLED = 8 };

/* A pin's fields in the registers. An F1 has only the first. */
typedef enum pin_field {
    FIELD_F1,
    FIELD_KIND,
    FIELD_OPEN_DRAIN,
    FIELD_SPEED,
    FIELD_PULL,
    FIELD_FUNCTION,
    PIN_FIELDS,
} pin_field;

void segsim_stm32_reset_pins(void);

/* From 0. It is a crash if this is no port. */
int segsim_stm32_port_index(const GPIO_TypeDef *port, uint64_t site);

uint32_t segsim_stm32_field(int pin, pin_field field);
pin_kind segsim_stm32_pin_kind(int pin);
uint32_t segsim_stm32_latches(int port);

/* These are stores, which a port with no clock ignores. */
void segsim_stm32_set_field(int pin, pin_field field, uint32_t value, uint64_t site);
void segsim_stm32_set_latches(int port, uint32_t bits, uint32_t levels, uint64_t site);

/* Whether the firmware tried to set the pin up while its port had no clock, and not since. */
bool segsim_stm32_setup_was_lost(int pin);

/* An F1's AFIO_MAPR, and whether by that the debugger has a pin. */
uint32_t segsim_stm32_remapping(void);
bool segsim_stm32_is_debug_pin(int pin);

/* From now on, this is called when a pin has been given to a peripheral, or remapped. */
void segsim_stm32_on_routing(void (*handler)(uint64_t site));

#endif
