/* What the parts of the guest's side share: the channel, and the writing of its log. */
#ifndef SEGSIM_FIRMWARE_LINK_GUEST_LOG_H
#define SEGSIM_FIRMWARE_LINK_GUEST_LOG_H

#include "firmware/link/channel.h"

typedef struct guest_link {
    channel *shared;
    segsim_ps now_ps;
    uint64_t logged;
} guest_link;

extern guest_link segsim_guest_link;

/* Tells segsim that there is a batch to play, and waits if the log is nearly full. */
void segsim_guest_end_batch(void);

/* The guest's copy of the circuit, brought up to the present. */
static inline circuit *current_circuit(void)
{
    circuit *net = &segsim_guest_link.shared->net;
    segsim_circuit_wait_until(net, segsim_guest_link.now_ps);
    return net;
}

/* The next event is filled in where it lies, and then logged. */
static inline channel_event *next_event(channel_event_kind kind, uint64_t site, int first,
                                        int second)
{
    guest_link *link = &segsim_guest_link;
    channel_event *event = &link->shared->events[link->logged % CHANNEL_EVENTS];
    *event = (channel_event){.time_ps = link->now_ps,
                             .site = site,
                             .kind = (uint8_t)kind,
                             .first = (uint8_t)first,
                             .second = (uint8_t)second};
    return event;
}

static inline void log_event(void)
{
    guest_link *link = &segsim_guest_link;
    atomic_store_explicit(&link->shared->logged, ++link->logged, memory_order_release);
    if (link->logged % CHANNEL_BATCH == 0)
        segsim_guest_end_batch();
}

static inline void log_pair(channel_event_kind kind, uint64_t site, int first, int second)
{
    next_event(kind, site, first, second);
    log_event();
}

#endif
