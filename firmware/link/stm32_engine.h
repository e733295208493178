/* The engine for STM32 binaries. Its guest is mcu/stm32/. */
#ifndef SEGSIM_FIRMWARE_LINK_STM32_ENGINE_H
#define SEGSIM_FIRMWARE_LINK_STM32_ENGINE_H

#include "firmware/link/engine.h"

extern const engine stm32_engine;

#endif
