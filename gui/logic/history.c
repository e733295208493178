#include "gui/logic/history.h"

#include <string.h>

enum { BUS_LEVELS = (1 << SEGSIM_BUS_PINS) - 1 };

static void record(pin_log *pins, segsim_ps time_ps, uint64_t levels)
{
    if (!pins->count || pin_log_at(pins, pins->count - 1)->levels != levels)
        pins->changes[pins->count++ % PIN_LOG_CHANGES] = (pin_change){time_ps, levels};
}

static void on_change(void *context, segsim *sim)
{
    history *past = context;
    uint64_t levels = segsim_wide_pins(sim);
    record(&past->bus, segsim_now(sim), levels & BUS_LEVELS);
    record(&past->scan, segsim_now(sim), levels & ~(uint64_t)BUS_LEVELS);
}

static bool same_frame(const segsim_frame *a, const segsim_frame *b)
{
    size_t kept = a->count < SEGSIM_FRAME_BYTES ? a->count : SEGSIM_FRAME_BYTES;
    return a->count == b->count && a->stray_bits == b->stray_bits && a->ignored == b->ignored &&
           memcmp(a->bytes, b->bytes, kept) == 0;
}

static void on_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)sim;
    history *past = context;
    if (!frame->count && frame->stray_bits < 2)
        return; /* pins being set up */
    past->ended++;
    const history_frame *latest = history_frame_back(past, 0);
    uint64_t repeats = latest && same_frame(&latest->frame, frame) ? latest->repeats + 1 : 0;
    if (!repeats)
        past->frame_count++;
    past->frames[(past->frame_count - 1) % HISTORY_FRAMES] = (history_frame){*frame, repeats};
}

void history_init(history *past, segsim *sim, bool scan_pins)
{
    memset(past, 0, sizeof *past);
    past->observer = (segsim_observer){
        .frame = on_frame, .change = on_change, .scan_pins = scan_pins, .context = past};
    on_change(past, sim);
}

const history_frame *history_frame_back(const history *past, uint64_t back)
{
    if (back >= past->frame_count || back >= HISTORY_FRAMES)
        return NULL;
    return &past->frames[(past->frame_count - 1 - back) % HISTORY_FRAMES];
}

uint64_t pin_log_find(const pin_log *pins, segsim_ps time_ps)
{
    uint64_t oldest = pins->count > PIN_LOG_CHANGES ? pins->count - PIN_LOG_CHANGES : 0;
    uint64_t number = pins->count - 1;
    while (number > oldest && pin_log_at(pins, number)->time_ps > time_ps)
        number--;
    return number;
}
