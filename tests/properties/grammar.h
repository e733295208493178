/*
 * Some faults turn a waveform into another that a working driver could have sent, with other bits
 * in it. Nothing can find those. This tells them apart from the rest, without the model.
 */
#ifndef TESTS_PROPERTIES_GRAMMAR_H
#define TESTS_PROPERTIES_GRAMMAR_H

#include "waveform.h"

/* Whether every frame has the clocks that its bytes need, and every bit its setup and hold. */
bool is_well_formed(const struct waveform *wave);

#endif
