#ifndef SEGSIM_UTIL_DELAY_H
#define SEGSIM_UTIL_DELAY_H

#include "../avr/io.h"

#ifdef __cplusplus
extern "C" {
#endif

void _delay_us(double us);
void _delay_ms(double ms);

#ifdef __cplusplus
}
#endif

#define _delay_loop_1(turns) segsim_delay_cycles(3UL * (turns))
#define _delay_loop_2(turns) segsim_delay_cycles(4UL * (turns))

#endif
