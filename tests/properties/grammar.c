#include "grammar.h"

struct parser {
    const struct bus_spec *spec;
    bool levels[SEGSIM_BUS_PINS];
    bool open, ok;
    int clocks; /* since a frame last began or ended */
    int command;
    bool holding;
    segsim_ps rise_ps, dio_ps;
};

static bool is_read(const struct parser *in)
{
    bool reads = in->spec->has_registers ? in->command == 0x4F : (in->command & 0xC3) == 0x42;
    return in->clocks >= 8 && reads && in->spec->key_bytes;
}

static void clock_rose(struct parser *in, segsim_ps now_ps)
{
    int per_byte = in->spec->has_ack ? 9 : 8;
    in->holding = in->open && !is_read(in) && in->clocks % per_byte < 8;
    in->ok &= !in->holding || now_ps - in->dio_ps >= SEGSIM_NS(in->spec->setup);
    if (in->clocks < 8)
        in->command |= in->levels[SEGSIM_DIO]
                       << (in->spec->msb_first ? 7 - in->clocks : in->clocks);
    in->clocks++;
    in->rise_ps = now_ps;
}

static bool has_whole_bytes(const struct parser *in)
{
    /* With STB high, they are another chip's. */
    if (in->spec->has_stb)
        return in->clocks % 8 == 0;
    /* A STOP may be made twice. */
    if (!in->open)
        return in->clocks <= 1;
    /* With no ACK, the STOP needs no clock of its own. */
    if (!in->spec->has_ack)
        return in->clocks % 8 <= 1;
    /* A key byte needs no ninth clock. */
    return in->clocks == 0 || in->clocks % 9 == 1 || (is_read(in) && in->clocks == 18);
}

static void cross_boundary(struct parser *in, bool opens)
{
    in->ok &= has_whole_bytes(in) &&
              (!(opens && in->open) || (!in->spec->has_ack && in->clocks % 8 == 0));
    in->open = opens;
    in->clocks = in->command = 0;
}

static bool is_late_key_bit(const struct parser *in, const struct event *edge)
{
    return edge->line == SEGSIM_DIO && edge->high && in->open && is_read(in) && in->clocks > 9 &&
           in->clocks < 18;
}

bool is_well_formed(const struct waveform *wave)
{
    struct parser in = {.spec = wave->spec, .levels = {true, true, true}, .ok = true};
    for (const struct event *at = wave->events; at < wave->events + wave->count; at++) {
        if (at->line == HOST_READS || at->high == in.levels[at->line])
            continue;
        in.levels[at->line] = at->high;
        if (at->line == SEGSIM_CLK && at->high)
            clock_rose(&in, at->time_ps);
        if (at->line == SEGSIM_DIO) {
            in.ok &= !in.holding || at->time_ps - in.rise_ps >= SEGSIM_NS(in.spec->hold);
            in.dio_ps = at->time_ps;
        }
        if (is_late_key_bit(&in, at))
            continue;
        if (in.spec->has_stb ? at->line == SEGSIM_STB
                             : at->line == SEGSIM_DIO && in.levels[SEGSIM_CLK])
            cross_boundary(&in, !at->high);
    }
    return in.ok && !in.open && has_whole_bytes(&in);
}
