/* The engine for AVR binaries. Its guest is mcu/avr/. */
#ifndef SEGSIM_FIRMWARE_LINK_AVR_ENGINE_H
#define SEGSIM_FIRMWARE_LINK_AVR_ENGINE_H

#include "firmware/link/engine.h"

extern const engine avr_engine;

#endif
