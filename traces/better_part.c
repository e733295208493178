#include "traces/better_part.h"

/* Such parts take the same bytes from the same wires. */
static bool share_protocol(const segsim_part_info *one, const segsim_part_info *other)
{
    return one->bus_pins == other->bus_pins && one->has_ack == other->has_ack &&
           one->msb_first == other->msb_first;
}

static bool is_often_ragged(const traffic_score *score)
{
    return 4 * score->ragged > score->frames;
}

/* Whether a part with another protocol is worth a try. */
static bool doubts_protocol(const traffic_score *own)
{
    return own->grade < TRAFFIC_CLEAN || is_often_ragged(own);
}

/* Whether a part with the same protocol is. */
static bool doubts_part(const traffic_score *own)
{
    return own->nonsense || own->overflow || own->strange_codes;
}

static bool is_better_protocol(const traffic_score *other, const traffic_score *own)
{
    if (own->grade == TRAFFIC_UNFRAMED)
        return true;
    return other->data_frames > 1 &&
           (2 * own->nonsense >= own->frames || (is_often_ragged(own) && !other->ragged));
}

/*
 * A driver for one part often works on another with the same protocol, so an odd command or an
 * unused bit says little. The traffic must need something that only the other part has.
 */
static bool is_better_sibling(const traffic_score *other, const traffic_score *own)
{
    bool has_the_mode = own->nonsense && own->excess && !other->excess;
    bool has_the_ram = own->overflow && !other->overflow;
    bool has_the_keys = own->strange_codes && !other->strange_codes;
    bool has_the_read = other->replies > own->replies;
    return !other->nonsense && (has_the_mode || has_the_ram || has_the_keys || has_the_read);
}

static bool is_clearly_better(const traffic_score *other, const traffic_score *own, bool siblings)
{
    if (other->grade != TRAFFIC_CLEAN || 8 * other->nonsense > other->frames)
        return false;
    return siblings ? is_better_sibling(other, own) : is_better_protocol(other, own);
}

/* Positive if `one` fits better. The first difference decides. */
static int64_t compare_fit(const traffic_score *one, const traffic_score *other)
{
    const int64_t leads[] = {
        one->frames - other->frames,
        other->ragged - one->ragged,
        other->nonsense - one->nonsense,
        other->overflow - one->overflow,
        other->strange_codes - one->strange_codes,
        other->excess - one->excess,
    };
    for (size_t i = 0; i < sizeof leads / sizeof *leads; i++)
        if (leads[i])
            return leads[i];
    return 0;
}

/* The search for a bus is slow, so it is made for only the first part of each protocol. */
static bus_choice choose_for(const lookahead *ahead, const bus_choice *own, segsim_part part,
                             const bus_choice earlier[SEGSIM_PART_END])
{
    const segsim_part_info *info = segsim_info(part);
    const bus_choice *known = NULL;
    if (own->basis >= CHOICE_GUESSED &&
        info->bus_pins == segsim_info(ahead->options->chip)->bus_pins)
        known = own;
    for (segsim_part other = SEGSIM_NO_PART + 1; other < part && !known; other++)
        if (share_protocol(info, segsim_info(other)))
            known = &earlier[other];
    if (!known)
        return bus_choose(ahead, part);

    bus_choice choice = *known;
    if (choice.basis >= CHOICE_GUESSED)
        choice.score = traffic_score_of(part, choice.pins, ahead->options->glitch_ps,
                                        ahead->samples, ahead->count);
    return choice;
}

segsim_part better_part(const lookahead *ahead, const bus_choice *own)
{
    const segsim_part_info *ours = segsim_info(ahead->options->chip);
    bus_choice choices[SEGSIM_PART_END] = {0};
    segsim_part best = SEGSIM_NO_PART;
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++) {
        const segsim_part_info *theirs = segsim_info(part);
        bool siblings = share_protocol(theirs, ours);
        if (!(siblings ? doubts_part(&own->score) : doubts_protocol(&own->score)))
            continue;
        const bus_choice *other = &choices[part];
        choices[part] = theirs == ours ? *own : choose_for(ahead, own, part, choices);

        /* Another bus on other channels says nothing about ours. */
        bool related = own->basis < CHOICE_GUESSED ||
                       own->pins.probes[SEGSIM_CLK] == other->pins.probes[SEGSIM_CLK];
        if (other->basis < CHOICE_GUESSED || !related ||
            !is_clearly_better(&other->score, &own->score, siblings))
            continue;

        /* Of parts that fit as well, the first with our relative is taken, or else the first. */
        int64_t lead = best ? compare_fit(&other->score, &choices[best].score) : 1;
        if (lead > 0 || (lead == 0 && theirs->relative == ours->relative &&
                         segsim_info(best)->relative != ours->relative))
            best = part;
    }
    return best;
}
