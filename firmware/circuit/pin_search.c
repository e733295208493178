#include "firmware/circuit/pin_search.h"

#include <limits.h>
#include <string.h>

#include "firmware/circuit/bus_fit.h"
#include "support/append.h"

enum { CHANGES_OF_A_BYTE = 15 };

typedef struct search {
    const pin_trial *trial;
    firmware_wiring *wiring;
    int pins[MOST_CHIPS][CHIP_PINS];
    heard_buses buses;
} search;

typedef struct bus_list {
    const heard_bus *items[MOST_HEARD_BUSES];
    int count;
} bus_list;

void segsim_append_pins(char *text, size_t size, const pinout *mcu, const char *chip_name,
                        const int pins[SEGSIM_BUS_PINS], int lines)
{
    for (int line = 0; line < lines; line++)
        append(text, size, "%s%s%s%s=%s", line ? "," : "", chip_name, *chip_name ? "." : "",
               segsim_wiring_line_name(line),
               pins[line] == NO_PIN ? "none" : mcu->names[pins[line]]);
}

static void begin(search *all, const pin_trial *trial, firmware_wiring *wiring)
{
    all->trial = trial;
    all->wiring = wiring;
    memcpy(all->pins, trial->known, sizeof all->pins);
    segsim_traffic_buses(trial->heard, &all->buses);
}

static bool is_open(const search *all, int chip)
{
    return segsim_wiring_chip_is_open(&all->wiring->chips[chip]);
}

static int lines_of(const search *all, int chip)
{
    return segsim_info(all->wiring->chips[chip].part)->bus_pins;
}

static bool is_on(const heard_bus *bus, const int pins[SEGSIM_BUS_PINS])
{
    return memcmp(bus->pins, pins, sizeof bus->pins) == 0;
}

/* Whether a chip is on these very pins. */
static bool is_taken(const search *all, const int pins[SEGSIM_BUS_PINS])
{
    for (int chip = 0; chip < all->wiring->chip_count; chip++)
        if (!is_open(all, chip) && memcmp(pins, all->pins[chip], sizeof(int[SEGSIM_BUS_PINS])) == 0)
            return true;
    return false;
}

/* Whether the bus has the lines that the chip was given, and is not another chip's. */
static bool is_free_for(const search *all, int chip, const heard_bus *bus)
{
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        if (all->pins[chip][line] != NO_PIN && all->pins[chip][line] != bus->pins[line])
            return false;
    return !is_taken(all, bus->pins) && segsim_bus_lines(bus) == lines_of(all, chip);
}

static bool uses_a_pin_otherwise(const heard_bus *bus, const heard_bus *other)
{
    for (int line = 0; line < segsim_bus_lines(bus); line++)
        for (int other_line = 0; other_line < segsim_bus_lines(other); other_line++)
            if (line != other_line && bus->pins[line] == other->pins[other_line])
                return true;
    return false;
}

/* With two lines swapped, a bus can still make a frame by chance, but far fewer than it should. */
static bool is_a_misreading(const search *all, const heard_bus *bus, segsim_part part)
{
    for (const heard_bus *other = all->buses.items; other < all->buses.items + all->buses.count;
         other++)
        if (other->frames > bus->frames && uses_a_pin_otherwise(bus, other) &&
            segsim_bus_fits(other, part))
            return true;
    return false;
}

/*
 * Without its STB, another chip's bus can look like one of two wires. A real one of two wires, with
 * a lamp taken for its STB, has several frames for each of the lamp's.
 */
static bool is_part_of_anothers(const search *all, const heard_bus *bus)
{
    for (const heard_bus *other = all->buses.items; other < all->buses.items + all->buses.count;
         other++) {
        bool holds_it = segsim_bus_lines(other) > segsim_bus_lines(bus) &&
                        2 * other->frames > bus->frames &&
                        other->pins[SEGSIM_CLK] == bus->pins[SEGSIM_CLK] &&
                        other->pins[SEGSIM_DIO] == bus->pins[SEGSIM_DIO];
        for (int chip = 0; holds_it && chip < all->wiring->chip_count; chip++)
            if (segsim_bus_fits(other, all->wiring->chips[chip].part))
                return true;
    }
    return false;
}

/* A pin that only ever goes low, as many do at start-up, opens one frame on any two busy pins. */
static bool has_a_chance_strobe(const search *all, const heard_bus *bus, segsim_part part)
{
    if (segsim_bus_lines(bus) < SEGSIM_BUS_PINS ||
        all->trial->heard->changes[bus->pins[SEGSIM_STB]] > 1)
        return false;
    for (const heard_bus *other = all->buses.items; other < all->buses.items + all->buses.count;
         other++)
        if (other->frames > bus->frames && segsim_bus_fits(other, part))
            return true;
    return false;
}

static bool is_mostly_cut(const heard_bus *bus)
{
    return bus->cut_frames > 2 * bus->frames;
}

/*
 * A buzzer's pin makes a few bytes with a display's CLK, and far more STARTs that lead to none. So
 * does a real DIO that another CLK shares, but then that one fits too.
 */
static bool has_a_chance_dio(const search *all, const heard_bus *bus, segsim_part part)
{
    bool has_a_better_dio = false;
    for (const heard_bus *other = all->buses.items; other < all->buses.items + all->buses.count;
         other++) {
        if (other == bus || !segsim_bus_fits(other, part))
            continue;
        if (other->pins[SEGSIM_DIO] == bus->pins[SEGSIM_DIO])
            return false;
        has_a_better_dio |=
            other->pins[SEGSIM_CLK] == bus->pins[SEGSIM_CLK] && !is_mostly_cut(other);
    }
    return has_a_better_dio && is_mostly_cut(bus);
}

static bool fits(const search *all, int chip, const heard_bus *bus)
{
    segsim_part part = all->wiring->chips[chip].part;
    return is_open(all, chip) && is_free_for(all, chip, bus) && segsim_bus_fits(bus, part) &&
           !is_a_misreading(all, bus, part) && !is_part_of_anothers(all, bus) &&
           !has_a_chance_strobe(all, bus, part) && !has_a_chance_dio(all, bus, part);
}

static bus_list fitting_buses(const search *all, int chip)
{
    bus_list found = {0};
    for (int index = 0; index < all->buses.count; index++)
        if (fits(all, chip, &all->buses.items[index]))
            found.items[found.count++] = &all->buses.items[index];
    return found;
}

static bus_list surest_of(const search *all, int chip, const bus_list *buses)
{
    bus_list sure = {0};
    for (int index = 0; index < buses->count; index++)
        if (segsim_bus_surely_fits(buses->items[index], all->wiring->chips[chip].part))
            sure.items[sure.count++] = buses->items[index];
    return sure;
}

/* How many open chips could be on one of these. */
static int count_takers(const search *all, const bus_list *buses)
{
    int takers = 0;
    for (int chip = 0; chip < all->wiring->chip_count; chip++) {
        bool takes = false;
        for (int index = 0; index < buses->count; index++)
            takes |= fits(all, chip, buses->items[index]);
        takers += takes;
    }
    return takers;
}

static void settle_on(search *all, int chip, const int pins[SEGSIM_BUS_PINS], pin_origin origin)
{
    chip_wiring *wired = &all->wiring->chips[chip];
    for (int line = 0; line < lines_of(all, chip); line++) {
        all->pins[chip][line] = pins[line];
        wired->is_searched[line] = !wired->pins[line][0];
        if (wired->is_searched[line] && pins[line] != NO_PIN)
            memcpy(wired->pins[line], all->trial->mcu->names[pins[line]], PIN_NAME_SIZE);
    }
    wired->origin = origin;
}

static void usual_pins(const search *all, int chip, int pins[CHIP_PINS])
{
    memcpy(pins, all->pins[chip], sizeof all->pins[chip]);
    segsim_wiring_fill(pins, lines_of(all, chip), all->trial->mcu->usual);
}

static void append_buses(const search *all, int chip, const bus_list *buses, char *text,
                         size_t size)
{
    for (int index = 0; index < buses->count; index++) {
        append(text, size, "%s--pins ",
               index == 0                 ? ""
               : index + 1 < buses->count ? ", "
                                          : " and ");
        segsim_append_pins(text, size, all->trial->mcu, all->wiring->chips[chip].name,
                           buses->items[index]->pins, lines_of(all, chip));
    }
}

static bool ask_which(const search *all, int chip, const bus_list *buses, problem *why)
{
    const segsim_part_info *part = segsim_info(all->wiring->chips[chip].part);
    char list[1024] = "";
    append_buses(all, chip, buses, list, sizeof list);
    return fail(why,
                "which pins? The traffic fits %s on %s. Give one of those, or a chip for each, as "
                "in --chip left=%s --chip right=%s",
                part->label, list, part->name, part->name);
}

/*
 * More buses fit than there are chips. Release 1.0 ran such firmware on the usual pins, so those
 * are taken, and the real run warns of the rest.
 */
static bool choose_among(search *all, int chip, const bus_list *buses, problem *why)
{
    int usual[CHIP_PINS];
    usual_pins(all, chip, usual);
    for (int index = 0; index < buses->count; index++) {
        if (is_on(buses->items[index], usual)) {
            settle_on(all, chip, usual, PINS_FOUND);
            return true;
        }
    }
    return ask_which(all, chip, buses, why);
}

static bool take_fitting_bus(search *all, int chip, problem *why)
{
    bus_list buses = fitting_buses(all, chip), sure = surest_of(all, chip, &buses);
    int takers = count_takers(all, &buses);
    if (sure.count >= takers)
        buses = sure;
    if (buses.count > takers)
        return choose_among(all, chip, &buses, why);
    all->wiring->is_dealt_in_order |= takers > 1 && buses.count > 1;
    settle_on(all, chip, buses.items[0]->pins, PINS_FOUND);
    return true;
}

/* The first of the open chips that fit the fewest buses, and some; or NO_CHIP. */
static int choosiest_chip(const search *all)
{
    int choosiest = NO_CHIP, fewest = INT_MAX;
    for (int chip = 0; chip < all->wiring->chip_count; chip++) {
        int count = fitting_buses(all, chip).count;
        if (count > 0 && count < fewest) {
            choosiest = chip;
            fewest = count;
        }
    }
    return choosiest;
}

/* Where nothing fits */

static bool is_in_use(const search *all, const int pins[SEGSIM_BUS_PINS])
{
    const uint64_t *changes = all->trial->heard->changes;
    return pins[SEGSIM_CLK] != NO_PIN && changes[pins[SEGSIM_CLK]] >= CHANGES_OF_A_BYTE &&
           pins[SEGSIM_DIO] != NO_PIN && changes[pins[SEGSIM_DIO]] > 1;
}

/* The chip would give an ACK there, and so hide that the device is missing. */
static bool is_a_devices(const search *all, const heard_bus *bus)
{
    return !segsim_bus_resembles_a_chips(bus) &&
           (all->trial->net->pins[bus->pins[SEGSIM_CLK]].on_i2c ||
            segsim_bus_writes_to(bus, CLOCK_CHIP_ADDRESS));
}

/* Its frames may be garbled, or for another part. The chip's findings will say so. */
static const heard_bus *likeliest_bus(const search *all, int chip)
{
    const heard_bus *best = NULL;
    for (const heard_bus *bus = all->buses.items; bus < all->buses.items + all->buses.count; bus++)
        if (is_free_for(all, chip, bus) && !is_a_devices(all, bus) &&
            !is_part_of_anothers(all, bus) && (!best || bus->frames > best->frames))
            best = bus;
    return best;
}

static bool has_a_silent_chip(const search *all)
{
    for (int chip = 0; chip < all->wiring->chip_count; chip++)
        if (is_open(all, chip) && !likeliest_bus(all, chip))
            return true;
    return false;
}

static void take_likeliest_pins(search *all, int chip)
{
    const heard_bus *best = likeliest_bus(all, chip);
    int usual[CHIP_PINS];
    usual_pins(all, chip, usual);
    /* On another chip's pins it would hear that one's frames, and pass. */
    if (is_taken(all, usual))
        settle_on(all, chip, best ? best->pins : all->pins[chip], PINS_ASSUMED);
    else
        settle_on(all, chip, best && !is_in_use(all, usual) ? best->pins : usual, PINS_ASSUMED);
}

/* The devices */

static bool lacks_device_bus(const search *all)
{
    return all->wiring->device_count > 0 && !all->wiring->has_device_bus;
}

/* Pins on which the firmware addresses a device, by a peripheral or by hand. NULL if it has not. */
static const heard_bus *device_bus(const search *all)
{
    const device_set *devices = &all->trial->net->devices;
    for (const heard_bus *bus = all->buses.items; bus < all->buses.items + all->buses.count; bus++)
        for (int index = 0; index < devices->count; index++)
            if (segsim_bus_writes_to(bus, devices->items[index].address))
                return bus;
    return NULL;
}

/* Returns whether the devices have been moved, so that the firmware may now get further. */
static bool take_device_bus(search *all)
{
    const heard_bus *bus = lacks_device_bus(all) ? device_bus(all) : NULL;
    all->wiring->has_device_bus |= bus != NULL;
    if (!bus || all->trial->net->pins[bus->pins[SEGSIM_CLK]].on_i2c)
        return false;
    memcpy(all->wiring->scl, all->trial->mcu->names[bus->pins[SEGSIM_CLK]], PIN_NAME_SIZE);
    memcpy(all->wiring->sda, all->trial->mcu->names[bus->pins[SEGSIM_DIO]], PIN_NAME_SIZE);
    return true;
}

bool segsim_search_has_candidates(const pin_trial *trial, const firmware_wiring *wiring)
{
    search all;
    firmware_wiring scratch = *wiring;
    begin(&all, trial, &scratch);
    if (!segsim_wiring_has_an_open_chip(&scratch))
        return device_bus(&all);
    for (int chip; (chip = choosiest_chip(&all)) != NO_CHIP;)
        settle_on(&all, chip, fitting_buses(&all, chip).items[0]->pins, PINS_FOUND);
    return !segsim_wiring_has_an_open_chip(&scratch);
}

bool segsim_search_pins(const pin_trial *trial, firmware_wiring *wiring, problem *why)
{
    search all;
    begin(&all, trial, wiring);
    bool has_found = take_device_bus(&all);
    for (int chip; (chip = choosiest_chip(&all)) != NO_CHIP; has_found = true)
        if (!take_fitting_bus(&all, chip, why))
            return false;
    if (has_found)
        return true;
    /* The firmware may be waiting for a button or a busy line, which the real run has low. */
    if (trial->net->floats_high && has_a_silent_chip(&all)) {
        wiring->bare_pins_read_low = true;
        return true;
    }
    for (int chip = 0; chip < wiring->chip_count; chip++)
        if (is_open(&all, chip))
            take_likeliest_pins(&all, chip);
    wiring->has_device_bus = true;
    return true;
}

/* After the real run */

static void reopen(search *all, int chip)
{
    chip_wiring *wired = &all->wiring->chips[chip];
    wired->origin = PINS_OPEN;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++) {
        if (wired->is_searched[line]) {
            wired->pins[line][0] = '\0';
            all->pins[chip][line] = NO_PIN;
        }
    }
}

bool segsim_search_unchecked_buses(const pin_trial *run, const firmware_wiring *wiring, int chip,
                                   char *text, size_t size, problem *why)
{
    *text = '\0';
    if (wiring->chips[chip].origin != PINS_FOUND)
        return true;
    search all;
    firmware_wiring scratch = *wiring;
    begin(&all, run, &scratch);
    reopen(&all, chip);

    heard_bus own = {0};
    memcpy(own.pins, run->known[chip], sizeof own.pins);
    bus_list fitting = fitting_buses(&all, chip), sure = surest_of(&all, chip, &fitting);
    bus_list buses = {{&own}, 1};
    for (int index = 0; index < sure.count && buses.count < MOST_HEARD_BUSES; index++)
        if (!is_on(sure.items[index], own.pins))
            buses.items[buses.count++] = sure.items[index];
    if (buses.count == 1)
        return true;

    int usual[CHIP_PINS];
    usual_pins(&all, chip, usual);
    if (!is_on(&own, usual))
        return ask_which(&all, chip, &buses, why);
    append(text, size, "another %s seems to be on ", segsim_info(scratch.chips[chip].part)->label);
    const char *name = scratch.chips[chip].name;
    for (int index = 1; index < buses.count; index++) {
        segsim_append_pins(text, size, run->mcu, "", buses.items[index]->pins,
                           lines_of(&all, chip));
        append(text, size, index + 1 < buses.count ? " and on " : "; only the one on ");
    }
    segsim_append_pins(text, size, run->mcu, name, own.pins, lines_of(&all, chip));
    append(text, size, " was checked");
    return true;
}
