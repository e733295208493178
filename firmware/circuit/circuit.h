/*
 * All that is wired to the MCU's pins: chips, I2C devices, and levels set from outside. An engine
 * knows only its own pins, and this knows where they lead.
 *
 *     pin 2 ----+---- CLK of "left"        pin A5 ---- SCL --+-- devices
 *               +---- CLK of "right"       pin A4 ---- SDA --+
 *     pin 7 --------- a scenario's level
 *
 * It is plain data but for `sims`, and the same calls always give the same levels. So the guest
 * keeps a copy to answer its reads, and segsim plays the guest's log on the real one.
 *
 * Each chip works out its own wires. On a shared line the MCU reads a low if any chip has one, but
 * no chip is told of another's pull, and their pull-ups and capacitances do not add up.
 */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_CIRCUIT_H
#define SEGSIM_FIRMWARE_CIRCUIT_CIRCUIT_H

#include "firmware/circuit/pins.h"
#include "firmware/devices/i2c_bus.h"
#include "segsim/segsim.h"

enum { MOST_I2C_BUSES = 4 };

/* Until a scenario gives a date, time 0 is 2025-06-15 12:34:00. */
#define USUAL_DATE_SECONDS INT64_C(1749990840)
#define USUAL_DATE_SENTENCE \
    "The date was taken to be 2025-06-15 12:34:00; a scenario's `date` sets it."

typedef struct circuit_pin {
    float outside_volts;
    uint8_t mode;       /* the MCU's segsim_drive_mode */
    uint8_t outside;    /* a pin_input_kind */
    uint8_t chips;      /* chip n in bit n, if it has a line here */
    uint8_t chip, line; /* the last of those, and its line */
    bool is_wired;
    bool is_direct; /* to one chip's bus line, and to nothing else */
    bool on_i2c;    /* and so pulled up */
} circuit_pin;

typedef struct circuit_bus {
    int scl, sda;
    i2c_bus decoder;
} circuit_bus;

typedef struct circuit {
    segsim *sims[MOST_CHIPS];
    segsim_ps now_ps; /* a chip lags behind this until it is driven or asked */
    uint64_t site;    /* of the drives and reads that follow */
    double volts;     /* the MCU's supply */
    int64_t date_at_zero_us;
    device_set devices;
    int chip_count, bus_count, wired_count;
    int chip_pins[MOST_CHIPS][CHIP_PINS];
    circuit_bus buses[MOST_I2C_BUSES];
    int miso, mosi;           /* the first is joined to the second, if that is a chip's DIO */
    uint32_t outside_changes; /* how often the world beyond the chips has changed */
    bool has_staged_pins;
    bool chip_on_i2c; /* so a device must see each of its slow rises */
    bool has_kp;      /* so a scan pin is among what the MCU can see */
    bool floats_high; /* every pin is taken to have a pull-up */
    bool date_is_given;
    circuit_pin pins[MCU_PINS];
    uint8_t wired[MCU_PINS]; /* the first `wired_count` list the pins that are */
} circuit;

/* Building it. The chips start with no pin wired. */

void segsim_circuit_init(circuit *net, segsim *const sims[], int chip_count, double volts);

/* Any pin may be NO_PIN. A chip can be moved: its lines take up their new pins' drives. */
void segsim_circuit_wire_chip(circuit *net, int chip, const int pins[CHIP_PINS]);

/* Fails for a bad name, or an address that is taken. */
bool segsim_circuit_add_device(circuit *net, const char *name, problem *why);

/* These two pins are an I2C bus, with pull-ups. Every device answers on every bus. */
void segsim_circuit_use_i2c(circuit *net, int scl, int sda);

/* A three-wire chip on an SPI has its DIO on both of these. */
void segsim_circuit_use_spi(circuit *net, int mosi, int miso);

/* Makes a copy that has its own chips, and no observers. */
void segsim_circuit_copy(circuit *net, segsim sims[MOST_CHIPS], const circuit *from);

int segsim_circuit_count_chips_with_frames(const circuit *net);

/* The world outside */

void segsim_circuit_set_input(circuit *net, int pin, pin_input input);
void segsim_circuit_set_date(circuit *net, int64_t seconds_since_1970);
int64_t segsim_circuit_date_us(const circuit *net);

/* Time */

void segsim_circuit_wait_in_steps(circuit *net, segsim_ps time_ps);

static inline void segsim_circuit_wait_until(circuit *net, segsim_ps time_ps)
{
    if (net->chip_on_i2c)
        segsim_circuit_wait_in_steps(net, time_ps);
    else if (time_ps > net->now_ps)
        net->now_ps = time_ps;
}

/* A chip, brought up to the present. */
static inline segsim *segsim_circuit_chip(circuit *net, int chip)
{
    segsim_wait_until(net->sims[chip], net->now_ps);
    return net->sims[chip];
}

/* Brings every chip up to the present. */
void segsim_circuit_catch_up(circuit *net);

/* When a pin's level may next change by itself, or SEGSIM_NEVER. */
segsim_ps segsim_circuit_next_change(circuit *net);

/* A number that differs whenever a level does that the MCU did not set itself. */
uint64_t segsim_circuit_fingerprint(circuit *net);

/* The MCU's side */

/* A staged pin changes in the same instant as the next one that is driven, or at the commit. */
void segsim_circuit_stage(circuit *net, int pin, segsim_drive_mode mode);
void segsim_circuit_commit(circuit *net);
void segsim_circuit_drive(circuit *net, int pin, segsim_drive_mode mode);

/* As the MCU is reset. */
void segsim_circuit_release_all(circuit *net);

/* Samples a pin, under the eyes of the rules. */
bool segsim_circuit_read(circuit *net, int pin);

/* The same, unseen. */
bool segsim_circuit_level(circuit *net, int pin);
double segsim_circuit_volts(circuit *net, int pin);

/* The line that a chip has on this pin, or CHIP_PINS. */
int segsim_circuit_line(const circuit *net, int chip, int pin);

enum { DATA_LINE = 1 << SEGSIM_DIO, BUS_LINES = (1 << SEGSIM_BUS_PINS) - 1 };

/* Whether any chip has one of these lines on the pin. Line n is in bit n. */
bool segsim_circuit_has_line(const circuit *net, int pin, unsigned lines);

#endif
