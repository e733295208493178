#include "rtl_cosim/lockstep/waves.h"

#include <inttypes.h>

const char *signal_name(const part_spec *spec, int signal, char text[SIGNAL_NAME_SIZE])
{
    const char *const bus_names[] = {spec->clock_name, spec->data_name, "STB"};
    if (signal < SEGSIM_BUS_PINS)
        return bus_names[signal];
    if (signal == DIO_PULL)
        return "DIO_PULL";

    int segment = signal - SEGSIM_SG1 + 1;
    if (segment == 8 && spec->has_dp_kp)
        return "DP_KP";

    int shared_grid = spec->grid_pins + 1 + (14 - segment);
    if (signal < SEGSIM_SG1)
        snprintf(text, SIGNAL_NAME_SIZE, "%s%d", spec->grid_name, signal - SEGSIM_GR1 + 1);
    else if (signal >= SEGSIM_GR8)
        snprintf(text, SIGNAL_NAME_SIZE, "%s%d", spec->grid_name, signal - SEGSIM_GR8 + 8);
    else if (signal >= SEGSIM_K1)
        snprintf(text, SIGNAL_NAME_SIZE, "K%d", signal - SEGSIM_K1 + 1);
    else if (spec->segment_letters)
        snprintf(text, SIGNAL_NAME_SIZE, "%c", spec->segment_letters[segment - 1]);
    else if (shared_grid <= spec->max_grids)
        snprintf(text, SIGNAL_NAME_SIZE, "SG%d_%s%d", segment, spec->grid_name, shared_grid);
    else
        snprintf(text, SIGNAL_NAME_SIZE, "SG%d", segment);
    return text;
}

/* The signals that the part has. */
static uint64_t signals_of(const part_spec *spec)
{
    return part_spec_pins(spec) | UINT64_C(1) << DIO_PULL;
}

void waves_record(waves *kept, segsim_ps time_ps, uint64_t model, uint64_t verilog)
{
    const uint64_t *last = kept->ring[(kept->count - 1) % WAVES_KEPT].signals;
    if (kept->count == 0 || last[MODEL] != model || last[REFERENCE] != verilog)
        kept->ring[kept->count++ % WAVES_KEPT] = (struct waves_change){time_ps, {model, verilog}};
}

static char code(int side, int signal)
{
    _Static_assert('!' + SIDES * SIGNAL_COUNT - 1 <= '~', "a code is one printable character");
    return (char)('!' + side * SIGNAL_COUNT + signal);
}

static void write_header(const part_spec *spec, FILE *out)
{
    char name[SIGNAL_NAME_SIZE];
    fputs("$version segsim cosim $end\n$timescale 1 ps $end\n", out);
    for (int side = 0; side < SIDES; side++) {
        fprintf(out, "$scope module %s $end\n", side == MODEL ? "model" : "verilog");
        for (int signal = 0; signal < SIGNAL_COUNT; signal++)
            if (signals_of(spec) >> signal & 1)
                fprintf(out, "$var wire 1 %c %s $end\n", code(side, signal),
                        signal_name(spec, signal, name));
        fputs("$upscope $end\n", out);
    }
    fputs("$enddefinitions $end\n", out);
}

void waves_write(const waves *kept, const part_spec *spec, segsim_ps end_ps, FILE *out)
{
    uint64_t signals = signals_of(spec);
    write_header(spec, out);

    const struct waves_change *before = NULL;
    for (uint64_t n = kept->count > WAVES_KEPT ? kept->count - WAVES_KEPT : 0; n < kept->count;
         n++) {
        const struct waves_change *change = &kept->ring[n % WAVES_KEPT];
        if (!before || change->time_ps != before->time_ps)
            fprintf(out, "#%" PRId64 "\n", change->time_ps);
        for (int side = 0; side < SIDES; side++) {
            uint64_t levels = change->signals[side];
            uint64_t moved = before ? levels ^ before->signals[side] : UINT64_MAX;
            for (int signal = 0; signal < SIGNAL_COUNT; signal++)
                if ((moved & signals) >> signal & 1)
                    fprintf(out, "%d%c\n", (int)(levels >> signal & 1), code(side, signal));
        }
        before = change;
    }
    /* A viewer shows a change only if some time follows it. */
    fprintf(out, "#%" PRId64 "\n", end_ps + SEGSIM_US(1));
}
