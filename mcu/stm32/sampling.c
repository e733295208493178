#include "mcu/stm32/sampling.h"

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/doubt.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/memory.h"

enum { MOST_FOLLOWED = 6 };

static struct {
    uint32_t data_pins; /* 0 while there is nothing to follow */
    int first_pin, followed;
    uint8_t target;
    uint64_t site;
} sampling;

static void sample(uint32_t bits)
{
    for (bits &= sampling.data_pins; bits; bits &= bits - 1) {
        segsim_guest_read_pin(sampling.first_pin + __builtin_ctz(bits), sampling.site);
        idle_note_sample();
    }
    sampling.data_pins = 0;
}

void sampling_begin(int first_pin, uint32_t data_pins, bool can_follow)
{
    const instruction *load = memory_instruction(core.pc);
    doubt_settle();
    sampling.data_pins = data_pins;
    sampling.first_pin = first_pin;
    sampling.followed = 0;
    sampling.target = load->target;
    sampling.site = contexts_site();
    core_ask_attention();
    if (!can_follow || !(load->traits & SINGLE))
        sampling_conclude();
}

bool sampling_goes_on(const instruction *next)
{
    if (!sampling.data_pins)
        return false;
    register_use use = instruction_use_of(memory_bytes(core.pc), core.pc, sampling.target);
    if (use.is_read || !use.is_kept)
        sample(use.bits);
    else if ((next->traits & (JUMPS | DECIDES)) || ++sampling.followed == MOST_FOLLOWED)
        sampling_conclude();
    return sampling.data_pins;
}

void sampling_conclude(void)
{
    sample(UINT32_MAX);
}
