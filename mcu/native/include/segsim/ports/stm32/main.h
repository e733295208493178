/* For a driver that is tried without the main.h of an STM32CubeMX project. */
#ifndef __MAIN_H
#define __MAIN_H

#include "segsim_hal.h"

#ifdef __cplusplus
extern "C" {
#endif

void Error_Handler(void);

#ifdef __cplusplus
}
#endif
#endif
