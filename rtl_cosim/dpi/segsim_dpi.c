#include "segsim_dpi.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "segsim/segsim.h"

typedef struct instance {
    segsim sim;
    segsim_result result;
    unsigned were_low, have_risen; /* the lines, as the design drives them */
} instance;

static segsim *sim_of(void *handle)
{
    return &((instance *)handle)->sim;
}

static const segsim_result *judge(void *handle)
{
    instance *board = handle;
    segsim_check(&board->sim, &board->result);
    return &board->result;
}

static bool find_corner(const char *name, segsim_corner *corner)
{
    static const char *const names[] = {
        [SEGSIM_TYPICAL] = "typical", [SEGSIM_SLOW] = "slow", [SEGSIM_FAST] = "fast"};
    for (*corner = 0; *corner < sizeof names / sizeof *names; ++*corner)
        if (strcmp(name, names[*corner]) == 0)
            return true;
    return false;
}

static const char *set_up(segsim *sim, segsim_config config, const char *board_name,
                          const char *corner)
{
    segsim_board board;
    if (config.chip == SEGSIM_NO_PART)
        return "Chip must be one of those that `segsim chips` lists";
    if (!find_corner(corner, &config.corner))
        return "Corner must be \"slow\", \"typical\" or \"fast\"";
    const char *wrong = segsim_board_builtin(&board, config.chip, board_name);
    config.board = &board;
    return wrong ? wrong : segsim_init(sim, &config);
}

void *segsim_dpi_open(const char *chip, const char *board, const char *corner, double vdd_volts,
                      double host_volts, double pullup_ohms, double capacitance_pf, dpi_bit strict,
                      const char **problem)
{
    segsim_config config = {
        .chip = segsim_find_part(chip),
        .vdd_volts = vdd_volts,
        .host_volts = host_volts,
        .pullup_ohms = pullup_ohms != 0 ? pullup_ohms : SEGSIM_NO_PULLUP,
        .capacitance_pf = capacitance_pf,
        .strict = strict,
    };
    instance *made = calloc(1, sizeof *made);
    const char *wrong = made ? set_up(&made->sim, config, board, corner) : "out of memory";
    *problem = wrong ? wrong : "";
    if (!wrong)
        return made;
    free(made);
    return NULL;
}

void segsim_dpi_close(void *handle)
{
    free(handle);
}

void segsim_dpi_wait_until(void *handle, long long time_ps)
{
    segsim_wait_until(sim_of(handle), time_ps);
}

void segsim_dpi_drive(void *handle, int driven, int levels)
{
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    for (int line = 0; line < SEGSIM_BUS_PINS; line++) {
        segsim_drive_mode level = levels >> line & 1 ? SEGSIM_HIGH : SEGSIM_LOW;
        modes[line] = driven >> line & 1 ? level : SEGSIM_RELEASE;
    }
    segsim_drive_all(sim_of(handle), modes);

    instance *board = handle;
    unsigned low = (unsigned)(driven & ~levels);
    if (segsim_now(&board->sim) > 0)
        board->have_risen |= board->were_low & ~low;
    board->were_low = low;
}

void segsim_dpi_pins(void *handle, dpi_bit *clk, dpi_bit *dio, uint32_t *grids, uint32_t *segments)
{
    uint32_t levels = segsim_pins(sim_of(handle));
    *clk = levels >> SEGSIM_CLK & 1;
    *dio = levels >> SEGSIM_DIO & 1;
    *grids = levels >> SEGSIM_GR1 & 0xF;
    *segments = levels >> SEGSIM_SG1 & ((1U << SEGSIM_SEGMENTS) - 1);
}

int segsim_dpi_grids(void *handle)
{
    segsim *sim = sim_of(handle);
    uint64_t levels = segsim_wide_pins(sim);
    int grids = 0;
    for (int grid = 1; grid <= SEGSIM_MAX_GRIDS; grid++) {
        int pin = segsim_grid_pin(segsim_part_of(sim), grid);
        if (pin >= 0 && levels >> pin & 1)
            grids |= 1 << (grid - 1);
    }
    return grids;
}

long long segsim_dpi_next_change(void *handle)
{
    segsim_ps next_ps = segsim_next_change(sim_of(handle));
    return next_ps <= SEGSIM_TIME_MAX ? next_ps : -1;
}

dpi_bit segsim_dpi_move_key(void *handle, int row, int column, dpi_bit down)
{
    if (row < 1 || row > SEGSIM_KEY_ROWS || column < 1 || column > SEGSIM_KEY_COLUMNS)
        return false;
    return (down ? segsim_press : segsim_release)(sim_of(handle), SEGSIM_KEY(row, column));
}

const char *segsim_dpi_text(void *handle)
{
    instance *board = handle;
    return segsim_text(&board->sim, board->result.text);
}

int segsim_dpi_breaches(void *handle, const char *rule)
{
    segsim_rule found = segsim_find_rule(rule);
    if (found == SEGSIM_RULE_COUNT)
        return -1;
    const segsim_finding *finding = segsim_found(judge(handle), found);
    uint64_t count = finding ? finding->count : 0;
    return count < INT_MAX ? (int)count : INT_MAX;
}

static void print_finding(const segsim_finding *finding)
{
    const segsim_rule_info *rule = segsim_rule_about(finding->rule);
    printf("%s: %s [%s]\n", segsim_severity_name(rule->severity), finding->message, rule->name);
    printf("  first at %" PRId64 ".%06" PRId64 " ms%s%s", finding->first_ps / SEGSIM_MS(1),
           finding->first_ps % SEGSIM_MS(1) / SEGSIM_NS(1), *finding->where ? ", " : "",
           finding->where);
    if (finding->count > 1)
        printf("; %" PRIu64 " times in all", finding->count);
    printf("\n  hint: %s\n", finding->hint);
}

/* Verilator has no Z, so a released pad that is taken for a level looks like a low. */
static void explain_dead_lines(const instance *board)
{
    segsim_part part = segsim_part_of(&board->sim);
    bool is_silent = board->result.frame_count == 0;
    for (int line = 0; line < segsim_info(part)->bus_pins; line++) {
        bool is_low = board->were_low >> line & 1;
        if (board->have_risen >> line & 1 || !(is_low || is_silent))
            continue;
        printf("note: %s %s\n", segsim_pin_name(part, line),
               is_low ? "went low and stayed so" : "was never driven low");
        printf("  hint: for an inout pad, connect the level and the enable that drive it, and not "
               "the pad; see \"Pads that are inout\" in docs/fpga.md\n");
        return;
    }
    if (is_silent)
        printf("note: no frame came, though every line moved\n"
               "  hint: check Chip, that no two lines are swapped, and the length of the run\n");
}

dpi_bit segsim_dpi_check(void *handle, const char *name)
{
    const segsim_result *result = judge(handle);
    for (int n = 0; n < result->finding_count; n++)
        print_finding(&result->findings[n]);
    if (!result->ok)
        explain_dead_lines(handle);
    printf("%s: %s: %s saw %" PRIu64 " frame%s and shows \"%s\"\n", name,
           result->ok ? "pass" : "FAIL", segsim_info(segsim_part_of(sim_of(handle)))->label,
           result->frame_count, result->frame_count == 1 ? "" : "s", result->text);
    /* The caller may well abort next. */
    fflush(stdout);
    return result->ok;
}
