#ifndef SEGSIM_FUNCTIONAL_INTERRUPT_H
#define SEGSIM_FUNCTIONAL_INTERRUPT_H

#include "segsim_stand_in.h"

void attachInterrupt(uint8_t pin, std::function<void()> handler, int mode);

#endif
