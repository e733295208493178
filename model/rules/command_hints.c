#include "model/rules/command_hints.h"

#include "model/chip/command_set.h"
#include "model/chip/commands.h"
#include "model/rules/phrases.h"

/* Where the common LCD backpack and real-time clocks answer. */
enum { LCD_ADDRESS = 0x27, CLOCK_ADDRESS = 0x68 };

static uint8_t reversed(uint8_t byte)
{
    unsigned result = 0;
    for (int bit = 0; bit < 8; bit++)
        result = result << 1 | (byte >> bit & 1);
    return (uint8_t)result;
}

/* Nearly every byte is an addressed command of some sort. These are the ones that drivers send. */
static bool is_usual(bool of_registers, uint8_t command)
{
    if (of_registers)
        return command == SET_PARAMETER || command == READ_KEY || is_digit_command(command);
    return (command & KIND_MASK) != KIND_MODE && !(command & 0x30) &&
           ((command & KIND_MASK) != KIND_DATA || !(command & (DATA_INVALID | DATA_TEST)));
}

bool segsim_hint_reversed(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    const struct segsim_descriptor *part = sim->chip.part;
    uint8_t meant = reversed(byte);
    if (meant == byte || !is_usual(part->info.has_registers, meant))
        return false;
    HINT("with its bits reversed, %02X is the valid command %02X: %s takes the %s bit first%s",
         byte, meant, part->info.label, part->info.msb_first ? "highest" : "lowest",
         part->info.msb_first || has_stb(part) ? "" : " and no address, so it is not I2C");
    return true;
}

/* TM1650 decodes fewer bits of 48 to 4F. */
static bool hint_tm1650(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    const char *label = sim->chip.part->info.label;
    if (byte < SET_PARAMETER || byte > READ_KEY)
        return false;
    if (byte & 1)
        HINT("%02X reads the key on TM1650; %s wants 4F", byte, label);
    else
        HINT("some TM1650 drivers send %02X as a parameter for one digit; %s has only 48, for all",
             byte, label);
    return true;
}

/*
 * I2C libraries take either the byte on the wire or its upper seven bits. Once the chip has
 * had a documented command, the driver is known to have that right.
 */
static bool hint_shifted(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    uint8_t address = byte >> 1;
    if (sim->checker.knew_command)
        return false;
    if (byte < 0x80 && is_usual(true, (uint8_t)(byte << 1 | (byte == LCD_ADDRESS))))
        HINT("%02X is the 7-bit I2C address of command %02X, sent unshifted; shift it left by one "
             "bit, as STM32's HAL wants it",
             byte, byte << 1 | (byte == LCD_ADDRESS));
    else if (is_usual(true, address))
        HINT("%02X is command %02X shifted left; for a library that takes a 7-bit I2C address, "
             "as Wire does, give %02X%s",
             byte, address, address >> 1,
             address == CLOCK_ADDRESS ? ". Or this is traffic for a real-time clock" : "");
    return finding->hint[0];
}

/* The two families on two wires are often sold under each other's names. */
static bool hint_other_family(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    bool addressed = !sim->chip.part->info.has_registers;
    uint8_t meant = reversed(byte);
    if (sim->checker.knew_command || !is_usual(addressed, meant))
        return false;
    HINT("this is command %02X of %s, whose bits come in the other order; check --chip and the "
         "driver",
         meant, addressed ? "ET6226 and TM1650" : "ET1651 and TM1637");
    return true;
}

static bool hint_mode(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    const struct segsim_descriptor *part = sim->chip.part;
    if (byte > MODE_MASK)
        return false;
    if (part->info.has_modes)
        HINT("%02X is ET6202's mode of %d grids; %s has at most %d, with %02X", byte,
             mode_grids(part, byte), part->info.label, part->info.max_grids,
             part->info.max_grids - part->info.min_grids);
    else
        HINT("%02X sets the number of grids on ET6202 and TM1628; %s has no modes, so leave it "
             "out%s",
             byte, part->info.label, byte ? "" : ". Or it is a display command that was never set");
    return true;
}

static bool hint_reserved_bits(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    uint8_t reserved = reserved_bits_in(sim->chip.part, byte), meant = byte ^ reserved;
    if (!reserved || !segsim_is_documented(sim->chip.part, meant))
        return false;
    HINT("the datasheet wants the unused bits (%02X) to be 0; send %02X", reserved, meant);
    return true;
}

static unsigned i2c_address(const segsim *sim, uint8_t byte)
{
    return (sim->chip.part->info.msb_first ? byte : reversed(byte)) >> 1;
}

static bool hint_device(segsim_finding *finding, unsigned address, const char *device)
{
    HINT(
        "this is I2C address %02X, perhaps %s; the chip answers every address, so give it a bus of "
        "its own",
        address, device);
    return true;
}

static bool hint_known_device(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    static const struct {
        unsigned first, last;
        const char *name;
    } devices[] = {
        {0x20, 0x27, "an LCD backpack or port expander"},   {0x3C, 0x3D, "an OLED"},
        {0x38, 0x3F, "an LCD backpack or port expander"},   {0x50, 0x57, "an EEPROM"},
        {0x68, 0x68, "a real-time clock or motion sensor"},
    };
    unsigned address = i2c_address(sim, byte);
    for (size_t n = 0; n < sizeof devices / sizeof *devices; n++)
        if (address >= devices[n].first && address <= devices[n].last)
            return hint_device(finding, address, devices[n].name);
    return false;
}

static bool hint_any_device(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    unsigned address = i2c_address(sim, byte);
    return address >= 0x08 && address <= 0x77 && hint_device(finding, address, "another device");
}

/* 4E is a write to the common LCD, and what some TM1650 drivers send after 4A and 4C. */
static bool hint_lcd(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    if (byte != LCD_ADDRESS << 1)
        return false;
    hint_known_device(sim, finding, byte);
    HINT(". Or it is a TM1650 driver's parameter for digit 4, where 48 serves for all");
    return true;
}

/* 02 and 03 are also 40 and C0 reversed, but not in a driver that gets other commands right. */
static bool hint_mode_among_good(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    return sim->checker.knew_command && hint_mode(sim, finding, byte);
}

static bool hint_no_keys(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    if (!reads_absent_keys(sim->chip.part, byte))
        return false;
    HINT("%02X reads the keys, and %s has none", byte, sim->chip.part->info.label);
    return true;
}

typedef bool hinter(const segsim *sim, segsim_finding *finding, uint8_t byte);

/* The first hint that fits is given, so each list begins with the likeliest. */
static hinter *const for_registers[] = {
    hint_lcd,          hint_tm1650,       hint_shifted,    segsim_hint_reversed,
    hint_other_family, hint_known_device, hint_any_device, NULL,
};
static hinter *const for_three_wires[] = {
    hint_no_keys, hint_mode, segsim_hint_reversed, hint_reserved_bits, NULL,
};
static hinter *const for_two_wires[] = {
    hint_no_keys,      hint_mode_among_good, segsim_hint_reversed,
    hint_other_family, hint_known_device,    hint_reserved_bits,
    hint_mode,         hint_any_device,      NULL,
};

void segsim_hint_undocumented(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    const struct segsim_descriptor *part = sim->chip.part;
    hinter *const *next = part->info.has_registers ? for_registers
                          : has_stb(part)          ? for_three_wires
                                                   : for_two_wires;
    while (*next && !(*next)(sim, finding, byte))
        next++;
}

void segsim_hint_past_ram(const segsim *sim, segsim_finding *finding)
{
    const segsim_part_info *own = &sim->chip.part->info;
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++) {
        const segsim_part_info *other = segsim_info(part);
        if (other->bus_pins == own->bus_pins && other->has_ack == own->has_ack &&
            other->ram_bytes == finding->worst + 1) {
            HINT("%s has %d bytes of RAM, so this driver may be for that chip; %s has %d",
                 other->label, other->ram_bytes, own->label, own->ram_bytes);
            return;
        }
    }
}

/* When it is every frame that has the wrong count, the driver may count a byte another way. */
void segsim_hint_other_clocking(const segsim *sim, segsim_finding *finding)
{
    const struct segsim_descriptor *part = sim->chip.part;
    if (has_stb(part) || part->info.has_registers || finding->count < 2 ||
        finding->count < sim->checker.frame_count)
        return;
    finding->hint[0] = '\0';
    if (part->info.has_ack)
        HINT("give each byte 8 clocks and a ninth for the ACK, and change the data only while CLK "
             "is low; a driver with no ninth clock is for TM1640");
    else
        HINT("give each byte 8 clocks; a driver with a ninth, for an ACK, is for TM1637 or ET1651");
}
