/* Whether the frames on some pins are meant for a chip, or for an I2C device. */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_BUS_FIT_H
#define SEGSIM_FIRMWARE_CIRCUIT_BUS_FIT_H

#include "firmware/circuit/traffic.h"

/* Whether the bus has the part's lines, and the part's commands begin its frames. */
bool segsim_bus_fits(const heard_bus *bus, segsim_part part);

/* Whether they are also too many different ones to have come by chance, as from a buzzer's pin. */
bool segsim_bus_surely_fits(const heard_bus *bus, segsim_part part);

/* Whether any frame begins with a command of any part with such a bus, in either order of bits. */
bool segsim_bus_resembles_a_chips(const heard_bus *bus);

/* Whether a frame begins with this I2C address, for a write. */
bool segsim_bus_writes_to(const heard_bus *bus, unsigned address);

int segsim_bus_lines(const heard_bus *bus);

#endif
