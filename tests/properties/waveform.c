#include "waveform.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int pick(uint64_t *seed, int count)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((*seed >> 33) % (uint64_t)count);
}

void waveform_add(struct waveform *wave, struct event event)
{
    if (wave->count == MOST_EVENTS)
        abort();
    int at = wave->count++;
    for (; at > 0 && wave->events[at - 1].time_ps > event.time_ps; at--)
        wave->events[at] = wave->events[at - 1];
    wave->events[at] = event;
}

void waveform_remove(struct waveform *wave, int index)
{
    wave->count--;
    memmove(&wave->events[index], &wave->events[index + 1],
            (size_t)(wave->count - index) * sizeof *wave->events);
}

void waveform_print(const struct waveform *wave)
{
    segsim_ps time_ps = 0;
    for (const struct event *at = wave->events; at < wave->events + wave->count; at++) {
        printf("%lldps ", (long long)(at->time_ps - time_ps));
        if (at->line == HOST_READS)
            printf("? ");
        else
            printf("%c%c ", "cds"[at->line], at -> released ? 'z' : at->high ? '1' : '0');
        time_ps = at->time_ps;
    }
    printf("\n");
}

struct recorder {
    struct waveform *wave;
    uint32_t levels;
};

static void record_change(void *context, segsim *sim)
{
    struct recorder *to = context;
    uint32_t levels = segsim_pins(sim);
    for (int line = 0; line < segsim_info(segsim_part_of(sim))->bus_pins; line++)
        if ((levels ^ to->levels) >> line & 1)
            waveform_add(to->wave,
                         (struct event){segsim_now(sim), line, levels >> line & 1, false});
    to->levels = levels;
}

static void add_to_hash(uint64_t *hash, unsigned value)
{
    *hash = *hash * 1000003 + value + 1;
}

/* A capture has no host, so what was read is what is on the wire. */
static void hash_key_bytes(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)sim;
    for (uint32_t n = frame->sent; n < frame->count && n < SEGSIM_FRAME_BYTES; n++)
        add_to_hash(context, frame->bytes[n]);
}

static void power_on(segsim *sim, const struct waveform *wave, enum wiring wiring)
{
    /* With the resistors that keep every part's currents legal. */
    static segsim_board board;
    segsim_config config = {.chip = wave->spec->part, .board = &board};
    segsim_board_builtin(&board, config.chip, "default");
    board.segment_ma = 10;
    if (wiring != SLOW_WIRES) {
        config.pullup_ohms = 100;
        config.capacitance_pf = 1;
    }
    if (segsim_init(sim, &config) || !segsim_press(sim, wave->keys))
        abort();
}

static void finish(segsim *sim, struct outcome *outcome)
{
    segsim_wait(sim, SEGSIM_MS(1));
    segsim_check(sim, &outcome->result);
}

void waveform_play_sampled(const struct waveform *wave, segsim_ps period_ps,
                           struct outcome *outcome)
{
    segsim sim;
    segsim_observer observer = {.frame = hash_key_bytes, .context = &outcome->reads};
    uint32_t levels = (1U << SEGSIM_BUS_PINS) - 1;
    segsim_ps sample_ps = 0;

    outcome->reads = 0;
    power_on(&sim, wave, CAPTURE);
    segsim_observe(&sim, &observer);
    segsim_set_sample_period(&sim, period_ps, false);
    for (const struct event *at = wave->events; at < wave->events + wave->count; at++) {
        if (at->time_ps > sample_ps) {
            segsim_replay(&sim, sample_ps, levels);
            sample_ps =
                period_ps ? (at->time_ps + period_ps - 1) / period_ps * period_ps : at->time_ps;
        }
        levels = (levels & ~(1U << at->line)) | (unsigned)at->high << at->line;
    }
    segsim_replay(&sim, sample_ps, levels);
    finish(&sim, outcome);
}

void waveform_play(const struct waveform *wave, enum wiring wiring, struct outcome *outcome,
                   struct waveform *recording)
{
    if (wiring == CAPTURE) {
        waveform_play_sampled(wave, 0, outcome);
        return;
    }
    segsim sim;
    struct recorder recorder = {recording, UINT32_MAX};
    segsim_observer observer = {.change = record_change, .context = &recorder};

    outcome->reads = 0;
    power_on(&sim, wave, wiring);
    if (recording) {
        *recording = (struct waveform){.spec = wave->spec, .keys = wave->keys};
        segsim_observe(&sim, &observer);
    }
    for (const struct event *at = wave->events; at < wave->events + wave->count; at++) {
        segsim_drive_mode high = at->released || wiring != PUSH_PULL ? SEGSIM_RELEASE : SEGSIM_HIGH;
        segsim_wait_until(&sim, at->time_ps);
        if (at->line == HOST_READS)
            add_to_hash(&outcome->reads, segsim_read(&sim, SEGSIM_DIO));
        else
            segsim_drive(&sim, (segsim_pin)at->line, at->high ? high : SEGSIM_LOW);
    }
    finish(&sim, outcome);
}

bool outcomes_agree(const struct outcome *a, const struct outcome *b)
{
    const segsim_state *x = &a->result.state, *y = &b->result.state;
    return a->reads == b->reads && memcmp(x->ram, y->ram, sizeof x->ram) == 0 &&
           x->written == y->written && x->display_on == y->display_on &&
           x->duty_sixteenths == y->duty_sixteenths && x->grids == y->grids &&
           x->address == y->address && x->fixed_address == y->fixed_address &&
           x->read_mode == y->read_mode && x->seven_segment == y->seven_segment &&
           x->asleep == y->asleep;
}
