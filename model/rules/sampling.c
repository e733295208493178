#include "model/rules/sampling.h"

static const segsim_rule byte_errors[SEGSIM_BYTE_ERRORS] = {
    SEGSIM_PARTIAL_BYTE, SEGSIM_INVALID_COMMAND, SEGSIM_TEST_MODE};

/* A spike is a brief pulse, and may cut another from the pulse that it splits. */
enum { SPIKE_SIGNS = 2 };

/* The most frames that pins make as they are set up. */
enum { SET_UP_FRAMES = 2 };

enum { TOO_MANY_FOR_CHANCE = 4 };

static segsim_ps period_ps(const segsim *sim)
{
    return sim->checker.timing.sample_period_ps;
}

static segsim_ps least_pulse_ps(const segsim *sim)
{
    return sim->chip.part->limits_ps[SEGSIM_CLK_PULSE_WIDTH];
}

static bool can_miss_legal_pulses(const segsim *sim)
{
    return period_ps(sim) > least_pulse_ps(sim);
}

/* On two wires there may be no limit. No MCU makes such a pulse shorter than ET6226 allows. */
static bool can_miss_boundaries(const segsim *sim)
{
    return period_ps(sim) >
           later(sim->chip.part->limits_ps[SEGSIM_STB_PULSE_WIDTH], SEGSIM_NS(100));
}

void segsim_byte_error(segsim *sim, segsim_rule rule, struct segsim_place place, int clocks,
                       int detail)
{
    struct segsim_breach *breach = &sim->checker.breaches[rule];
    for (int n = 0; period_ps(sim) && n < SEGSIM_BYTE_ERRORS; n++)
        if (byte_errors[n] == rule)
            breach = &sim->checker.sampling.pending[n];
    segsim_breach_add(breach, &(struct segsim_breach){1, place, clocks,
                                                      rule == SEGSIM_PARTIAL_BYTE ? BYTE_CLOCKS : 0,
                                                      detail});
}

void segsim_sampling_brief_pulse(segsim *sim, uint32_t lines, segsim_ps width_ps)
{
    const struct segsim_bus *bus = &sim->chip.bus;
    /* A pulse that is surely too short is an error itself. Runts are normal around an ACK. */
    bool clk = lines & BIT(SEGSIM_CLK) && width_ps + period_ps(sim) > least_pulse_ps(sim);
    bool dio = lines & BIT(SEGSIM_DIO) && can_miss_legal_pulses(sim) && bus->open &&
               (has_stb(sim->chip.part) || (bus->bit > 0 && bus->bit < BYTE_CLOCKS));
    sim->checker.sampling.signs += clk || dio;
    if (lines & BIT(SEGSIM_STB) && !bus->open && sim->checker.frame_count)
        sim->checker.sampling.may_be_joined = true;
}

/* A STOP and a START between two samples leave a clock with DIO low, and an odd high time. */
void segsim_sampling_clock_falls(segsim *sim)
{
    struct segsim_sampling *sampling = &sim->checker.sampling;
    const struct segsim_bus *bus = &sim->chip.bus;
    segsim_ps high_ps = sim->chip.now_ps - sim->checker.timing.rise_ps;

    if (bus->open && bus->frame.count && bus->bit == 1 && !(bus->levels & BIT(SEGSIM_DIO)))
        sampling->boundary_signs += can_miss_boundaries(sim) && high_ps != sampling->high_ps;
    if (bus->bit == BYTE_CLOCKS - 1)
        sampling->high_ps = high_ps;
}

void segsim_sampling_saw_command_as_data(segsim *sim)
{
    sim->checker.sampling.may_be_joined = true;
}

void segsim_sampling_saw_no_start(segsim *sim)
{
    sim->checker.sampling.boundary_signs +=
        sim->checker.framing.outside.began_high && can_miss_boundaries(sim);
}

/* `to` is NULL for the errors to stand. */
static void move_errors(segsim *sim, struct segsim_breach *from, struct segsim_breach *to)
{
    for (int n = 0; n < SEGSIM_BYTE_ERRORS; n++) {
        if (from[n].count)
            segsim_breach_add(to ? &to[n] : &sim->checker.breaches[byte_errors[n]], &from[n]);
        from[n].count = 0;
    }
}

static void distrust(segsim *sim)
{
    sim->checker.sampling.untrusted++;
    sim->checker.sampling.period_ps = period_ps(sim);
}

/* Ends a frame, or the clocks between two. */
static void close_stretch(segsim *sim, bool whole)
{
    struct segsim_sampling *sampling = &sim->checker.sampling;
    bool doubtful = sampling->signs || (sampling->boundary_signs && !whole);

    move_errors(sim, sampling->pending, doubtful ? sampling->doubted : NULL);
    bool odd = sampling->odd && (sampling->signs || sampling->boundary_signs);
    sampling->any_signs |= sampling->signs || odd;
    sampling->odd_frames += odd && whole;
    if (doubtful && !whole)
        distrust(sim);
    sampling->signs = sampling->boundary_signs = 0;
    sampling->odd = false;
}

/*
 * A key read may rightly stop inside a byte, but beside brief pulses that is more likely a missed
 * one. And where the STOP needs no clock, a frame that has lost one looks like any other.
 */
static bool count_proves_whole(const segsim *sim)
{
    if (may_stop_early(sim->chip.part))
        return !can_miss_legal_pulses(sim);
    return sim->chip.bus.last_bit == closing_clocks(sim->chip.part);
}

void segsim_sampling_frame_ended(segsim *sim, bool whole)
{
    struct segsim_sampling *sampling = &sim->checker.sampling;
    const struct segsim_bus *bus = &sim->chip.bus;
    if (!period_ps(sim))
        return;

    if (bus->last_frame.count) {
        /* Missed pulses make too few clocks. One too many, beside a lone spike, is that spike. */
        if (bus->last_bit == closing_clocks(sim->chip.part) + 1 && sampling->signs <= SPIKE_SIGNS)
            sampling->signs = 0;
        whole &= !sampling->signs || count_proves_whole(sim);
        sampling->trusted += whole || !sampling->signs;
    } else {
        sampling->byteless += has_stb(sim->chip.part) || bus->last_bit;
        if (!sampling->signs && can_miss_legal_pulses(sim))
            move_errors(sim, sampling->pending, sampling->stubs);
        /* Once the pins are set up, a frame with no byte may be all that is left of a real one. */
        if (sampling->signs)
            whole &=
                !sim->checker.frame_count && sim->checker.framing.frames_begun <= SET_UP_FRAMES;
    }
    close_stretch(sim, whole);
}

void segsim_sampling_outside_ended(segsim *sim, bool harmless)
{
    /* On two wires, data outside a frame may be a frame whose START fell between samples. */
    const struct segsim_framing *framing = &sim->checker.framing;
    bool may_be_frame = !has_stb(sim->chip.part) && can_miss_legal_pulses(sim) &&
                        framing->in_step && framing->outside.changes >= 2;
    close_stretch(sim, harmless && !may_be_frame);
}

/*
 * Of the frames that have missed pulses, about one in eight has a right number of clocks by chance.
 * So a few whole frames prove nothing, if they make no sense, if a byte could pass in a sample or
 * two, or if the rest have no bytes.
 */
static bool may_be_whole_by_chance(const segsim *sim)
{
    const struct segsim_sampling *sampling = &sim->checker.sampling;
    /* On two wires a missed STOP also joins frames, which then have bytes to spare. */
    bool few_odd = sampling->odd_frames && sampling->odd_frames < TOO_MANY_FOR_CHANCE;
    bool few = sampling->trusted < TOO_MANY_FOR_CHANCE;
    bool very_coarse = period_ps(sim) > BYTE_CLOCKS * least_pulse_ps(sim);
    return (few_odd && !has_stb(sim->chip.part)) ||
           (few && (very_coarse || !sim->checker.understood)) ||
           sampling->byteless > sampling->trusted + SET_UP_FRAMES;
}

bool segsim_sampling_end(segsim *sim)
{
    struct segsim_sampling *sampling = &sim->checker.sampling;
    const struct segsim_timing *timing = &sim->checker.timing;

    close_stretch(sim, !sampling->pending[0].count);
    if ((sampling->any_signs && can_miss_legal_pulses(sim) && may_be_whole_by_chance(sim)) ||
        (sampling->may_be_joined && has_stb(sim->chip.part) && can_miss_boundaries(sim)))
        distrust(sim);

    /*
     * An even clock with no stated rate is more likely to be exact, and drawn on a coarse grid. And
     * an estimate of the period may since have shortened.
     */
    if ((timing->period_estimated && !timing->uneven) || 2 * period_ps(sim) <= sampling->period_ps)
        sampling->untrusted = 0;
    if (sampling->untrusted <= sampling->trusted)
        move_errors(sim, sampling->stubs, NULL);
    if (!sampling->untrusted)
        move_errors(sim, sampling->doubted, NULL);
    return !sampling->untrusted;
}

/* The next of 1, 2, 5, 10, ... MHz. */
double segsim_round_hertz(segsim_ps longest_period_ps)
{
    double hertz = 1e6;
    for (int step = 0; hertz * (double)longest_period_ps < 1e12; step++)
        hertz *= step % 3 == 1 ? 2.5 : 2;
    return hertz;
}

double segsim_sampling_needed_hertz(const segsim *sim)
{
    return segsim_round_hertz(earlier(period_ps(sim), least_pulse_ps(sim)) / 2);
}
