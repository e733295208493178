#include "model/chip/grids.h"

uint16_t segsim_grid_data(const segsim_chip *chip, int grid)
{
    size_t size = (size_t)chip->part->info.bytes_per_grid;
    const uint8_t *bytes = &chip->registers.ram[grid * size];
    return (uint16_t)(bytes[0] | (size > 1 ? bytes[1] << 8 : 0));
}

uint16_t segsim_grid_written(const segsim_chip *chip, int grid)
{
    int size = chip->part->info.bytes_per_grid;
    unsigned written = chip->registers.written >> grid * size;
    return (uint16_t)((written & 1 ? 0x00FF : 0) | (size > 1 && written & 2 ? 0xFF00 : 0));
}

uint16_t segsim_segment_pins(const segsim_chip *chip, int grids)
{
    unsigned lent = chip->registers.seven_segment ? BIT(DP_KP_SEGMENT) : 0;
    return (uint16_t)(chip->mode_segments[grids] & ~lent);
}

uint16_t segsim_grid_reach(const segsim_chip *chip, int grid)
{
    const struct segsim_registers *registers = &chip->registers;
    if (grid >= registers->grids || grid >= chip->part->info.max_grids)
        return 0;
    /* While the mode is unknown, each grid is read in the mode that gives it most segments. */
    return segsim_segment_pins(chip, registers->grids_known ? registers->grids : grid + 1);
}

uint16_t segsim_through_shorts(const segsim_chip *chip, uint16_t segments)
{
    const struct segsim_scan *scan = &chip->scan;
    for (int group = 0; group < SEGSIM_KEY_COLUMNS; group++)
        if (segments & scan->joined[group])
            segments |= scan->joined[group];
    return segments;
}

uint16_t segsim_grid_light(const segsim_chip *chip, int grid, uint16_t data)
{
    uint16_t reach = segsim_grid_reach(chip, grid);
    return segsim_through_shorts(chip, data & reach) & reach;
}
