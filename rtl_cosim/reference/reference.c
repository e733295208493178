#include "rtl_cosim/reference/reference.h"

#include <stdlib.h>

#include "rtl_cosim/reference/analogue.h"
#include "rtl_cosim/reference/part_spec.h"
#include "rtl_cosim/reference/ports.h"

enum { DP_KP = 1 << 7, RAM_WORDS = (SEGSIM_RAM_BYTES + 3) / 4 };

/* GRn and SGn in bit n - 1. */
typedef struct active_pins {
    unsigned grids, segments;
} active_pins;

struct reference {
    verilog_ports ports;
    const part_spec *spec;
    analogue figures;
    segsim_ps now_ps;

    /* An edge falls on the first whole picosecond that is not before its exact time. */
    segsim_ps clock_ps;
    int64_t clock_lateness; /* in 1/period_denominator of a picosecond */
    uint64_t cycles;

    bool pad_pulls;
    segsim_ps pad_ps; /* when the pad will follow the logic, if they differ */

    uint32_t bus;
    uint64_t pins;                       /* the rest */
    unsigned closed[SEGSIM_KEY_COLUMNS]; /* the rows with a closed key, KS1 in bit 0 */

    active_pins lit;
    uint64_t lit_since; /* the cycle from which `lit` is not yet in lit_clocks */
    int64_t lit_clocks[SEGSIM_MAX_GRIDS][SEGSIM_SEGMENTS];
};

static void evaluate(reference *chip)
{
    chip->ports.evaluate(chip->ports.instance);
}

/* LEDs and keys */

static int64_t uncounted_clocks(const reference *chip, int grid, int segment)
{
    bool lit = chip->lit.grids >> grid & chip->lit.segments >> segment & 1;
    return lit ? (int64_t)(chip->cycles - chip->lit_since) : 0;
}

static active_pins find_active_pins(const reference *chip)
{
    const verilog_ports *ports = &chip->ports;
    const part_spec *spec = chip->spec;
    unsigned flip = spec->common_anode ? ~0U : 0;
    active_pins lit = {
        .grids = (~*ports->grid_o ^ flip) & ((1U << spec->grid_pins) - 1),
        .segments = (*ports->segment_o ^ flip) & spec->segments,
    };
    /* The modes make GR5, GR6 and GR7 of SG14, SG13 and SG12. */
    for (int grid = spec->grid_pins; grid < *ports->grids_o; grid++) {
        unsigned pin = 1U << (SEGSIM_SEGMENTS - 1 + spec->grid_pins - grid);
        if (pin & spec->segments & ~lit.segments)
            lit.grids |= 1U << grid;
        lit.segments &= ~pin;
    }
    if (*ports->seven_segment_o)
        lit.segments &= ~(unsigned)DP_KP;
    return lit;
}

static void count_lit_clocks(reference *chip, active_pins lit)
{
    if (lit.grids == chip->lit.grids && lit.segments == chip->lit.segments)
        return;
    for (int grid = 0; chip->lit.grids >> grid; grid++)
        for (int segment = 0; chip->lit.segments >> segment; segment++)
            chip->lit_clocks[grid][segment] += uncounted_clocks(chip, grid, segment);
    chip->lit = lit;
    chip->lit_since = chip->cycles;
}

/* The grids' pins are numbered in two runs. */
static uint64_t grid_pins(uint64_t levels)
{
    return (levels & ((1U << SEGSIM_GRIDS) - 1)) << SEGSIM_GR1 | levels >> SEGSIM_GRIDS
                                                                               << SEGSIM_GR8;
}

/* Takes the outputs to the LEDs, and through the closed keys back to the inputs. */
static void propagate(reference *chip)
{
    const verilog_ports *ports = &chip->ports;
    unsigned segments = *ports->segment_o, inputs = 0;
    count_lit_clocks(chip, find_active_pins(chip));

    for (int column = 0; column < SEGSIM_KEY_COLUMNS; column++) {
        if (*ports->reads_segments_o && *ports->grid_o >> column & 1)
            segments |= chip->closed[column];
        if (chip->lit.segments & chip->closed[column])
            inputs |= 1U << column;
    }
    inputs = (chip->spec->common_anode ? ~inputs : inputs) & part_spec_key_inputs(chip->spec);

    *ports->key_i = (uint8_t)(*ports->reads_segments_o ? segments & (DP_KP - 1) : inputs);
    chip->pins = grid_pins(*ports->grid_o) | segments << SEGSIM_SG1 | inputs << SEGSIM_K1;
}

void reference_set_keys(reference *chip, uint64_t keys)
{
    for (int column = 0; column < SEGSIM_KEY_COLUMNS; column++) {
        chip->closed[column] = 0;
        for (int row = 0; row < SEGSIM_KEY_ROWS; row++)
            if (keys & SEGSIM_KEY(row + 1, column + 1))
                chip->closed[column] |= 1U << row;
    }
    propagate(chip);
}

/* The bus */

static uint32_t bus_lines(const reference *chip)
{
    return (1U << chip->spec->bus_pins) - 1;
}

static void settle_pad(reference *chip)
{
    chip->pad_pulls = *chip->ports.dio_pull_o;
    chip->pad_ps = SEGSIM_NEVER;
}

/* The delay is inertial: a change that is undone within it never reaches the pin. */
static void delay_pad(reference *chip)
{
    bool pulls = *chip->ports.dio_pull_o;
    if (pulls == chip->pad_pulls)
        chip->pad_ps = SEGSIM_NEVER;
    else if (chip->pad_ps == SEGSIM_NEVER)
        chip->pad_ps = chip->now_ps + (pulls ? chip->figures.pull_ps : chip->figures.release_ps);
}

static void move_line(reference *chip, segsim_pin line, bool high)
{
    const verilog_ports *ports = &chip->ports;
    uint8_t *const inputs[] = {ports->clk_i, ports->dio_i, ports->stb_i};
    chip->bus ^= 1U << line;
    *inputs[line] = high;
    evaluate(chip);
    propagate(chip);

    /* The datasheets give a delay only from CLK. The edge that ends a frame frees DIO at once. */
    if (*ports->in_frame_o)
        delay_pad(chip);
    else
        settle_pad(chip);
}

void reference_set_bus(reference *chip, uint32_t levels)
{
    static const struct {
        segsim_pin line;
        bool high;
    } order[] = {{SEGSIM_STB, false}, {SEGSIM_CLK, false}, {SEGSIM_DIO, false},
                 {SEGSIM_DIO, true},  {SEGSIM_CLK, true},  {SEGSIM_STB, true}};

    for (size_t n = 0; n < sizeof order / sizeof *order; n++) {
        uint32_t line = bus_lines(chip) & 1U << order[n].line;
        if ((chip->bus ^ levels) & line && (bool)(levels & line) == order[n].high)
            move_line(chip, order[n].line, order[n].high);
    }
}

/* The supply and the oscillator */

/* A simulator acts only on the fall of an asynchronous reset, so each reset begins with a rise. */
static void enter_reset(reference *chip, const uint8_t ram[SEGSIM_RAM_BYTES])
{
    uint32_t *words = chip->ports.ram_init_i;
    for (int word = 0; word < RAM_WORDS; word++)
        words[word] = 0;
    for (int address = 0; address < SEGSIM_RAM_BYTES; address++)
        words[address / 4] |= (uint32_t)ram[address] << address % 4 * 8;

    *chip->ports.rst_ni = 1;
    evaluate(chip);
    *chip->ports.rst_ni = 0;
    evaluate(chip);
    propagate(chip);
    settle_pad(chip);
}

static void take_clock(reference *chip)
{
    const verilog_ports *ports = &chip->ports;
    if (*ports->rst_ni) {
        *ports->osc_i = 1;
        evaluate(chip);
        *ports->osc_i = 0;
        chip->cycles++;
    }
    *ports->rst_ni = 1;
    evaluate(chip);
    propagate(chip);

    int64_t due = chip->figures.period_numerator_ps - chip->clock_lateness;
    int64_t denominator = chip->figures.period_denominator;
    segsim_ps period_ps = (due + denominator - 1) / denominator;
    chip->clock_ps += period_ps;
    chip->clock_lateness = period_ps * denominator - due;
}

void reference_power_on(reference *chip, const uint8_t ram[SEGSIM_RAM_BYTES])
{
    enter_reset(chip, ram);
    chip->clock_ps = chip->now_ps + chip->figures.reset_ps;
    chip->clock_lateness = 0;
    if (chip->clock_ps == chip->now_ps)
        take_clock(chip);
}

void reference_power_off(reference *chip)
{
    enter_reset(chip, (const uint8_t[SEGSIM_RAM_BYTES]){0});
    chip->clock_ps = SEGSIM_NEVER;
}

bool reference_step(reference *chip, segsim_ps until_ps)
{
    segsim_ps next_ps = chip->pad_ps < chip->clock_ps ? chip->pad_ps : chip->clock_ps;
    if (next_ps > until_ps) {
        chip->now_ps = until_ps;
        return false;
    }
    chip->now_ps = next_ps;
    if (next_ps == chip->clock_ps)
        take_clock(chip);
    if (next_ps == chip->pad_ps)
        settle_pad(chip);
    return true;
}

reference *reference_open(const segsim_config *config)
{
    const part_spec *spec = part_spec_of(config->chip);
    reference *chip = spec ? calloc(1, sizeof *chip) : NULL;
    if (!chip || !verilog_instantiate(&chip->ports, config->chip)) {
        free(chip);
        return NULL;
    }
    chip->spec = spec;
    chip->figures = analogue_of(config);
    reference_set_bus(chip, bus_lines(chip));
    reference_power_off(chip);
    return chip;
}

void reference_close(reference *chip)
{
    if (chip)
        chip->ports.destroy(chip->ports.instance);
    free(chip);
}

/* Looking */

segsim_ps reference_now(const reference *chip)
{
    return chip->now_ps;
}

segsim_ps reference_next_clock(const reference *chip)
{
    return chip->clock_ps;
}

uint64_t reference_cycles(const reference *chip)
{
    return chip->cycles;
}

uint64_t reference_pins(const reference *chip)
{
    return chip->bus | chip->pins;
}

bool reference_pulls_dio(const reference *chip)
{
    return chip->pad_pulls;
}

void reference_state(const reference *chip, segsim_state *state)
{
    const verilog_ports *ports = &chip->ports;
    *state = (segsim_state){
        .written = *ports->written_o,
        .display_on = *ports->display_on_o && !*ports->sleep_o,
        .display_known = true,
        .duty_sixteenths = *ports->sixteenths_o,
        .duty_known = true,
        .grids = *ports->grids_o,
        .grids_known = true,
        .address = *ports->address_o,
        .fixed_address = *ports->fixed_address_o,
        .read_mode = *ports->read_mode_o,
        .seven_segment = *ports->seven_segment_o,
        .asleep = *ports->sleep_o,
        .scanning = *ports->scanning_o && chip->clock_ps != SEGSIM_NEVER,
    };
    for (int address = 0; address < SEGSIM_RAM_BYTES; address++)
        state->ram[address] = (uint8_t)(ports->ram_o[address / 4] >> address % 4 * 8);
    for (int n = 0; n < SEGSIM_KEY_BYTES; n++)
        state->key_bytes[n] = (uint8_t)(*ports->keys_o >> n * 8);
}

int64_t reference_lit_clocks(const reference *chip, int grid, int segment)
{
    return chip->lit_clocks[grid - 1][segment - 1] + uncounted_clocks(chip, grid - 1, segment - 1);
}
