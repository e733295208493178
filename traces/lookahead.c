#include "traces/lookahead.h"

/* An HDL dump may have thousands of signals called clk. */
enum { PROBES_A_PIN = 10, PROBES_A_NAME = 3, WIDEST_SEARCHED = 32 };

/* More than a frame has, whose clock may be steady too. */
enum { PERIODIC_EDGES = 600 };

/* The index of the probe on this bit, or on an alias of it. -1 if none is free. */
static int place_probe(reader *source, probe bit)
{
    const channel *entries = source->channels.entries;
    for (int i = 0; i < source->probe_count; i++)
        if (entries[source->probes[i].channel].signal == entries[bit.channel].signal &&
            source->probes[i].bit == bit.bit)
            return i;
    if (source->probe_count == PROBES_MAX)
        return -1;
    source->probes[source->probe_count] = bit;
    source->watched |= UINT32_C(1) << source->probe_count;
    return source->probe_count++;
}

static bool refuse_asked(const lookahead *ahead, const char *wanted, problem *why)
{
    const channel_list *list = &ahead->source->channels;
    for (uint32_t i = 0; i < list->count; i++)
        if (list->entries[i].width > 1 && strcasecmp(channel_name(list, i), wanted) == 0)
            return fail_at(why, ahead->source->name, 0,
                           "%s is a vector; name one bit, as in %s[%d]", wanted, wanted,
                           list->entries[i].right);
    char names[900];
    return fail_at(why, ahead->source->name, 0,
                   "no channel is called \"%.*s\"; the channels are %s",
                   SPAN_SHOWN(span_of(wanted)), channels_listed(list, names, sizeof names));
}

static bool place_asked(lookahead *ahead, segsim_pin pin, const char *wanted, problem *why)
{
    reader *source = ahead->source;
    for (name_reading reading = 0; reading < NAME_READINGS && !ahead->asked[pin]; reading++) {
        for (uint32_t i = 0; i < source->channels.count; i++) {
            probe bit;
            if (!channel_answers_to(&source->channels, i, wanted, reading, &bit))
                continue;
            int index = place_probe(source, bit);
            if (index < 0 ||
                __builtin_popcount(ahead->asked[pin] | UINT32_C(1) << index) > PROBES_A_PIN)
                return fail_at(why, source->name, 0,
                               "many signals are called \"%.*s\"; give --pins its scope too, as in "
                               "tb.dut.clk",
                               SPAN_SHOWN(span_of(wanted)));
            ahead->asked[pin] |= UINT32_C(1) << index;
        }
    }
    if (!ahead->asked[pin])
        return refuse_asked(ahead, wanted, why);
    for (segsim_pin other = 0; other < pin; other++)
        if (ahead->asked[other] == ahead->asked[pin] && __builtin_popcount(ahead->asked[pin]) == 1)
            return fail_at(why, source->name, 0, "--pins puts %s and %s on one channel, %.*s",
                           segsim_pin_name(ahead->options->chip, other),
                           segsim_pin_name(ahead->options->chip, pin), SPAN_SHOWN(span_of(wanted)));
    return true;
}

static int count_namesakes(const reader *source, const char *name)
{
    int count = 0;
    for (int i = 0; i < source->probe_count; i++)
        count += strcasecmp(channel_name(&source->channels, source->probes[i].channel), name) == 0;
    return count;
}

static void place_named(lookahead *ahead, segsim_pin pin)
{
    reader *source = ahead->source;
    const channel_list *list = &source->channels;
    for (name_rank rank = NAME_DATASHEET; rank > NAME_UNRELATED; rank--) {
        for (uint32_t i = 0; i < list->count; i++) {
            const char *name = channel_name(list, i);
            if (list->entries[i].width != 1 ||
                name_rank_for(name, ahead->options->chip, pin) != rank ||
                __builtin_popcount(lookahead_named(ahead, pin)) == PROBES_A_PIN ||
                count_namesakes(source, name) > PROBES_A_NAME)
                continue;
            int index = place_probe(source, (probe){i, 0});
            if (index >= 0 && ahead->ranks[pin][index] < rank)
                ahead->ranks[pin][index] = (uint8_t)rank;
        }
    }
}

bool lookahead_place_probes(lookahead *ahead, problem *why)
{
    reader *source = ahead->source;
    const channel_list *list = &source->channels;
    const capture_options *options = ahead->options;
    for (segsim_pin pin = 0; (int)pin < segsim_info(options->chip)->bus_pins; pin++)
        if (options->channels[pin] && !place_asked(ahead, pin, options->channels[pin], why))
            return false;
    for (segsim_pin pin = 0; pin <= SEGSIM_STB; pin++)
        if (!ahead->asked[pin])
            place_named(ahead, pin);

    for (uint32_t i = 0; i < list->count && source->probe_count < PROBES_MAX; i++)
        if (list->entries[i].width == 1)
            place_probe(source, (probe){i, 0});
    for (uint32_t i = 0; i < list->count && source->probe_count < PROBES_MAX; i++)
        for (int bit = 0; bit < list->entries[i].width && list->entries[i].width <= WIDEST_SEARCHED;
             bit++)
            place_probe(source, (probe){i, bit});
    if (source->format->attach)
        source->format->attach(source);
    return true;
}

uint32_t lookahead_named(const lookahead *ahead, segsim_pin pin)
{
    uint32_t named = 0, taken = 0;
    for (int i = 0; i < PROBES_MAX; i++)
        named |= (uint32_t)(ahead->ranks[pin][i] != NAME_UNRELATED) << i;
    for (int other = 0; other < SEGSIM_BUS_PINS; other++)
        taken |= ahead->asked[other];
    return ahead->asked[pin] ? ahead->asked[pin] : named & ~taken & ~ahead->passed_over;
}

void lookahead_tally(lookahead *ahead)
{
    uint32_t watched = ahead->source->watched & ~ahead->passed_over;
    uint32_t first = ahead->count ? ahead->samples[0].levels : 0;
    segsim_ps first_ps[PROBES_MAX] = {0}, last_ps[PROBES_MAX] = {0}, longest_ps[PROBES_MAX] = {0};
    ahead->active = ahead->periodic = 0;
    for (int i = 0; i < PROBES_MAX; i++) {
        ahead->edges[i] = 0;
        ahead->twins[i] = first >> i & 1 ? first : ~first;
    }
    for (size_t n = 1; n < ahead->count; n++) {
        uint32_t changed = (ahead->samples[n].levels ^ ahead->samples[n - 1].levels) & watched;
        ahead->active |= changed;
        for (uint32_t rest = changed; rest; rest &= rest - 1) {
            int i = __builtin_ctz(rest);
            segsim_ps time_ps = ahead->samples[n].time_ps;
            if (ahead->edges[i]++ == 0)
                first_ps[i] = time_ps;
            else if (time_ps - last_ps[i] > longest_ps[i])
                longest_ps[i] = time_ps - last_ps[i];
            last_ps[i] = time_ps;
            ahead->twins[i] &= changed;
        }
    }
    for (int i = 0; i < PROBES_MAX; i++)
        if (ahead->edges[i] >= PERIODIC_EDGES &&
            longest_ps[i] / 3 <= (last_ps[i] - first_ps[i]) / (segsim_ps)ahead->edges[i] / 2)
            ahead->periodic |= UINT32_C(1) << i;

    /* So far a twin has every edge of its probe, and perhaps more. */
    for (int i = 0; i < PROBES_MAX; i++)
        for (int other = 0; other < PROBES_MAX; other++)
            if (ahead->edges[other] != ahead->edges[i])
                ahead->twins[i] &= ~(UINT32_C(1) << other);
}

bool lookahead_drop_busiest(lookahead *ahead, uint32_t spared)
{
    reader *source = ahead->source;
    int busiest = -1;
    for (int i = 0; i < source->probe_count; i++)
        if ((ahead->active & ~spared) >> i & 1 &&
            (busiest < 0 || ahead->edges[i] > ahead->edges[busiest]))
            busiest = i;
    if (busiest < 0 || ahead->edges[busiest] < ahead->count / 8)
        return false;
    source->watched &= ~(ahead->twins[busiest] & ~spared);

    size_t kept = 1;
    for (size_t n = 1; n < ahead->count; n++) {
        sample last = ahead->samples[kept - 1], next = ahead->samples[n];
        if (((last.levels ^ next.levels) | (last.unknown ^ next.unknown)) & source->watched)
            ahead->samples[kept++] = next;
    }
    ahead->count = kept;
    return true;
}
