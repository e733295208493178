#include "model/rules/command_rules.h"

#include "model/chip/command_set.h"
#include "model/chip/commands.h"
#include "model/rules/display_rules.h"
#include "model/rules/signs.h"
#include "model/rules/trust.h"

static void flag(segsim *sim, segsim_rule rule, int detail)
{
    segsim_breach(sim, rule, segsim_at_byte(sim), 0, 0, detail);
}

static void check_first_byte(segsim *sim)
{
    const segsim_chip *chip = &sim->chip;
    struct segsim_place start = segsim_at_frame(sim);

    if (sim->checker.frame_count++ == 0)
        sim->checker.first_command = start;
    segsim_breaches_learn_command(sim);

    start.time_ps = chip->bus.frame.start_ps;
    segsim_ps age_ps = start.time_ps - chip->powered_ps;
    if (!chip->history_known || !chip->powered || age_ps < 0)
        return;
    if (age_ps < chip->reset_ps) {
        segsim_breach(sim, SEGSIM_DURING_RESET, start, age_ps, chip->reset_ps, NO_DETAIL);
        return;
    }

    /* STB may have been low since the MCU booted. The command then dates from its first clock. */
    if (sim->checker.timing.byte_ps - start.time_ps > SEGSIM_MS(1))
        start.time_ps = sim->checker.timing.byte_ps;
    age_ps = start.time_ps - chip->powered_ps;
    if (age_ps < chip->part->settle_ps)
        segsim_breach(sim, SEGSIM_POWER_ON_WAIT, start, age_ps, chip->part->settle_ps, NO_DETAIL);
}

/* An undocumented command is what another chip's becomes, with its bits reversed. */
static bool is_carried_out(const struct segsim_bus *bus, uint32_t events)
{
    return events & WROTE_RAM || (bus->frame.count == 1 && !bus->frame.ignored &&
                                  !bus->void_command && !(events & UNDOCUMENTED));
}

/* Data may follow a write command. But an address there is a frame that was never closed. */
static bool is_address_as_data(const segsim_chip *chip)
{
    const struct segsim_bus *bus = &chip->bus;
    return !chip->part->info.has_registers && bus->frame.sent == 2 && bus->data_count == 1 &&
           !bus->void_command && !bus->reading && (bus->command & KIND_MASK) == KIND_DATA &&
           bus->shift >= KIND_ADDRESS && bus->shift < KIND_ADDRESS + chip->part->info.ram_bytes;
}

static void check_spare_data(segsim *sim, uint32_t events)
{
    const struct segsim_bus *bus = &sim->chip.bus;
    if (is_address_as_data(&sim->chip) && !bus->frame.ignored)
        flag(sim, SEGSIM_UNEXPECTED_DATA, bus->shift | ADDRESS_AS_DATA);
    else if (events & (SPARE_DATA | OVERWROTE))
        flag(sim, SEGSIM_UNEXPECTED_DATA,
             bus->command | (events & OVERWROTE ? AT_FIXED_ADDRESS : 0));
    else
        return;
    segsim_sign_odd(sim);
}

void segsim_command_rules_byte(segsim *sim, uint32_t events)
{
    const segsim_chip *chip = &sim->chip;
    const segsim_frame *frame = &chip->bus.frame;
    const segsim_part_info *info = &chip->part->info;
    uint8_t byte = chip->bus.shift;

    if (frame->count == 1)
        check_first_byte(sim);
    /* A scan of an I2C bus sends every register's command too, but with no data. */
    if (!sim->checker.knew_command && !frame->ignored && (frame->count > 1 || !info->has_registers))
        sim->checker.knew_command = segsim_is_documented(chip->part, frame->bytes[0]);
    sim->checker.understood = sim->checker.understood || is_carried_out(&chip->bus, events);
    if (events & (UNDOCUMENTED | PAST_RAM | LAPPED_RAM | READ_PAST_KEYS))
        segsim_sign_odd(sim);
    if (events & INVALID_COMMAND)
        segsim_byte_error(sim, SEGSIM_INVALID_COMMAND, segsim_at_byte(sim), 0, byte);
    if (events & TEST_MODE)
        segsim_byte_error(sim, SEGSIM_TEST_MODE, segsim_at_byte(sim), 0, byte);
    if (events & UNDOCUMENTED)
        flag(sim, SEGSIM_UNDOCUMENTED_COMMAND, byte | (chip->bus.data_count ? IN_PARAMETER : 0));
    check_spare_data(sim, events);
    if (events & DATA_WHILE_READING)
        flag(sim, SEGSIM_WRITE_IN_READ_MODE, NO_DETAIL);
    if (events & READ_UNSCANNED)
        flag(sim, SEGSIM_KEYS_NOT_SCANNING, NO_DETAIL);
    if (events & PAST_RAM) {
        /* The chip's address stops at the end, but the host meant one further with each byte. */
        int64_t from = chip->bus.command & ADDRESS_MASK, meant = chip->registers.address;
        if ((chip->bus.command & KIND_MASK) == KIND_ADDRESS && !chip->registers.fixed)
            meant = from + chip->bus.data_count - 1;
        segsim_breach(sim, SEGSIM_ADDRESS_RANGE, segsim_at_byte(sim), meant, info->ram_bytes - 1,
                      NO_DETAIL);
    }
    if (events & LAPPED_RAM)
        segsim_breach(sim, SEGSIM_ADDRESS_RANGE, segsim_at_byte(sim), chip->bus.data_count - 1,
                      info->ram_bytes - 1, CAME_ROUND);
    if (events & READ_PAST_KEYS)
        segsim_breach(sim, SEGSIM_READ_OVERRUN, segsim_at_byte(sim), frame->count - frame->sent,
                      info->key_bytes, NO_DETAIL);
    if (events & (WROTE_RAM | SET_DISPLAY | SET_MODE))
        segsim_display_changed(sim, events);
}

void segsim_command_rules_end(segsim *sim)
{
    const struct segsim_checker *checker = &sim->checker;
    if (checker->frame_count && !checker->understood)
        segsim_breach(sim, SEGSIM_NOTHING_UNDERSTOOD, checker->first_command, 0, 0, NO_DETAIL);
}
