#include "run/observers.h"

#include <stdlib.h>

#include "support/digest.h"

static void saw_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    observers *all = context;
    for (uint32_t n = 0; n < frame->count && n < SEGSIM_FRAME_BYTES; n++)
        all->digest = digest_number(all->digest, frame->bytes[n] | (n ? 0 : frame->count << 8));
    for (int n = 0; n < all->count; n++)
        if (all->items[n]->frame)
            all->items[n]->frame(all->items[n]->context, sim, frame);
}

static void saw_change(void *context, segsim *sim)
{
    const observers *all = context;
    for (int n = 0; n < all->count; n++)
        if (all->items[n]->change)
            all->items[n]->change(all->items[n]->context, sim);
}

void observers_attach(observers *all, segsim *sim)
{
    *all = (observers){.fan_out = {.frame = saw_frame, .context = all}, .digest = DIGEST_START};
    segsim_observe(sim, &all->fan_out);
}

void observers_add(observers *all, const segsim_observer *observer)
{
    if (all->count == MOST_OBSERVERS)
        abort();
    all->items[all->count++] = observer;
    all->fan_out.scan_pins |= observer->scan_pins;
    if (observer->change)
        all->fan_out.change = saw_change;
}
