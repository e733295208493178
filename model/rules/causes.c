#include "model/rules/causes.h"

#define OF(rule) RULE_BIT(SEGSIM_##rule)

#define WIRES  (OF(FLOATING_LINE) | OF(SLOW_EDGE))
#define TIMING (RULE_BIT(SEGSIM_TIMING_RULES) - 1)

/* A short pulse may be a glitch, and a short hold a bit that came after its clock. */
#define STRAY_EDGES (OF(CLK_PULSE_WIDTH) | OF(DATA_HOLD))
#define CLOCK_COUNT (OF(PARTIAL_BYTE) | OF(PARTIAL_READ) | OF(MISSING_STOP))
#define COMMANDS                                                                            \
    (OF(INVALID_COMMAND) | OF(TEST_MODE) | OF(UNDOCUMENTED_COMMAND) | OF(UNEXPECTED_DATA) | \
     OF(ADDRESS_RANGE) | OF(WRITE_IN_READ_MODE) | OF(READ_OVERRUN))
#define OUTCOMES (OF(NOTHING_UNDERSTOOD) | OF(NEVER_SHOWN) | OF(HIDDEN_DATA)) /* of a whole run */
#define SYMPTOMS (OF(UNINITIALISED_RAM) | OF(KEYS_NOT_SCANNING)) /* at some time in it */

enum reach {
    NEARBY,     /* the effect is first seen in the same frame as the cause, or the next */
    AS_RARE,    /* and the cause is hardly more frequent than the effect */
    JUST_AFTER, /* nearby, and no sooner than the cause */
    SOONER,
    ANYWHERE,
    NO_FRAME, /* the chip never got a whole byte */
};

/* The first row that fits is taken, so deeper causes come first. No rule leads back to itself. */
static const struct {
    uint64_t causes, effects;
    enum reach reach;
} links[] = {
    {OF(BUS_COLLISION), TIMING | CLOCK_COUNT | OF(ACK_CUT_SHORT) | COMMANDS | OF(BUS_CONTENTION),
     NEARBY},
    {OF(MISSING_SETUP), OF(STUCK), NO_FRAME},
    {WIRES, TIMING, JUST_AFTER},
    {WIRES, CLOCK_COUNT | OF(ACK_CUT_SHORT) | COMMANDS | OF(BUS_CONTENTION), NEARBY},
    {WIRES | OF(DURING_RESET), OUTCOMES | OF(STUCK), ANYWHERE},
    {WIRES | OF(DURING_RESET) | OF(ACK_CUT_SHORT) | OF(PARTIAL_BYTE), SYMPTOMS, SOONER},
    {OF(DURING_RESET), CLOCK_COUNT, NEARBY},
    {OF(STUCK), CLOCK_COUNT, NO_FRAME},
    {STRAY_EDGES, CLOCK_COUNT | OF(ACK_CUT_SHORT), AS_RARE},
    {OF(ACK_CUT_SHORT), CLOCK_COUNT, NEARBY},
    {OF(ACK_CUT_SHORT) | OF(PARTIAL_BYTE), COMMANDS | OF(BUS_CONTENTION) | OF(NO_ACK), NEARBY},
    {OF(ACK_CUT_SHORT) | OF(PARTIAL_BYTE), OUTCOMES, ANYWHERE},
    {OF(ACK_CUT_SHORT), OF(STUCK), ANYWHERE},
    {OF(UNEXPECTED_DATA), OF(ADDRESS_RANGE) | OF(HIDDEN_DATA), NEARBY},
    {OF(UNDOCUMENTED_COMMAND) | OF(INVALID_COMMAND), OF(NOTHING_UNDERSTOOD), ANYWHERE},
};

static bool reaches(const segsim *sim, enum reach reach, const struct segsim_breach *cause,
                    const struct segsim_breach *effect)
{
    bool sooner = cause->first.frame <= effect->first.frame;
    bool nearby = sooner && effect->first.frame <= cause->first.frame + 1;
    switch (reach) {
    case NEARBY:
        return nearby;
    case AS_RARE:
        return nearby && cause->count <= 2 * effect->count;
    case JUST_AFTER:
        return nearby && cause->first.time_ps <= effect->first.time_ps;
    case SOONER:
        return sooner;
    case NO_FRAME:
        return sim->checker.frame_count == 0;
    default:
        return true;
    }
}

segsim_rule segsim_cause_of(const segsim *sim, segsim_rule rule)
{
    const struct segsim_breach *breaches = sim->checker.breaches;
    for (size_t n = 0; n < sizeof links / sizeof *links; n++)
        for (segsim_rule cause = 0; cause < SEGSIM_RULE_COUNT; cause++)
            if (links[n].effects & RULE_BIT(rule) && links[n].causes & RULE_BIT(cause) &&
                breaches[cause].count &&
                reaches(sim, links[n].reach, &breaches[cause], &breaches[rule]))
                return cause;
    return SEGSIM_RULE_COUNT;
}
