#include "model/chip/commands.h"

#include "model/chip/command_set.h"
#include "model/chip/keys.h"
#include "model/chip/oscillator.h"
#include "model/chip/scan.h"

bool segsim_is_documented(const struct segsim_descriptor *part, uint8_t command)
{
    if (part->info.has_registers)
        return command == SET_PARAMETER || is_read_command(part, command) ||
               is_digit_command(command);
    if (reserved_bits_in(part, command) || reads_absent_keys(part, command))
        return false;
    if ((command & KIND_MASK) == KIND_MODE)
        return part->info.has_modes && mode_grids(part, command) <= part->info.max_grids;
    return true;
}

static uint32_t store(segsim_chip *chip, uint8_t address, uint8_t byte)
{
    segsim_scan_catch_up(chip);
    chip->registers.ram[address] = byte;
    chip->registers.written |= (uint16_t)BIT(address);
    chip->bus.stored_address = address;
    return WROTE_RAM;
}

static uint32_t begin_read(segsim_chip *chip)
{
    segsim_scan_catch_up(chip);
    segsim_key_bytes(chip, chip->bus.reply);
    chip->bus.reading = true;
    chip->keys.pending = false;
    if (reads_as(chip, SEGSIM_READ_CLEARS_KEYS))
        chip->keys.latched = 0;
    return BEGAN_READ |
           (chip->scan.running && segsim_keys_enabled(chip) ? NO_EVENTS : READ_UNSCANNED);
}

/* The addressed commands */

static uint32_t set_mode(segsim_chip *chip, int grids)
{
    struct segsim_registers *registers = &chip->registers;
    uint32_t events = SET_MODE;

    if (!registers->grids_known) {
        /* This may or may not be a change, so a display that was on may or may not still be. */
        segsim_scan_stop(chip);
        registers->on_known &= !registers->on;
        segsim_scan_start(chip, segsim_present_clock(chip) + 1);
    } else if (grids != registers->grids) {
        segsim_scan_stop(chip);
        events |= registers->on && registers->on_known ? MODE_BLANKED : NO_EVENTS;
        registers->on = false;
        registers->on_known = true;
    }
    registers->grids = (uint8_t)grids;
    registers->grids_known = registers->mode_set = true;
    return events;
}

static uint32_t set_data(segsim_chip *chip, uint8_t command)
{
    uint32_t events = command & DATA_TEST ? TEST_MODE : NO_EVENTS;
    if (command & DATA_INVALID) {
        chip->bus.void_command = true;
        return events | INVALID_COMMAND;
    }
    chip->registers.fixed = command & DATA_FIXED;
    chip->registers.read_mode = command & DATA_READ;
    return events | (command & DATA_READ ? begin_read(chip) : NO_EVENTS);
}

static uint32_t set_display(segsim_chip *chip, uint8_t command)
{
    struct segsim_registers *registers = &chip->registers;
    segsim_scan_settle(chip);
    registers->on = command & DISPLAY_ON;
    registers->dimming = command & DISPLAY_DIMMING;
    registers->on_known = registers->dimming_known = true;
    segsim_scan_cut(chip);
    if (!chip->scan.running)
        segsim_scan_start(chip, segsim_present_clock(chip) + 1);
    return SET_DISPLAY;
}

static uint32_t addressed_command(segsim_chip *chip, uint8_t command)
{
    const struct segsim_descriptor *part = chip->part;
    int kind = command & KIND_MASK;

    if ((kind == KIND_MODE && !part->info.has_modes) || reads_absent_keys(part, command) ||
        (reserved_bits_in(part, command) && reads_as(chip, SEGSIM_RESERVED_BITS_MATTER))) {
        chip->bus.void_command = true;
        return NO_EVENTS;
    }
    if (kind == KIND_DATA)
        return set_data(chip, command);
    if (kind == KIND_ADDRESS) {
        chip->registers.address = command & ADDRESS_MASK;
        chip->registers.address_known = true;
        chip->registers.read_mode &= !reads_as(chip, SEGSIM_ADDRESS_ENDS_READ);
        return NO_EVENTS;
    }
    chip->bus.wants_command = reads_as(chip, SEGSIM_COMMANDS_CHAIN);
    return kind == KIND_MODE ? set_mode(chip, mode_grids(part, command))
                             : set_display(chip, command);
}

static uint32_t addressed_data(segsim_chip *chip, uint8_t byte)
{
    struct segsim_registers *registers = &chip->registers;
    int kind = chip->bus.command & KIND_MASK, size = chip->part->info.ram_bytes;

    if (kind == KIND_MODE || kind == KIND_DISPLAY ||
        (kind == KIND_DATA && reads_as(chip, SEGSIM_DATA_NEEDS_ADDRESS)))
        return SPARE_DATA;
    if (registers->read_mode)
        return DATA_WHILE_READING;
    if (!registers->address_known)
        return NO_EVENTS;
    if (registers->address >= size)
        return PAST_RAM;

    bool overwrites =
        registers->fixed && chip->bus.data_count > 1 && registers->ram[registers->address] != byte;
    uint32_t events = store(chip, registers->address, byte) | (overwrites ? OVERWROTE : NO_EVENTS);
    if (registers->fixed)
        return events;
    bool wraps = chip->part->address_wraps || reads_as(chip, SEGSIM_ADDRESS_WRAPS);
    if (++registers->address == size && wraps)
        registers->address = 0;
    return events | (chip->bus.data_count > (uint32_t)size ? LAPPED_RAM : NO_EVENTS);
}

/* The register commands */

static uint32_t set_parameter(segsim_chip *chip, uint8_t parameter)
{
    struct segsim_registers *registers = &chip->registers;
    segsim_scan_settle(chip);
    registers->on = parameter & PARAMETER_ENABLE;
    registers->asleep = parameter & PARAMETER_SLEEP;
    registers->seven_segment = parameter & PARAMETER_SEVEN_SEGMENT;
    registers->dimming = parameter_dimming(parameter);
    registers->on_known = registers->dimming_known = true;
    chip->keys.pending &= registers->on;
    segsim_scan_cut(chip);
    return SET_DISPLAY | (parameter & PARAMETER_RESERVED ? UNDOCUMENTED : NO_EVENTS);
}

static uint32_t register_command(segsim_chip *chip, uint8_t command)
{
    if (reads_as(chip, SEGSIM_SIBLING_COMMANDS) && command >= SET_PARAMETER && command <= READ_KEY)
        chip->bus.command = command = command & 1 ? READ_KEY : SET_PARAMETER;
    chip->bus.void_command = !segsim_is_documented(chip->part, command);
    return is_read_command(chip->part, command) ? begin_read(chip) : NO_EVENTS;
}

static uint32_t register_data(segsim_chip *chip, uint8_t byte)
{
    uint8_t command = chip->bus.command;
    uint32_t events = chip->bus.data_count > 1 ? SPARE_DATA : NO_EVENTS;
    if (events && !reads_as(chip, SEGSIM_LAST_DATA_WINS))
        return events;
    return events | (command == SET_PARAMETER ? set_parameter(chip, byte)
                                              : store(chip, digit_address(command), byte));
}

uint32_t segsim_take_byte(segsim_chip *chip, uint8_t byte)
{
    struct segsim_bus *bus = &chip->bus;
    bool addressed = !chip->part->info.has_registers;

    if (!bus->wants_command) {
        bus->data_count++;
        if (bus->void_command)
            return NO_EVENTS;
        return addressed ? addressed_data(chip, byte) : register_data(chip, byte);
    }
    bus->command = byte;
    bus->data_count = 0;
    bus->wants_command = bus->void_command = false;
    return (segsim_is_documented(chip->part, byte) ? NO_EVENTS : UNDOCUMENTED) |
           (addressed ? addressed_command(chip, byte) : register_command(chip, byte));
}

bool segsim_is_command(segsim_part part, uint8_t byte)
{
    return segsim_info(part) && segsim_is_documented(segsim_descriptor(part), byte);
}
