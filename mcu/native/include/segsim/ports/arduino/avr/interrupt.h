#ifndef SEGSIM_AVR_INTERRUPT_H
#define SEGSIM_AVR_INTERRUPT_H

#include "io.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Returns whether they were on. */
bool segsim_allow_interrupts(bool allowed);

#ifdef __cplusplus
}
#endif

#define sei() ((void)segsim_allow_interrupts(true))
#define cli() ((void)segsim_allow_interrupts(false))

#define ISR(...) SEGSIM_NEEDS_AVR_BINARY void segsim_vector(void)

#endif
