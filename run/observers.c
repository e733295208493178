#include "run/observers.h"

#include <stdlib.h>

/* FNV-1a */
#define DIGEST_BASIS UINT64_C(0xCBF29CE484222325)
#define DIGEST_PRIME UINT64_C(0x100000001B3)

static void saw_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    observers *all = context;
    for (uint32_t n = 0; n < frame->count && n < SEGSIM_FRAME_BYTES; n++)
        all->digest =
            (all->digest ^ (frame->bytes[n] | (n ? 0 : frame->count << 8))) * DIGEST_PRIME;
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
    *all = (observers){.fan_out = {.frame = saw_frame, .context = all}, .digest = DIGEST_BASIS};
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
