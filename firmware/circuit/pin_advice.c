#include "firmware/circuit/pin_advice.h"

#include <string.h>

#include "firmware/circuit/bus_fit.h"
#include "support/append.h"

enum { MOST_PINS_NAMED = 6 };

unsigned segsim_unanswered_address(const circuit *net)
{
    for (const circuit_bus *bus = net->buses; bus < net->buses + net->bus_count; bus++)
        if (bus->decoder.unanswered)
            return bus->decoder.unanswered;
    return 0;
}

void segsim_append_device_option(char *text, size_t size, unsigned address)
{
    if (address == CLOCK_CHIP_ADDRESS)
        append(text, size, "--device ds3231 or --device ds1307");
    else
        append(text, size, "--device i2c@%02x", address);
}

/* The busiest first. */
static void append_toggled_pins(const pin_trial *trial, char *text, size_t size)
{
    uint64_t changes[MCU_PINS];
    memcpy(changes, trial->heard->changes, sizeof changes);
    for (int named = 0; named < MOST_PINS_NAMED; named++) {
        int busiest = 0;
        for (int pin = 1; pin < MCU_PINS; pin++)
            busiest = changes[pin] > changes[busiest] ? pin : busiest;
        if (changes[busiest] < 2) {
            append(text, size, "%s", named ? "" : ", and toggled no pin");
            return;
        }
        append(text, size, "%s%s", named ? ", " : "; it toggled ", trial->mcu->names[busiest]);
        changes[busiest] = 0;
    }
}

/* How many of its pins are a chip's, on whichever line. */
static int count_wired_pins(const circuit *net, const heard_bus *bus)
{
    int count = 0;
    for (int line = 0; line < segsim_bus_lines(bus); line++)
        count += net->pins[bus->pins[line]].chips != 0;
    return count;
}

/* Pins that were only crossed are likelier to be meant than another display's. */
static bool is_likelier(const circuit *net, const heard_bus *bus, const heard_bus *other)
{
    int more_wired = count_wired_pins(net, bus) - count_wired_pins(net, other);
    return more_wired ? more_wired > 0 : bus->frames > other->frames;
}

/* Of the buses that no chip is on, the likeliest that fits this part. */
static const heard_bus *unwired_fit(const circuit *net, const heard_buses *buses, segsim_part part)
{
    const heard_bus *best = NULL;
    for (const heard_bus *bus = buses->items; bus < buses->items + buses->count; bus++) {
        bool is_wired = false;
        for (int chip = 0; chip < net->chip_count; chip++)
            is_wired |= memcmp(bus->pins, net->chip_pins[chip], sizeof bus->pins) == 0;
        if (!is_wired && segsim_bus_fits(bus, part) && (!best || is_likelier(net, bus, best)))
            best = bus;
    }
    return best;
}

static bool fits_a_part_with(const circuit *net, const heard_buses *buses, int lines)
{
    for (segsim_part part = SEGSIM_NO_PART + 1; segsim_info(part); part++)
        if (segsim_info(part)->bus_pins == lines && unwired_fit(net, buses, part))
            return true;
    return false;
}

/* An I2C bus that is driven by hand has no decoder, unless a device is on it. */
static unsigned missing_device(const circuit *net, const heard_buses *buses)
{
    for (int index = 0; net->devices.count == 0 && index < buses->count; index++)
        if (segsim_bus_writes_to(&buses->items[index], CLOCK_CHIP_ADDRESS))
            return CLOCK_CHIP_ADDRESS;
    return segsim_unanswered_address(net);
}

bool segsim_pin_advice(const pin_trial *trial, int chip, const char *chip_name, char *text,
                       size_t size)
{
    const circuit *net = trial->net;
    segsim_part part = segsim_part_of(net->sims[chip]);
    int lines = segsim_info(part)->bus_pins, other_lines = lines == SEGSIM_BUS_PINS ? 2 : 3;
    heard_buses buses;
    segsim_traffic_buses(trial->heard, &buses);
    const heard_bus *fitting = unwired_fit(net, &buses, part);
    bool fits_another_chip = fits_a_part_with(net, &buses, other_lines);

    unsigned address = missing_device(net, &buses);
    if (address && !fitting && !fits_another_chip) {
        snprintf(text, size,
                 "the firmware never sent a frame, after I2C address %02X gave it no ACK; if a "
                 "device belongs there, give ",
                 address);
        segsim_append_device_option(text, size, address);
        return true;
    }

    snprintf(text, size, "the firmware never sent a frame on pins ");
    segsim_append_pins(text, size, trial->mcu, chip_name, net->chip_pins[chip], lines);
    append_toggled_pins(trial, text, size);
    if (fitting) {
        append(text, size, ", which fits --pins ");
        segsim_append_pins(text, size, trial->mcu, chip_name, fitting->pins, lines);
    } else if (fits_another_chip) {
        append(text, size, ", as for a --chip %s STB", other_lines == 2 ? "without" : "with");
    }
    return fitting || fits_another_chip;
}
