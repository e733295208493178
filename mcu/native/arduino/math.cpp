/* The core's arithmetic. */
#include <Arduino.h>

#include "mcu/native/virtual_mcu/state.h"

namespace
{

uint32_t random_state = 1;

/* Park and Miller's generator, as in avr-libc: a sketch gets the same numbers as its binary. */
long next_random()
{
    const uint64_t modulus = 0x7fffffff;
    uint64_t state = random_state ? random_state : 123459876;
    random_state = static_cast<uint32_t>(state * 16807 % modulus);
    return random_state;
}

} // namespace

void randomSeed(unsigned long seed)
{
    if (seed != 0)
        random_state = static_cast<uint32_t>(seed);
}

long random(long end)
{
    return end == 0 ? 0 : next_random() % end;
}

long random(long first, long end)
{
    return first >= end ? first : first + random(end - first);
}

VMCU_WEAK long map(long x, long from_low, long from_high, long to_low, long to_high)
{
    if (from_high == from_low)
        return -1;
    return (x - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}
