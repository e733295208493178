#include "run/waveforms.h"

#include <errno.h>
#include <string.h>

#include "run/vcd_merge.h"

bool waveforms_check_length(segsim_ps length_ps, problem *why)
{
    return length_ps <= LONGEST_VCD_PS ||
           fail(why, "--vcd holds every scan pin, and is limited to an hour of simulated time");
}

static void saw_change(void *context, segsim *sim)
{
    const struct chip_waveform *wave = context;
    if (wave->writer)
        vcd_writer_change(wave->writer, segsim_now(sim), segsim_wide_pins(sim));
}

static bool refuse_scratch(problem *why)
{
    return fail(why, "--vcd: a temporary file cannot be written: %s", strerror(errno));
}

bool waveforms_open(waveforms *waves, const char *path, const run_chips *chips,
                    segsim *const sims[], segsim_ps sample_period_ps, problem *why)
{
    *waves = (waveforms){.chips = chips};
    if (!output_open(&waves->file, path, OUTPUT_VCD, why))
        return false;
    for (int n = 0; n < chips->count; n++) {
        struct chip_waveform *wave = &waves->items[n];
        wave->observer =
            (segsim_observer){.change = saw_change, .scan_pins = true, .context = wave};
        wave->sim = sims[n];
        if (chips->items[n].name[0] && !(wave->scratch = tmpfile()))
            return refuse_scratch(why);
        wave->writer = vcd_writer_open(wave->scratch ? wave->scratch : waves->file.stream,
                                       chips->items[n].config.chip, sample_period_ps);
        if (!wave->writer)
            return fail(why, "out of memory");
        saw_change(wave, wave->sim);
    }
    return true;
}

static void end_chip(struct chip_waveform *wave)
{
    /* On an open-drain bus, the last STOP may still be rising. */
    segsim_ps latest_ps = segsim_now(wave->sim) + SEGSIM_MS(10);
    for (segsim_ps next_ps; (next_ps = segsim_next_bus_change(wave->sim)) < latest_ps;)
        segsim_wait_until(wave->sim, next_ps + SEGSIM_US(1));
    vcd_writer_close(wave->writer, segsim_now(wave->sim));
    wave->writer = NULL;
}

bool waveforms_close(waveforms *waves, problem *why)
{
    vcd_part parts[MOST_CHIPS];
    int count = 0;
    if (!waves->file.stream)
        return true;
    for (int n = 0; n < waves->chips->count; n++) {
        end_chip(&waves->items[n]);
        if (waves->items[n].scratch)
            parts[count++] = (vcd_part){waves->items[n].scratch, waves->chips->items[n].name};
    }
    bool written = (!count || vcd_merge(waves->file.stream, parts, count) || refuse_scratch(why)) &&
                   output_commit(&waves->file, why);
    waveforms_discard(waves);
    return written;
}

void waveforms_discard(waveforms *waves)
{
    for (struct chip_waveform *wave = waves->items; wave < waves->items + MOST_CHIPS; wave++) {
        vcd_writer_close(wave->writer, 0);
        if (wave->scratch)
            fclose(wave->scratch);
        wave->writer = NULL;
        wave->scratch = NULL;
    }
    output_discard(&waves->file);
}
