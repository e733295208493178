/* The state of the Cortex-M core that all the units share. There is one MCU to a process. */
#ifndef SEGSIM_MCU_STM32_CORE_H
#define SEGSIM_MCU_STM32_CORE_H

#include <unicorn/unicorn.h>

#include "firmware/link/guest.h"
#include "mcu/stm32/identify.h"

/* Cycles of HCLK, of which every bus's and every peripheral's clock is a whole number. */
typedef uint64_t cycle_count;
#define NEVER UINT64_MAX

typedef struct core_state {
    cycle_count cycle;     /* at the end of the present instruction, at the slow end of each cost */
    cycle_count spare;     /* how many of them may not pass: see doubt.h */
    cycle_count attention; /* from this cycle on, there is more to do than the next instruction */
    uint32_t pc;
    uc_engine *unicorn;
    identity mcu;
    double volts;
} core_state;

extern core_state core;

static inline uint32_t core_register(uc_arm_reg name)
{
    uint32_t value = 0;
    uc_reg_read(core.unicorn, (int)name, &value);
    return value;
}

static inline void core_set_register(uc_arm_reg name, uint32_t value)
{
    uc_reg_write(core.unicorn, (int)name, &value);
}

static inline cycle_count sooner(cycle_count a, cycle_count b)
{
    return a < b ? a : b;
}

/* Passes a cost that is known to lie between the two. */
static inline void core_spend(unsigned quick_cycles, unsigned slow_cycles)
{
    core.cycle += slow_cycles;
    core.spare += slow_cycles - quick_cycles;
}

static inline void core_ask_attention(void)
{
    core.attention = 0;
}

/* Ends the run with a `crash`. The text completes "the firmware ". */
_Noreturn void core_crash(const char *format, ...) PRINTF_LIKE(1, 2);

/* Refuses the run if a call of Unicorn's has failed. */
void core_insist(uc_err error);

/* Adds a hook for every address. Unicorn takes a callback of any type as an object's pointer. */
#define CORE_HOOK(type, callback)                                                               \
    core_insist(uc_hook_add(core.unicorn, &(uc_hook){0}, type, __extension__(void *)(callback), \
                            NULL, 1, 0))

#define BIT(number) (1U << (number))

/* The `width` bits from bit `shift` up. */
static inline uint32_t field(uint32_t word, unsigned shift, unsigned width)
{
    return word >> shift & (BIT(width) - 1);
}

static inline uint32_t mask_of_bytes(unsigned size)
{
    return size < 4 ? BIT(8 * size) - 1 : UINT32_MAX;
}

static inline uint32_t with_bits(uint32_t word, uint32_t bits, bool set)
{
    return set ? word | bits : word & ~bits;
}

#endif
