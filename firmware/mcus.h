/*
 * The one list of MCUs. Whatever differs between two of them is a field here, and nothing else
 * names one. docs/firmware.md gives each figure's source.
 */
#ifndef SEGSIM_FIRMWARE_MCUS_H
#define SEGSIM_FIRMWARE_MCUS_H

#include "segsim/part.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The vendors' APIs that firmware sources are written for. Each has a port in mcu/native/. */
typedef enum platform_id {
    PLATFORM_ARDUINO,
    PLATFORM_STM32,
    PLATFORM_ESP_IDF,
    PLATFORM_PICO,
    PLATFORM_COUNT,
} platform_id;

/* The pin named `prefix`n is pin `first` + n. A list of these ends with a NULL prefix. */
typedef struct pin_range {
    const char *prefix;
    int first, count;
} pin_range;

/* How a sketch is built for an MCU, and its board's pins. */
typedef struct arduino_core {
    const char *name; /* of its rules in mcu/native/arduino/cores/ */
    const char *macros[4];
    const char *cxx_standard;
    const char *libraries;  /* a folder beside the port's, of headers that only it has; or NULL */
    const char *stand_ins;  /* another, whose headers are taken in place of a library's; or NULL */
    bool includes_platform; /* a sketch can include the headers of the MCU's own platform */
    bool has_old_compiler;  /* GCC before 10, which keeps an endless loop in C++ too */
    double hertz;
    uint64_t pins; /* that exist, with pin n in bit n */
    int scl, sda, sck, mosi, miso, ss;
    uint8_t analog_pins[10]; /* from A0 */
    int analog_count;
    bool prefers_analog_names; /* pin 14 is called A0 */
    bool prefers_port_names;   /* pin 16 is called PB0 */
} arduino_core;

/* What an integer that is divided by zero gives. */
typedef enum zero_division {
    ZERO_DIVISION_FAULTS,
    ZERO_DIVISION_GIVES_ZERO,     /* and the dividend as its remainder: a Cortex-M */
    ZERO_DIVISION_GIVES_ALL_ONES, /* negated for a negative dividend, which remains: an AVR */
    ZERO_DIVISION_SATURATES,      /* but 0 stays 0, and nothing remains: the Pico SDK's divider */
} zero_division;

typedef struct mcu_profile {
    const char *name;
    const char *simavr_core; /* that runs its binaries, or NULL */
    bool has_port;           /* sources can run on it; if not, the fields below are not set */

    bool char_is_signed;
    bool output_needs_task; /* its stdio takes a mutex, and its UART driver blocks on a full FIFO */
    platform_id platform;   /* its vendor's own */
    const char *series;     /* of an STM32, whose HAL it takes: "F1" */
    double hertz;
    int gpio_cycles; /* at its quickest; a port that knows a range for a call uses that */
    int turn_cycles; /* once round the shortest delay loop */
    segsim_ps boot_ps;
    double volts, pullup_ohms;
    uint64_t input_only_pins;      /* pin n in bit n */
    const char *input_only_advice; /* for firmware that drives one */
    const pin_range *port_pins;    /* NULL for ports of 16 pins, from PA0 */
    const char *strapping_harm;
    int strapping_pin; /* must not be high at reset, if there is a `strapping_harm` */
    zero_division division_by_zero;
    arduino_core arduino;
} mcu_profile;

enum { MOST_MCUS = 16, MCU_NAMES_SIZE = 256 };

/* From index 0; NULL past the last. */
const mcu_profile *segsim_mcu_at(int index);

/* By name, in any letter case; NULL if there is none. */
const mcu_profile *segsim_find_mcu(const char *name);

/* The first in the list that has this platform for its own. */
const mcu_profile *segsim_default_mcu(platform_id platform);

/* The names of those that sources can run on, from index 0; NULL past the last. */
const char *segsim_port_mcu_name_at(int index);

/* The same, with those that have no port and run only as a binary. */
const char *segsim_mcu_name_at(int index);

/* Writes those names as "a, b or c", and returns `text`. */
const char *segsim_port_mcu_names(char text[MCU_NAMES_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
