/* The STM32 HAL, one for every family: stm32f1xx_hal.h and its kin all lead here. */
#ifndef SEGSIM_HAL_H
#define SEGSIM_HAL_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../common/segsim_extras.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { SUCCESS, ERROR } ErrorStatus;

#define HAL_MAX_DELAY 0xffffffffU

#define UNUSED(x)               ((void)(x))
#define assert_param(condition) ((void)0)
#define __IO                    volatile
#define __INLINE                inline
#define __STATIC_INLINE         static inline
#define __STATIC_FORCEINLINE    static inline
#define __weak                  __attribute__((weak))
#define __WEAK                  __attribute__((weak))
#define __PACKED                __attribute__((packed))

#define SET_BIT(target, bits)   ((target) |= (bits))
#define CLEAR_BIT(target, bits) ((target) &= ~(bits))
#define READ_BIT(target, bits)  ((target) & (bits))
#define WRITE_REG(target, bits) ((target) = (bits))
#define READ_REG(target)        (target)

HAL_StatusTypeDef HAL_Init(void);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);
void HAL_IncTick(void);
void HAL_SYSTICK_IRQHandler(void);

/* The firmware's own, if it has them. */
void HAL_MspInit(void);
void SysTick_Handler(void);
void HAL_SYSTICK_Callback(void);

#include "segsim_hal_cortex.h"
#include "segsim_hal_gpio.h"
#include "segsim_hal_rcc.h"
#include "segsim_hal_serial.h"
#include "segsim_hal_tim.h"

#ifdef __cplusplus
}
#endif
#endif
