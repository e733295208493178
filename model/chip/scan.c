#include "model/chip/scan.h"

#include "model/chip/grids.h"
#include "model/chip/keys.h"
#include "model/chip/oscillator.h"

/* With the keys unchanged, no scan after this many changes anything. */
enum { SCANS_TO_SETTLE = 4 };

enum { NO_GRID = -1 };

/* The lengths of the parts of a round, in the present mode. */

static int64_t round_slots(const segsim_chip *chip)
{
    return (int64_t)chip->part->scan.cycles * chip->registers.grids;
}

static int64_t display_clocks(const segsim_chip *chip)
{
    return round_slots(chip) * chip->part->scan.slot_clocks;
}

static int64_t round_clocks(const segsim_chip *chip)
{
    const struct scan_shape *shape = &chip->part->scan;
    return display_clocks(chip) + (int64_t)shape->strobes * shape->strobe_clocks;
}

/* Light */

static uint16_t pulse_clocks(const segsim_chip *chip)
{
    const struct segsim_descriptor *part = chip->part;
    int sixteenths = display_is_on(chip) ? part->sixteenths[chip->registers.dimming] : 0;
    return (uint16_t)(sixteenths * part->scan.slot_clocks / 16);
}

static void add_light(segsim_chip *chip, int grid, uint16_t data, int64_t clocks)
{
    int64_t *lit_clocks = chip->scan.lit_clocks[grid];
    for (unsigned lit = segsim_grid_light(chip, grid, data); lit; lit >>= 1)
        *lit_clocks++ += clocks * (lit & 1);
}

/* Counts the light of the latched slot, up to `clock`. */
static void count_slot(segsim_chip *chip, int64_t clock)
{
    struct segsim_scan *scan = &chip->scan;
    int64_t on = scan->slot_start + chip->part->scan.blank_clocks, off = on + scan->pulse_clocks;
    int64_t from = scan->counted > on ? scan->counted : on, to = clock < off ? clock : off;
    if (to > from)
        add_light(chip, scan->grid, scan->segments, to - from);
    scan->counted = clock;
}

/* How many grid slots have ended by `clock`, which is on a slot's boundary. */
static int64_t slots_before(const segsim_chip *chip, int64_t clock)
{
    int64_t position = clock - chip->scan.origin, length = round_clocks(chip);
    return position / length * round_slots(chip) + position % length / chip->part->scan.slot_clocks;
}

/* Counts the light of the whole slots between two boundaries. */
static void count_slots(segsim_chip *chip, int64_t from, int64_t to)
{
    int64_t pulse = pulse_clocks(chip);
    if (pulse == 0 || from == to)
        return;
    int grids = chip->registers.grids;
    int64_t first = slots_before(chip, from), slots = slots_before(chip, to) - first;
    int64_t each = slots / grids, extra = slots % grids;

    int grid = (int)(first % grids);
    for (int n = 0; n < grids && n < slots; n++) {
        add_light(chip, grid, segsim_grid_data(chip, grid), (each + (n < extra)) * pulse);
        grid = grid + 1 < grids ? grid + 1 : 0;
    }
}

/* Moves the latch on to the slot that holds `clock`. */
static void run_slots(segsim_chip *chip, int64_t clock)
{
    struct segsim_scan *scan = &chip->scan;
    if (clock < scan->slot_end)
        return;
    int slot_clocks = chip->part->scan.slot_clocks;
    int64_t position = (clock - scan->origin) % round_clocks(chip), round = clock - position;
    bool key_slot = position >= display_clocks(chip);
    int64_t slot = key_slot ? round_slots(chip) : position / slot_clocks;
    int64_t start = round + slot * slot_clocks;

    count_slot(chip, scan->slot_end);
    count_slots(chip, scan->slot_end, start);

    scan->slot_start = start;
    scan->slot_end = key_slot ? round + round_clocks(chip) : start + slot_clocks;
    scan->grid = (int)(key_slot ? NO_GRID : slot % chip->registers.grids);
    scan->pulse_clocks = key_slot ? 0 : pulse_clocks(chip);
    scan->segments = scan->pulse_clocks ? segsim_grid_data(chip, scan->grid) : 0;
    scan->strobing = key_slot && segsim_keys_enabled(chip);
}

/* Keys */

/* How many strobes of the key slot that begins at `start` have ended by `clock`. */
static int strobes_done(const struct scan_shape *shape, int64_t start, int64_t clock)
{
    int64_t done = clock <= start ? 0 : (clock - start) / shape->strobe_clocks;
    return done < shape->strobes ? (int)done : shape->strobes;
}

/* Runs the key slots between the last catch-up and `clock`. */
static void run_key_slots(segsim_chip *chip, int64_t clock)
{
    struct segsim_scan *scan = &chip->scan;
    const struct scan_shape *shape = &chip->part->scan;
    int64_t from = scan->clock, length = round_clocks(chip);
    int64_t round = (from - scan->origin) / length;
    int64_t settled = round + (int64_t)SCANS_TO_SETTLE * shape->rounds;

    for (; round < settled; round++) {
        int64_t start = scan->origin + round * length + display_clocks(chip);
        int64_t end = scan->origin + (round + 1) * length;
        if (clock <= start)
            return;

        bool strobing = start <= from ? scan->strobing : segsim_keys_enabled(chip);
        int pass = (int)(round % shape->rounds), before = pass * shape->strobes;
        if (strobing)
            segsim_keys_sample(chip, before + strobes_done(shape, start, from),
                               before + strobes_done(shape, start, clock));
        if (clock < end)
            return;
        if (pass == shape->rounds - 1 && segsim_keys_latch(chip, strobing)) {
            run_slots(chip, end);
            chip->registers.asleep = false;
            chip->keys.woke_ps = segsim_chip_clock_time(chip, end);
        }
    }
}

void segsim_scan_catch_up(segsim_chip *chip)
{
    struct segsim_scan *scan = &chip->scan;
    if (!scan->running || chip->now_ps < scan->calm_until_ps)
        return;
    int64_t clock = segsim_present_clock(chip);
    run_key_slots(chip, clock);
    run_slots(chip, clock);
    scan->clock = clock;
    scan->calm_until_ps =
        segsim_chip_clock_time(chip, scan->grid == NO_GRID ? clock + 1 : scan->slot_end);
}

void segsim_scan_settle(segsim_chip *chip)
{
    segsim_scan_catch_up(chip);
    if (chip->scan.running)
        count_slot(chip, segsim_present_clock(chip));
}

void segsim_scan_start(segsim_chip *chip, int64_t clock)
{
    struct segsim_scan *scan = &chip->scan;
    scan->running = true;
    scan->origin = scan->slot_start = scan->slot_end = scan->clock = scan->counted = clock;
    scan->calm_until_ps = segsim_chip_clock_time(chip, clock);
}

void segsim_scan_stop(segsim_chip *chip)
{
    struct segsim_scan *scan = &chip->scan;
    segsim_scan_settle(chip);
    scan->running = scan->strobing = false;
    scan->grid = NO_GRID;
    scan->segments = scan->pulse_clocks = 0;
}

void segsim_scan_cut(segsim_chip *chip)
{
    struct segsim_scan *scan = &chip->scan;
    if (!display_is_on(chip))
        scan->segments = scan->pulse_clocks = 0;
    scan->strobing &= segsim_keys_enabled(chip);
}

/* Pins */

static bool grid_is_on(const segsim_chip *chip, int64_t clock)
{
    int64_t into = clock - chip->scan.slot_start - chip->part->scan.blank_clocks;
    return into >= 0 && into < chip->scan.pulse_clocks;
}

/* The strobe under way in a key slot, counted through the whole scan. */
static int present_strobe(const segsim_chip *chip, int64_t clock)
{
    const struct scan_shape *shape = &chip->part->scan;
    int pass = (int)((clock - chip->scan.origin) / round_clocks(chip) % shape->rounds);
    return pass * shape->strobes + strobes_done(shape, chip->scan.slot_start, clock);
}

/* A pressed key passes its segment pin's level on to K, in grid slots as in key slots. */
static uint64_t key_input_levels(const segsim_chip *chip, uint16_t active_segments)
{
    uint64_t levels = 0;
    for (int column = 0; column < KEY_INPUTS; column++) {
        uint16_t rows = segsim_key_rows(chip->keys.closed & KEY_COLUMN(column));
        bool active = chip->keys.from_pins ? rows : rows & active_segments;
        if (chip->part->pins[SEGSIM_K1 + column] && active != chip->part->info.common_anode)
            levels |= WIDE_BIT(SEGSIM_K1 + column);
    }
    return levels;
}

static uint64_t grid_levels(const segsim_chip *chip, uint32_t active_grids)
{
    const struct segsim_descriptor *part = chip->part;
    uint32_t high = part->info.common_anode ? active_grids : ~active_grids;
    uint64_t levels = 0;
    for (int grid = 0; grid < chip->registers.grids && grid < part->info.max_grids; grid++)
        levels |= (uint64_t)(high >> grid & 1) << chip->grid_pins[grid];
    return levels;
}

uint64_t segsim_scan_pins(segsim_chip *chip)
{
    segsim_scan_catch_up(chip);
    const struct segsim_descriptor *part = chip->part;
    const struct segsim_scan *scan = &chip->scan;
    int64_t clock = segsim_present_clock(chip);

    /* Which are active, whatever level that takes. */
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): no grid, no pulse */
    uint32_t grids = grid_is_on(chip, clock) ? BIT(scan->grid) : 0;
    uint16_t segments = segsim_through_shorts(
        chip, scan->segments & segsim_segment_pins(chip, chip->registers.grids));
    if (scan->strobing) {
        int strobe = present_strobe(chip, clock);
        uint64_t keys = segsim_strobe_keys(chip, strobe);
        grids = part->scan.strobes_grids ? ~BIT(strobe) : 0;
        segments = segsim_key_rows(part->scan.strobes_grids ? keys & chip->keys.closed : keys);
    }

    uint32_t segment_levels = (part->info.common_anode ? ~segments : segments) &
                              chip->mode_segments[chip->registers.grids];
    if (chip->registers.seven_segment && !chip->keys.pending)
        segment_levels |= BIT(DP_KP_SEGMENT);
    return grid_levels(chip, grids) | (uint64_t)segment_levels << SEGSIM_SG1 |
           key_input_levels(chip, segments);
}

segsim_ps segsim_scan_next_change(segsim_chip *chip)
{
    segsim_scan_catch_up(chip);
    const struct segsim_scan *scan = &chip->scan;
    const struct scan_shape *shape = &chip->part->scan;
    if (!scan->running)
        return SEGSIM_NEVER;

    int64_t clock = segsim_present_clock(chip), next = scan->slot_end;
    int64_t on = scan->slot_start + shape->blank_clocks, off = on + scan->pulse_clocks;
    if (scan->strobing)
        next = clock + shape->strobe_clocks - (clock - scan->slot_start) % shape->strobe_clocks;
    else if (scan->pulse_clocks && clock < off)
        next = clock < on ? on : off;
    return segsim_chip_clock_time(chip, next);
}

segsim_ps segsim_scan_slot_end(segsim_chip *chip, bool whole_cycle)
{
    segsim_scan_catch_up(chip);
    const struct segsim_scan *scan = &chip->scan;
    if (!scan->running)
        return SEGSIM_NEVER;

    int64_t end = scan->slot_end;
    if (whole_cycle && scan->grid != NO_GRID) {
        end += (int64_t)(chip->registers.grids - 1 - scan->grid) * chip->part->scan.slot_clocks;
        /* A key slot belongs to the cycle before it. */
        if ((end - scan->origin) % round_clocks(chip) == display_clocks(chip))
            end += round_clocks(chip) - display_clocks(chip);
    }
    return segsim_chip_clock_time(chip, end);
}
