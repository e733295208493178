#include "mcu/stm32/sampling.h"

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/doubt.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/memory.h"
#include "mcu/stm32/schedule.h"

enum { MOST_FOLLOWED = 6, KNOWN_SITES = 61, WHOLE_PORT = 0xffff };

static struct {
    bool is_following;
    port_read read;
    int followed;
    uint8_t target;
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
    sampling.target = load->target;
    /* Only a plain load leaves each bit in its own place, in one register. */
    if ((load->traits & SINGLE) && (read.wanted & 3) == 3 && !schedule_is_in_event())
        core_ask_attention();
    else
        sampling_conclude();
}

bool sampling_goes_on(const instruction *next)
{
    if (!sampling.is_following)
        return false;
    register_use use = instruction_use_of(memory_bytes(core.pc), core.pc, sampling.target);
    if (use.is_read || !use.is_kept)
        sample(use.bits);
    else if ((next->traits & (JUMPS | DECIDES)) || ++sampling.followed == MOST_FOLLOWED)
        sampling_conclude();
    return sampling.is_following;
}

void sampling_conclude(void)
{
    if (sampling.is_following)
        sample(WHOLE_PORT);
}
