/* Faults in the model's side of the lock-step, which is compiled to call these in its place. */
#include <stdlib.h>

#include "segsim/segsim.h"

void planted_advance(segsim_chip *chip, segsim_ps now_ps);
segsim_ps planted_next_change(segsim_chip *chip);
const segsim_part_info *planted_info(segsim_part part);
bool planted_press(segsim *sim, uint64_t keys);
void planted_set_keys(segsim_chip *chip, uint64_t keys);
uint64_t planted_pins(segsim_chip *chip);
int planted_grid_pin(segsim_part part, int grid);
const char *planted_pin_name(segsim_part part, int pin);

void planted_advance(segsim_chip *chip, segsim_ps now_ps)
{
    /* Only a chip that is not looked at after every clock takes a step this long. */
    bool jumps = chip->now_ps > chip->listens_ps && now_ps - chip->now_ps > SEGSIM_MS(30);
    uint64_t keys = chip->keys.closed;

    if (jumps && getenv("PLANT_JUMP_LIGHT"))
        chip->scan.lit_clocks[0][0]++;
    if (jumps && getenv("PLANT_JUMP_KEYS")) {
        segsim_chip_set_keys(chip, 0);
        segsim_chip_advance(chip, now_ps);
        segsim_chip_set_keys(chip, keys);
    }
    if (chip->powered && getenv("PLANT_EARLY"))
        chip->oscillator.epoch_ps = chip->listens_ps - 1;
    segsim_chip_advance(chip, now_ps);
}

segsim_ps planted_next_change(segsim_chip *chip)
{
    segsim_ps next_ps = segsim_chip_next_change(chip);
    return next_ps + (next_ps != SEGSIM_NEVER && getenv("PLANT_PROMISE"));
}

/* The number that a fault's variable holds, or 0 if it is not set. */
static int number_of(const char *fault)
{
    const char *text = getenv(fault);
    return text ? (int)strtol(text, NULL, 10) : 0;
}

/* The keys in the column that a fault names. */
static uint64_t column_of(const char *fault)
{
    int column = number_of(fault);
    uint64_t keys = 0;
    for (int row = 1; column && row <= SEGSIM_KEY_ROWS; row++)
        keys |= SEGSIM_KEY(row, column);
    return keys;
}

/* The bit of the segment that a fault names. */
static uint32_t segment_of(const char *fault)
{
    return 1U << number_of(fault) >> 1;
}

const segsim_part_info *planted_info(segsim_part part)
{
    static segsim_part_info info;
    info = *segsim_info(part);
    info.keys &= ~column_of("PLANT_UNLISTED_COLUMN");
    info.segments &= (uint16_t)~segment_of("PLANT_UNLISTED_SEGMENT");
    return &info;
}

bool planted_press(segsim *sim, uint64_t keys)
{
    if (keys & column_of("PLANT_REFUSED_COLUMN"))
        return false;
    return keys & column_of("PLANT_DROPPED_COLUMN") || segsim_press(sim, keys);
}

void planted_set_keys(segsim_chip *chip, uint64_t keys)
{
    segsim_chip_set_keys(chip, keys & ~column_of("PLANT_UNREAD_COLUMN"));
}

uint64_t planted_pins(segsim_chip *chip)
{
    int grid = number_of("PLANT_LOW_GRID");
    uint64_t low = (uint64_t)segment_of("PLANT_LOW_SEGMENT") << SEGSIM_SG1;
    if (grid)
        low |= UINT64_C(1) << SEGSIM_GRID_PIN(grid);
    return segsim_chip_wide_pins(chip) & ~low;
}

int planted_grid_pin(segsim_part part, int grid)
{
    return grid == number_of("PLANT_PINLESS_GRID") ? -1 : segsim_grid_pin(part, grid);
}

const char *planted_pin_name(segsim_part part, int pin)
{
    return pin == SEGSIM_K3 && getenv("PLANT_UNNAMED_K3") ? NULL : segsim_pin_name(part, pin);
}
