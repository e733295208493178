#include "model/rules/trust.h"

#include "model/rules/signs.h"

static const segsim_rule byte_errors[SEGSIM_BYTE_ERRORS] = {
    SEGSIM_PARTIAL_BYTE, SEGSIM_INVALID_COMMAND, SEGSIM_TEST_MODE};

enum {
    /* A spike is a brief pulse, and may cut another from the pulse that it splits. */
    SPIKE_PULSES = 2,

    /* The most that pins make as they are set up. */
    SET_UP_FRAMES = 2,

    /* Of frames that have missed pulses, one in eight has the right count. This many will not. */
    TOO_MANY_FOR_CHANCE = 4,
};

void segsim_byte_error(segsim *sim, segsim_rule rule, struct segsim_place place, int clocks,
                       int detail)
{
    struct segsim_breach *breach = &sim->checker.breaches[rule];
    for (int n = 0; sample_period_ps(sim) && n < SEGSIM_BYTE_ERRORS; n++)
        if (byte_errors[n] == rule)
            breach = &sim->checker.trust.pending[n];
    int limit = rule == SEGSIM_PARTIAL_BYTE ? BYTE_CLOCKS : 0;
    segsim_breach_add(breach, &(struct segsim_breach){1, place, clocks, limit, detail});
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

static bool has_pending_error(const struct segsim_trust *trust)
{
    for (int n = 0; n < SEGSIM_BYTE_ERRORS; n++)
        if (trust->pending[n].count)
            return true;
    return false;
}

static void distrust(segsim *sim)
{
    struct segsim_trust *trust = &sim->checker.trust;
    move_errors(sim, trust->pending, trust->doubted);
    trust->untrusted++;
    trust->distrusted_at_ps = sample_period_ps(sim);
}

/* `right` is as the rules see it, and `exact` says that no pulse can have been missed unnoticed. */
static bool weigh(segsim *sim, struct segsim_signs signs, bool right, bool exact)
{
    struct segsim_trust *trust = &sim->checker.trust;
    trust->coarse += signs.brief_pulses > 0;
    trust->odd += signs.odd;
    trust->coarse_and_odd += signs.odd && (signs.brief_pulses || signs.hidden_boundary);

    bool trusted = signs.brief_pulses ? right && exact && !has_pending_error(trust)
                                      : right || !signs.hidden_boundary;
    if (!trusted)
        distrust(sim);
    return trusted;
}

static void weigh_bytes(segsim *sim, struct segsim_signs signs, bool right)
{
    const struct segsim_descriptor *part = sim->chip.part;
    int over = sim->chip.bus.last_bit - closing_clocks(part);

    /* Missed pulses make too few clocks. One too many, beside a lone spike, is that spike. */
    if (over == 1 && signs.brief_pulses <= SPIKE_PULSES)
        signs.brief_pulses = 0;
    /* A short key read is legal, and so is a STOP with no clock, but each may be a missed pulse. */
    bool exact = may_stop_early(part) ? !segsim_can_miss_pulses(sim) : over == 0;
    sim->checker.trust.trusted += weigh(sim, signs, right, exact);
}

/* Once the pins are set up, a frame with no byte may be all that is left of a real one. */
static void weigh_stub(segsim *sim, struct segsim_signs signs, bool right)
{
    struct segsim_checker *checker = &sim->checker;
    bool sets_up = !checker->frame_count && checker->framing.frames_begun <= SET_UP_FRAMES;

    checker->trust.byteless += has_stb(sim->chip.part) || sim->chip.bus.last_bit;
    if (weigh(sim, signs, right, sets_up) && segsim_can_miss_pulses(sim))
        move_errors(sim, checker->trust.pending, checker->trust.stubs);
}

void segsim_trust_frame(segsim *sim, bool right)
{
    if (!sample_period_ps(sim))
        return;
    (sim->chip.bus.last_frame.count ? weigh_bytes : weigh_stub)(sim, segsim_take_signs(sim), right);
    move_errors(sim, sim->checker.trust.pending, NULL);
}

/* On two wires, data outside a frame may be a frame whose START fell between samples. */
void segsim_trust_outside(segsim *sim, bool right)
{
    const struct segsim_framing *framing = &sim->checker.framing;
    bool may_be_frame = !has_stb(sim->chip.part) && segsim_can_miss_pulses(sim) &&
                        framing->in_step && framing->outside.changes >= 2;
    weigh(sim, segsim_take_signs(sim), right, !may_be_frame);
    move_errors(sim, sim->checker.trust.pending, NULL);
}

/* The recording as a whole */

/* A few frames with the right count prove nothing, where there is other cause for doubt. */
static bool may_be_right_by_chance(const segsim *sim)
{
    const struct segsim_trust *trust = &sim->checker.trust;
    segsim_ps pulse_ps = sim->chip.part->limits_ps[SEGSIM_CLK_PULSE_WIDTH];
    bool can_miss_bytes = sample_period_ps(sim) > BYTE_CLOCKS * pulse_ps;

    if (!trust->coarse || !segsim_can_miss_pulses(sim))
        return false;
    return trust->byteless > trust->trusted + SET_UP_FRAMES ||
           (trust->trusted < TOO_MANY_FOR_CHANCE && (can_miss_bytes || !sim->checker.understood));
}

/* Where the end of a frame is missed, the next one's bytes follow on, and make no sense there. */
static bool may_have_joined_frames(const segsim *sim)
{
    const struct segsim_checker *checker = &sim->checker;
    if (!has_stb(sim->chip.part))
        return segsim_can_miss_pulses(sim) && checker->trust.coarse_and_odd > 0 &&
               checker->trust.coarse_and_odd < TOO_MANY_FOR_CHANCE;

    if (!segsim_can_miss_boundaries(sim))
        return false;
    if (checker->timing.shortest[SEGSIM_STB_PULSE_WIDTH].value_ps >= checker->sign_watch.brief_ps)
        return checker->frame_count == 1 && checker->trust.odd; /* none may have been caught */

    /* One STB pulse was nearly missed. Another would still leave its pause in the clock. */
    return checker->trust.odd || checker->timing.byte_gap_ps >
                                     checker->timing.frame_gap_ps - checker->sign_watch.brief_ps;
}

/* An even clock with no stated rate is likely to be exact, and only drawn on a coarse grid. */
static bool is_drawn(const struct segsim_timing *timing)
{
    return timing->period_estimated && !timing->uneven;
}

bool segsim_trust_end(segsim *sim)
{
    struct segsim_trust *trust = &sim->checker.trust;

    /* A frame may have been left open. */
    weigh(sim, segsim_take_signs(sim), !has_pending_error(trust), true);
    move_errors(sim, trust->pending, NULL);
    if (may_be_right_by_chance(sim) || may_have_joined_frames(sim))
        distrust(sim);

    /* An estimate of the period may have shortened since. */
    if (is_drawn(&sim->checker.timing) || 2 * sample_period_ps(sim) <= trust->distrusted_at_ps) {
        trust->untrusted = 0;
        move_errors(sim, trust->doubted, NULL);
    }
    /* A clock that is far too fast for the analyser also leaves stubs of a few slow pulses. */
    if (trust->untrusted <= (trust->trusted ? trust->trusted + SET_UP_FRAMES : 0))
        move_errors(sim, trust->stubs, NULL);
    return !trust->untrusted;
}

/* The next of 1, 2, 5, 10, ... MHz. */
double segsim_round_hertz(segsim_ps longest_period_ps)
{
    double hertz = 1e6;
    for (int step = 0; hertz * (double)longest_period_ps < 1e12; step++)
        hertz *= step % 3 == 1 ? 2.5 : 2;
    return hertz;
}

double segsim_needed_hertz(const segsim *sim)
{
    segsim_ps pulse_ps = sim->chip.part->limits_ps[SEGSIM_CLK_PULSE_WIDTH];
    return segsim_round_hertz(earlier(sample_period_ps(sim), pulse_ps) / 2);
}
