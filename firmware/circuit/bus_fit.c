#include "firmware/circuit/bus_fit.h"

/*
 * A chip with no STB may share its lines with devices that have far more traffic. It then takes a
 * few different commands to tell it, and more of them than a scan of all addresses would hit upon.
 */
enum { TELLING_COMMANDS = 3, LEAST_SHARE = 12 };

typedef struct commands_heard {
    uint64_t frames;
    int different;
} commands_heard;

static uint8_t reversed(unsigned byte)
{
    unsigned turned = 0;
    for (int bit = 0; bit < 8; bit++)
        turned = turned << 1 | (byte >> bit & 1);
    return (uint8_t)turned;
}

int segsim_bus_lines(const heard_bus *bus)
{
    return bus->pins[SEGSIM_STB] == NO_PIN ? 2 : 3;
}

bool segsim_bus_writes_to(const heard_bus *bus, unsigned address)
{
    return segsim_bus_lines(bus) == 2 && bus->first_bytes[reversed(address << 1)] > 0;
}

/* `heard` is a first byte as it is kept, LSB first. */
static bool is_command(segsim_part part, bool msb_first, unsigned heard)
{
    return segsim_is_command(part, msb_first ? reversed(heard) : (uint8_t)heard);
}

/*
 * An I2C read can look like a command: a clock chip's is TM1637's "display on". The write to the
 * same address, which differs in the last bit on the wire, gives it away.
 */
static bool is_a_devices_read(const heard_bus *bus, segsim_part part, bool msb_first,
                              unsigned heard)
{
    unsigned write = heard & 0x7f;
    return segsim_bus_lines(bus) == 2 && bus->first_bytes[write] > 0 &&
           !is_command(part, msb_first, write);
}

static commands_heard count_commands(const heard_bus *bus, segsim_part part, bool msb_first)
{
    commands_heard found = {0};
    if (segsim_info(part)->bus_pins != segsim_bus_lines(bus))
        return found;
    for (unsigned heard = 0; heard < BYTE_VALUES; heard++) {
        if (bus->first_bytes[heard] > 0 && is_command(part, msb_first, heard) &&
            !is_a_devices_read(bus, part, msb_first, heard)) {
            found.frames += bus->first_bytes[heard];
            found.different++;
        }
    }
    return found;
}

bool segsim_bus_fits(const heard_bus *bus, segsim_part part)
{
    commands_heard found = count_commands(bus, part, segsim_info(part)->msb_first);
    return 2 * found.frames > bus->frames ||
           (segsim_bus_lines(bus) == 2 && found.different >= TELLING_COMMANDS &&
            LEAST_SHARE * found.frames >= bus->frames);
}

bool segsim_bus_surely_fits(const heard_bus *bus, segsim_part part)
{
    return segsim_bus_fits(bus, part) &&
           count_commands(bus, part, segsim_info(part)->msb_first).different >= TELLING_COMMANDS;
}

bool segsim_bus_resembles_a_chips(const heard_bus *bus)
{
    for (segsim_part part = SEGSIM_NO_PART + 1; segsim_info(part); part++)
        if (count_commands(bus, part, false).frames || count_commands(bus, part, true).frames)
            return true;
    return false;
}
