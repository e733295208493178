#include "mcu/stm32/sampling.h"

#include <string.h>

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/doubt.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/memory.h"
#include "mcu/stm32/schedule.h"

enum { MOST_FOLLOWED = 8, KNOWN_SITES = 61, PORT_BITS = 16, WHOLE_PORT = 0xffff };
enum { ENDS_FOLLOWING = CALLS | INDIRECT | UNMASKS | WAITS_FOR_INTERRUPT | WAITS_FOR_EVENT };

/* A register that holds some of the port's bits */
typedef struct holder {
    uint32_t bits; /* in their own places; or 0 */
    unsigned shift;
    bool is_used;
} holder;

static struct {
    bool is_following;
    port_read read;
    int followed;
    holder holders[NO_REGISTER + 1];
    uint32_t used_bits;
    uint64_t site;
    uint64_t known_sites[KNOWN_SITES]; /* for the pins that float, once is enough */
} sampling;

static void sample(uint32_t bits)
{
    const port_read *read = &sampling.read;
    bits &= read->wanted & WHOLE_PORT;
    bool picks_few = __builtin_popcount(bits) < 8;
    if (bits & read->data_pins)
        idle_note_sample();
    for (bits &= read->data_pins | (picks_few ? read->floating_pins : 0); bits; bits &= bits - 1)
        segsim_guest_read_pin(read->first_pin + __builtin_ctz(bits), sampling.site);
    sampling.is_following = false;
}

void sampling_begin(port_read read)
{
    uint64_t site = contexts_site(), *known = &sampling.known_sites[site % KNOWN_SITES];
    if (!read.data_pins && (!read.floating_pins || *known == site))
        return;
    if (read.data_pins)
        doubt_settle();

    const instruction *load = memory_instruction(core.pc);
    *known = sampling.site = site;
    sampling.is_following = true;
    sampling.read = read;
    sampling.followed = 0;
    sampling.used_bits = 0;
    memset(sampling.holders, 0, sizeof sampling.holders);
    sampling.holders[load->target].bits = WHOLE_PORT;
    /* Only a plain load leaves each bit in its own place, in one register. */
    if ((load->traits & SINGLE) && (read.wanted & 3) == 3 && !schedule_is_in_event())
        core_ask_attention();
    else
        sampling_conclude();
}

/* Returns whether any register still holds some of the value. */
static bool follow_holders(void)
{
    holder copy = {0};
    int copy_number = NO_REGISTER;
    bool is_held = false;
    for (int number = 0; number < REGISTER_PC; number++) {
        holder *held = &sampling.holders[number];
        if (!held->bits)
            continue;
        register_use use = instruction_use_of(memory_bytes(core.pc), core.pc, number);
        uint32_t bits = held->bits & use.bits << held->shift;
        if (use.copy < REGISTER_PC && held->shift + use.shift < PORT_BITS) {
            copy = (holder){bits, held->shift + use.shift, false};
            copy_number = use.copy;
        } else {
            sampling.used_bits |= bits;
        }
        held->is_used |= use.is_read;
        held->bits = use.is_kept ? held->bits : 0;
        is_held |= use.is_kept;
    }
    sampling.holders[copy_number] = copy;
    return is_held || copy.bits;
}

static uint32_t unused_bits(void)
{
    uint32_t bits = 0;
    for (int number = 0; number <= NO_REGISTER; number++)
        bits |= sampling.holders[number].is_used ? 0 : sampling.holders[number].bits;
    return bits;
}

bool sampling_goes_on(const instruction *next)
{
    if (!sampling.is_following)
        return false;
    /* A decision may be on the flags of a shift. */
    if (next->traits & DECIDES)
        sampling.used_bits |= unused_bits();
    if (!follow_holders() || (next->traits & ENDS_FOLLOWING) ||
        ++sampling.followed == MOST_FOLLOWED)
        sampling_conclude();
    return sampling.is_following;
}

/* What has not been picked from yet may all be used later. */
void sampling_conclude(void)
{
    if (sampling.is_following)
        sample(sampling.used_bits | unused_bits());
}
