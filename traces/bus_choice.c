/*
 * A name that only one channel has is believed whatever the traffic, since a driver with its pins
 * crossed must not pass. Otherwise the model tries each wiring that the names allow.
 */
#include "traces/bus_choice.h"

enum { CANDIDATES = 16, FEW_PROBES = 8 };

typedef struct candidate {
    wiring pins;
    traffic_score score;
    int rank; /* of its names together */
} candidate;

typedef struct wiring_search {
    const lookahead *ahead;
    segsim_part part;
    int bus_pins;
    uint32_t allowed[SEGSIM_BUS_PINS];
    candidate best[CANDIDATES + 1]; /* in order */
    int count;
} wiring_search;

static bool is_single(uint32_t probes)
{
    return probes && !(probes & (probes - 1));
}

static traffic_score try_wiring(const lookahead *ahead, segsim_part part, wiring pins)
{
    return traffic_score_of(part, pins, ahead->options->glitch_ps, ahead->samples, ahead->count);
}

static int64_t merit(const candidate *entry)
{
    return entry->score.data_frames - entry->score.nonsense;
}

static bool is_better(const candidate *one, const candidate *other)
{
    if (one->score.grade != other->score.grade)
        return one->score.grade > other->score.grade;
    return one->rank != other->rank ? one->rank > other->rank : merit(one) > merit(other);
}

static void add_candidate(wiring_search *search, wiring pins)
{
    candidate entry = {pins, try_wiring(search->ahead, search->part, pins), 0};
    if (entry.score.grade == TRAFFIC_UNFRAMED)
        return;
    for (int pin = 0; pin < search->bus_pins; pin++)
        entry.rank += search->ahead->ranks[pin][pins.probes[pin]];
    int place = search->count;
    for (; place > 0 && is_better(&entry, &search->best[place - 1]); place--)
        search->best[place] = search->best[place - 1];
    search->best[place] = entry;
    search->count += search->count < CANDIDATES;
}

/*
 * Whether the clocks between the edges of `gate` come in bytes, more or less. The gate is STB, or
 * on two wires DIO while CLK is high. This spares the model most of the thousands of wirings.
 */
static bool may_carry_bytes(const wiring_search *search, int clk, int gate)
{
    enum { PATIENCE = 16 };
    const lookahead *ahead = search->ahead;
    bool two_wire = search->bus_pins < SEGSIM_BUS_PINS;
    bool has_ack = segsim_info(search->part)->has_ack;
    size_t clocks = 0, whole = 0, ragged = 0;

    for (size_t n = 1; n < ahead->count && ragged < whole + PATIENCE; n++) {
        uint32_t before = ahead->samples[n - 1].levels, after = ahead->samples[n].levels;
        clocks += (after & ~before) >> clk & 1;
        if (!((before ^ after) >> gate & 1) || (two_wire && !((before & after) >> clk & 1)))
            continue;
        /* The last ACK may be left out, and one clock may follow. */
        bool in_bytes = clocks >= 8 && (has_ack ? (clocks + 1) % 9 <= 2 : clocks % 8 <= 1);
        bool was_frame = two_wire || after >> gate & 1;
        whole += was_frame && in_bytes;
        ragged += was_frame && !in_bytes && clocks > 1;
        clocks = 0;
    }
    return whole && ragged <= 2 + whole / 2;
}

static void add_candidates_with_clock(wiring_search *search, int clk)
{
    uint32_t others = ~(UINT32_C(1) << clk), lines = search->allowed[SEGSIM_DIO] & others;
    bool two_wire = search->bus_pins < SEGSIM_BUS_PINS;
    for (uint32_t gates = two_wire ? lines : search->allowed[SEGSIM_STB] & others; gates;
         gates &= gates - 1) {
        int gate = __builtin_ctz(gates);
        /* Glitches add clocks, and only the model's run has the filter. */
        bool rough = search->ahead->options->glitch_ps &&
                     __builtin_popcount(search->ahead->active) <= FEW_PROBES;
        if (!rough && !may_carry_bytes(search, clk, gate))
            continue;
        uint32_t data = two_wire ? UINT32_C(1) << gate : lines & ~(UINT32_C(1) << gate);
        for (; data; data &= data - 1)
            add_candidate(search, (wiring){{clk, __builtin_ctz(data), gate}});
    }
}

/* The probe of a set whose name suits a pin best. `*alone` is cleared if another is as good. */
static int best_named(const lookahead *ahead, int pin, uint32_t probes, bool *alone)
{
    int best = __builtin_ctz(probes), equals = 0;
    for (; probes; probes &= probes - 1) {
        int index = __builtin_ctz(probes);
        if (ahead->ranks[pin][index] > ahead->ranks[pin][best]) {
            best = index;
            equals = 0;
        }
        equals += ahead->ranks[pin][index] == ahead->ranks[pin][best];
    }
    *alone &= equals == 1;
    return best;
}

/* Leaves out probes that never change, and all but one of those that are the same. */
static uint32_t distinct_and_active(const lookahead *ahead, int pin, uint32_t probes)
{
    uint32_t kept = 0;
    bool unused = true;
    for (probes &= ahead->active; probes; probes &= ~ahead->twins[__builtin_ctz(probes)])
        kept |= UINT32_C(1) << best_named(ahead, pin, probes & ahead->twins[__builtin_ctz(probes)],
                                          &unused);
    return kept;
}

/* Whether `other` might just as well be the bus that the user means. */
static bool is_rival(const wiring_search *search, const candidate *best, const candidate *other)
{
    const int *ours = best->pins.probes, *theirs = other->pins.probes;
    bool same_clock = ours[SEGSIM_CLK] == theirs[SEGSIM_CLK];
    bool same_data = ours[SEGSIM_DIO] == theirs[SEGSIM_DIO];
    bool same_frames =
        same_clock &&
        (search->bus_pins == SEGSIM_BUS_PINS ? ours[SEGSIM_STB] == theirs[SEGSIM_STB] : same_data);
    if (other->rank < best->rank)
        return false;
    /* A second bus that makes less sense may be the one with the fault. */
    if (other->score.grade < best->score.grade)
        return !same_clock && !same_data && other->score.data_frames > 1;
    return best->score.grade == TRAFFIC_FRAMED
               ? !same_frames || 2 * other->score.data_frames > best->score.data_frames
               : 2 * merit(other) > merit(best) || (!same_frames && other->score.data_frames > 1);
}

static bus_choice choose_by_activity(const lookahead *ahead, segsim_part part,
                                     const uint32_t *allowed)
{
    wiring_search search = {ahead, part, .bus_pins = segsim_info(part)->bus_pins};
    for (int pin = 0; pin < SEGSIM_BUS_PINS; pin++)
        search.allowed[pin] =
            distinct_and_active(ahead, pin, allowed[pin] & (~ahead->periodic | ahead->asked[pin]));

    for (uint32_t clocks = search.allowed[SEGSIM_CLK]; clocks; clocks &= clocks - 1)
        add_candidates_with_clock(&search, __builtin_ctz(clocks));
    if (!search.count)
        return (bus_choice){.basis = CHOICE_NONE};
    for (int i = 1; i < search.count; i++)
        if (is_rival(&search, &search.best[0], &search.best[i]))
            return (bus_choice){CHOICE_TIED, search.best[0].pins, search.best[i].pins,
                                search.best[0].score};
    return (bus_choice){CHOICE_BY_ACTIVITY, search.best[0].pins, .score = search.best[0].score};
}

/* Takes the best name for each pin, where there is a best. */
static bus_choice choose_by_name(const lookahead *ahead, segsim_part part, const uint32_t *named)
{
    bus_choice result = {.basis = CHOICE_BY_NAME};
    bool alone = true;
    for (int pin = 0; pin < segsim_info(part)->bus_pins; pin++) {
        uint32_t probes = named[pin], active = distinct_and_active(ahead, pin, probes);
        /* A probe that was dropped for being busy might have been the one. */
        if (!probes || (probes & ~ahead->source->watched & ~ahead->source->faulty))
            return (bus_choice){.basis = CHOICE_NONE};
        if (!is_single(probes))
            result.basis = CHOICE_GUESSED;
        result.pins.probes[pin] = best_named(ahead, pin, active ? active : probes, &alone);
    }
    if (!alone ||
        __builtin_popcount(wiring_probes(result.pins, part)) < segsim_info(part)->bus_pins)
        return (bus_choice){.basis = CHOICE_NONE};
    result.score = try_wiring(ahead, part, result.pins);
    return result;
}

/* "sys_clk" may be some other clock. */
static bool is_surely_named(const lookahead *ahead, int pin, uint32_t named)
{
    bool unused = true;
    return named && (ahead->asked[pin] ||
                     ahead->ranks[pin][best_named(ahead, pin, named, &unused)] > NAME_WITHIN);
}

bus_choice bus_choose(const lookahead *ahead, segsim_part part)
{
    int bus_pins = segsim_info(part)->bus_pins;
    uint32_t named[SEGSIM_BUS_PINS] = {0}, allowed[SEGSIM_BUS_PINS] = {0}, claimed = 0;
    for (int pin = 0; pin < bus_pins; pin++) {
        /* An analogue channel often has the name of its logic one. */
        uint32_t all = lookahead_named(ahead, (segsim_pin)pin),
                 sound = all & ~ahead->source->faulty;
        named[pin] = sound ? sound : all;
        if (is_single(named[pin]) && is_surely_named(ahead, pin, named[pin]))
            claimed |= named[pin];
    }
    bus_choice by_name = choose_by_name(ahead, part, named);
    bool sure = by_name.basis == CHOICE_BY_NAME;
    bool borne_out =
        by_name.score.grade > TRAFFIC_UNFRAMED && !(ahead->periodic & named[SEGSIM_CLK]);
    if (sure && (borne_out || __builtin_popcount(claimed) == bus_pins))
        return by_name;

    for (int pin = 0; pin < bus_pins; pin++)
        allowed[pin] = named[pin] ? named[pin] : ~claimed;
    bus_choice result = choose_by_activity(ahead, part, allowed);
    if (result.basis != CHOICE_NONE)
        return result;

    for (int pin = 0; pin < bus_pins; pin++)
        allowed[pin] = is_surely_named(ahead, pin, named[pin]) ? named[pin] : ~claimed;
    result = choose_by_activity(ahead, part, allowed);
    return result.basis != CHOICE_NONE ? result : by_name;
}

bus_choice bus_choose_ignoring_names(const lookahead *ahead, segsim_part part)
{
    return choose_by_activity(ahead, part, (uint32_t[]){UINT32_MAX, UINT32_MAX, UINT32_MAX});
}
