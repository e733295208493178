#include "model/chip/chip.h"

#include <string.h>

#include "model/chip/bus.h"
#include "model/chip/keys.h"
#include "model/chip/oscillator.h"
#include "model/chip/scan.h"

static const char *check_config(const struct segsim_descriptor *part, const segsim_config *config)
{
    if (!part)
        return "no chip was chosen";
    if ((unsigned)config->corner >= CORNERS)
        return "the corner must be slow, typical or fast";
    double volts = segsim_supply_volts(config);
    if (part->electrical.takes_six_volts && !(volts >= 3.0 && volts <= 6.0))
        return "the supply must be from 3 V to 6 V";
    if (!part->electrical.takes_six_volts && !(volts >= 3.0 && volts <= 5.5))
        return "the supply must be from 3 V to 5.5 V";
    if (config->osc_ohms != 0 && !part->oscillator.has_resistor)
        return "this chip has no OSC pin for a resistor";
    if (config->osc_ohms != 0 && !(config->osc_ohms >= 5100 && config->osc_ohms <= 510000))
        return "the OSC resistor must be from 5.1k to 510k";
    if (config->readings & ~part->readings)
        return "that reading does not apply to this chip";
    return NULL;
}

/* A chip that has been running is taken to be on, at its brightest, until the traffic tells. */
static void forget_history(segsim_chip *chip)
{
    struct segsim_registers *registers = &chip->registers;
    const uint8_t *sixteenths = chip->part->sixteenths;

    chip->history_known = false;
    chip->listens_ps = chip->oscillator.epoch_ps = 0;
    registers->on = true;
    registers->dimming = sixteenths[0] > sixteenths[DIMMING_STEPS - 1] ? 0 : DIMMING_STEPS - 1;
    registers->on_known = registers->dimming_known = registers->address_known = false;
    registers->grids_known = !chip->part->info.has_modes;
    segsim_scan_start(chip, 0);
}

const char *segsim_chip_init(segsim_chip *chip, const segsim_config *config)
{
    const struct segsim_descriptor *part = segsim_descriptor(config->chip);
    const char *wrong = check_config(part, config);
    if (wrong)
        return wrong;

    *chip = (segsim_chip){
        .part = part,
        .id = config->chip,
        .readings = config->readings,
        .random = config->seed,
        .reset_ps = part->reset_ps[config->corner],
        .oscillator = segsim_make_oscillator(&part->oscillator, config),
    };
    for (int grid = 1; grid <= SEGSIM_MAX_GRIDS; grid++) {
        chip->mode_segments[grid] = segsim_mode_segments(part, grid);
        chip->grid_pins[grid - 1] = (uint8_t)segsim_pin_of_grid(part, grid);
    }
    chip->bus.levels = (uint8_t)bus_mask(chip);
    segsim_chip_power(chip, true);
    if (config->unknown_history)
        forget_history(chip);
    return NULL;
}

void segsim_chip_power(segsim_chip *chip, bool on)
{
    if (on == chip->powered)
        return;
    const struct segsim_descriptor *part = chip->part;

    segsim_scan_stop(chip);
    segsim_bus_reset(chip);
    segsim_keys_reset(chip);
    chip->registers = (struct segsim_registers){
        .grids = (uint8_t)part->power_on_grids,
        .on_known = true,
        .dimming_known = true,
        .grids_known = true,
        .address_known = true,
    };
    chip->powered = on;
    chip->history_known = true;
    chip->listens_ps = SEGSIM_NEVER;
    if (!on)
        return;

    for (int address = 0; address < part->info.ram_bytes; address++)
        chip->registers.ram[address] = (uint8_t)next_random(&chip->random);
    chip->powered_ps = chip->now_ps;
    chip->listens_ps = chip->oscillator.epoch_ps = chip->now_ps + chip->reset_ps;
    if (reads_as(chip, SEGSIM_DEAF_AT_FIRST))
        chip->listens_ps += part->settle_ps;
    if (part->scans_at_power_on && !reads_as(chip, SEGSIM_SCAN_NEEDS_CONTROL))
        segsim_scan_start(chip, 0);
}

void segsim_chip_advance(segsim_chip *chip, segsim_ps now_ps)
{
    if (now_ps > chip->now_ps)
        chip->now_ps = now_ps < SEGSIM_TIME_MAX ? now_ps : SEGSIM_TIME_MAX;
}

void segsim_chip_set_bus(segsim_chip *chip, uint32_t levels)
{
    levels &= bus_mask(chip);
    while (chip->bus.levels != levels)
        segsim_bus_edge(chip, first_edge(chip->bus.levels, levels));
}

bool segsim_chip_pulls_dio(const segsim_chip *chip)
{
    return pulls_dio(chip);
}

void segsim_chip_set_keys(segsim_chip *chip, uint64_t keys)
{
    segsim_scan_catch_up(chip);
    chip->keys.closed = keys & chip->part->info.keys;
    chip->keys.from_pins = false;
}

/* An active input looks the same as every key on that input being pressed. */
void segsim_chip_set_key_pins(segsim_chip *chip, uint32_t levels)
{
    uint32_t active = chip->part->info.common_anode ? ~levels : levels;
    uint64_t keys = 0;
    if (chip->part->scan.strobes_grids) {
        for (int row = 0; row < SEGSIM_KEY_ROWS; row++)
            keys |= active & BIT(SEGSIM_SG1 + row) ? KEY_ROW(row) : 0;
    } else {
        for (int pin = SEGSIM_K1; pin <= SEGSIM_K3; pin++)
            keys |= active & BIT(pin) ? KEY_COLUMN(pin - SEGSIM_K1) : 0;
    }
    segsim_chip_set_keys(chip, keys);
    chip->keys.from_pins = true;
}

uint64_t segsim_chip_wide_pins(segsim_chip *chip)
{
    return chip->bus.levels | segsim_scan_pins(chip);
}

uint32_t segsim_chip_pins(segsim_chip *chip)
{
    return (uint32_t)segsim_chip_wide_pins(chip) & (BIT(SEGSIM_PIN_COUNT) - 1);
}

segsim_ps segsim_chip_next_change(segsim_chip *chip)
{
    segsim_ps next_ps = segsim_scan_next_change(chip), pull_ps = chip->bus.pull_ps;
    return pull_ps > chip->now_ps && pull_ps < next_ps ? pull_ps : next_ps;
}

void segsim_chip_state(segsim_chip *chip, segsim_state *state)
{
    segsim_scan_catch_up(chip);
    const struct segsim_registers *registers = &chip->registers;
    *state = (segsim_state){
        .written = registers->written,
        .display_on = display_is_on(chip),
        .display_known = registers->on_known,
        .duty_sixteenths = chip->part->sixteenths[registers->dimming],
        .duty_known = registers->dimming_known,
        .grids = registers->grids,
        .grids_known = registers->grids_known,
        .address = registers->address,
        .fixed_address = registers->fixed,
        .read_mode = registers->read_mode,
        .seven_segment = registers->seven_segment,
        .asleep = registers->asleep,
        .scanning = chip->scan.running && segsim_keys_enabled(chip),
    };
    memcpy(state->ram, registers->ram, sizeof state->ram);
    segsim_key_bytes(chip, state->key_bytes);
}

int64_t segsim_chip_lit_clocks(segsim_chip *chip, int grid, int segment)
{
    if (grid < 1 || grid > SEGSIM_MAX_GRIDS || segment < 1 || segment > SEGSIM_SEGMENTS)
        return 0;
    segsim_scan_settle(chip);
    return chip->scan.lit_clocks[grid - 1][segment - 1];
}
