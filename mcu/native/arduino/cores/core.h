/*
 * What differs between the Arduino cores. Each has a file here, read from its vendor's source.
 *
 * A program that CMake builds can be run on any MCU, so the core whose constants a sketch was
 * compiled with need not be the core that runs it.
 */
#ifndef SEGSIM_MCU_NATIVE_ARDUINO_CORES_CORE_H
#define SEGSIM_MCU_NATIVE_ARDUINO_CORES_CORE_H

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A pin's mode is the virtual MCU's flags, and these. */
enum {
    CORE_PULL_DOWN = 1 << 16,
    CORE_BAD_MODE = 1 << 17, /* the core does nothing for it */
};

/* Kept with each pin's flags: pinMode() has been called, and a mark that is each core's own. */
enum { CORE_HAS_MODE = 1 << 14, CORE_MARK = 1 << 15 };

enum { CORE_INTERRUPT_MODES = 6, CORE_WIRE_BYTES = 256, CORE_SERIAL_BYTES = 256 };

typedef struct core_constants {
    unsigned (*pin_mode)(uint8_t mode);
    uint8_t interrupt_events[CORE_INTERRUPT_MODES];
    int spi_mode_shift;
    double (*spi_divisor)(uint32_t divider); /* NULL if a divider is its own value */
} core_constants;

typedef struct core_pins {
    void (*set_mode)(int pin, unsigned mode, uint64_t site);
    void (*write)(int pin, bool high, uint64_t site);
    void (*claim)(int pin, uint64_t site); /* for a bus; may be NULL */
    /* From call to call: the slow end allows for a driver's own code between the two. */
    vmcu_cost mode_cost, write_cost, read_cost;
    uint64_t analog_only, more_analog; /* than the board calls A0 and so on */
    int analog_bits;
    segsim_ps conversion_ps;
    bool takes_channels;    /* analogRead(1) reads A1 */
    bool shift_reads_first; /* shiftIn() reads each bit before its clock rises */
} core_pins;

typedef struct core_time {
    uint64_t (*millis)(void);
    uint64_t (*micros)(void);
    void (*delay)(uint32_t ms, uint64_t site);
    void (*delay_microseconds)(uint32_t us, uint64_t site);
    segsim_ps (*tick_ps)(void); /* of the interrupt that counts millis(); NULL if none does */
} core_time;

typedef struct core_interrupts {
    int first_pin, count; /* with a count of 0, each pin has its own number */
    bool off_until_init;  /* and so in global constructors */
    bool core_goes_first; /* the core's own interrupts run inside a sketch's handler */
    bool masking_nests;   /* it takes one interrupts() for each noInterrupts() */
    bool edges_only;
} core_interrupts;

/* The pins that one controller can be on. A list of them ends with zeroes. */
typedef struct core_route {
    uint64_t clock, data;
} core_route;

typedef struct core_wire {
    int buffer_bytes;
    double (*rate)(uint32_t wanted_hertz);
    const core_route *routes; /* NULL for any pins */
    int second_scl, second_sda;
    uint8_t results[4]; /* of endTransmission(), by vmcu_i2c_result */
    bool pulls_up;
    bool begins_once;      /* a second begin() changes nothing */
    bool keeps_early_rate; /* setClock() may come before begin() */
    bool needs_interrupts;
    bool waits_for_ever;   /* for a line to rise, unless it is given a timeout */
    bool defers_write;     /* after endTransmission(false), until requestFrom() */
    bool locks;            /* one task at a time */
    double unbegun_cycles; /* of SCL's period, if it sends with no begin() */
} core_wire;

typedef struct core_spi {
    uint32_t usual_hertz;
    double (*rate)(double wanted_hertz, int sck);
    double (*divided_hertz)(int sck); /* what setClockDivider() divides; NULL if it does nothing */
    const core_route *routes;         /* NULL for any pins */
    int second_sck, second_miso, second_mosi, second_ss;
    vmcu_cost transfer_cost;
    bool streams_buffers; /* a buffer costs what a byte does */
    bool needs_outputs;   /* SCK, MOSI and SS work only while they are outputs */
    bool needs_transaction;
    bool begin_resets_format, begin_resets_rate;
    bool begins_once;        /* a second begin() changes nothing */
    bool transaction_begins; /* beginTransaction() does for begin() */
    bool setting_begins;     /* so do setBitOrder() and the like */
    bool hangs_unbegun;
    bool locks; /* from beginTransaction() to endTransaction() */
} core_spi;

typedef struct core_serial {
    int output_bytes, input_bytes;
    bool is_usb;         /* Serial needs no begin(), and has no baud rate */
    uint64_t taken_pins; /* that no GPIO call gets back after Serial.begin() */
} core_serial;

typedef struct core_rules {
    const char *name;
    core_constants constants;
    core_pins pins;
    core_time time;
    core_interrupts interrupts;
    core_wire wire;
    core_spi spi;
    bool panics_at_bad_route;
    core_serial serial;
    size_t eeprom_bytes;  /* 0 if begin() gives the size */
    bool has_second_core; /* for setup1() and loop1() */
} core_rules;

extern core_rules segsim_avr_core, segsim_esp32_core, segsim_pico_core, segsim_stm32f1_core,
    segsim_stm32f4_core;

/* The core that runs the sketch, and the constants that the sketch was compiled with. */
core_rules *segsim_arduino_core(void);
const core_constants *segsim_arduino_constants(void);

/* Whether a controller can be on these pins. If not, the user is told, in the name of `call`. */
bool segsim_arduino_check_route(const core_route *routes, int clock, int data, const char *call,
                                uint64_t site);

/* The highest rate up to `wanted_hertz` that 1 to `most` halvings of a clock give, or the lowest.
 */
double segsim_arduino_halve(double clock_hertz, double wanted_hertz, int most);

#define CORE_PIN(n) (UINT64_C(1) << (n))

static inline bool segsim_arduino_pin_is_in(uint64_t pins, int pin)
{
    return pin >= 0 && pin < 64 && pins >> pin & 1;
}

/* clang-format off */
#define CORE_GPIO_COST(call, quick, slow) \
    {.what = (call), .cycles = {quick, slow}, .is_gpio_call = true}
/* clang-format on */

#ifdef __cplusplus
}
#endif
#endif
