/*
 * The STM32 HAL, one for every family: stm32f1xx_hal.h and its kin all lead here. A structure has
 * the fields of every family. Constants have the F1's and the F4's values, and other families take
 * them from those two. Interrupts' numbers, and settings that change nothing here, are our own.
 */
#ifndef SEGSIM_HAL_H
#define SEGSIM_HAL_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../common/segsim_assembly.h"
#include "../common/segsim_extras.h"

/* The project's stm32f1xx_hal_conf.h, or else ours, which leads straight back here. */
#ifdef SEGSIM_HAL_CONF
#include SEGSIM_HAL_CONF
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
typedef enum { HAL_UNLOCKED, HAL_LOCKED } HAL_LockTypeDef;
typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { SUCCESS, ERROR } ErrorStatus;

#define HAL_MAX_DELAY 0xffffffffU

#ifndef assert_param
#define assert_param(condition) ((void)0)
#endif

#define UNUSED(x)            ((void)(x))
#define __IO                 volatile
#define __I                  volatile const
#define __O                  volatile
#define __ASM                __asm__
#define __INLINE             inline
#define __STATIC_INLINE      static inline
#define __STATIC_FORCEINLINE static inline
#define __weak               __attribute__((weak))
#define __WEAK               __attribute__((weak))
#define __PACKED             __attribute__((packed))
#define __USED               __attribute__((used))
#define __NO_RETURN          __attribute__((noreturn))
#define __ALIGNED(bytes)     __attribute__((aligned(bytes)))
#define __RAM_FUNC

#define SET_BIT(target, bits)            ((target) |= (bits))
#define CLEAR_BIT(target, bits)          ((target) &= ~(bits))
#define READ_BIT(target, bits)           ((target) & (bits))
#define WRITE_REG(target, bits)          ((target) = (bits))
#define READ_REG(target)                 (target)
#define CLEAR_REG(target)                ((target) = 0)
#define MODIFY_REG(target, cleared, set) ((target) = ((target) & ~(cleared)) | (set))
#define POSITION_VAL(bits)               ((uint32_t)__builtin_ctz(bits))
#define HAL_IS_BIT_SET(target, bits)     (((target) & (bits)) == (bits))
#define HAL_IS_BIT_CLR(target, bits)     (((target) & (bits)) == 0)

/* For a call that changes nothing that the display could notice. */
static inline HAL_StatusTypeDef segsim_accept(void)
{
    return HAL_OK;
}

/* For one whose work is left undone. The report lists `name`. */
HAL_StatusTypeDef segsim_stand_in(const char *name);

typedef enum {
    HAL_TICK_FREQ_10HZ = 100,
    HAL_TICK_FREQ_100HZ = 10,
    HAL_TICK_FREQ_1KHZ = 1,
    HAL_TICK_FREQ_DEFAULT = HAL_TICK_FREQ_1KHZ,
} HAL_TickFreqTypeDef;

extern volatile uint32_t uwTick;
extern uint32_t uwTickPrio;
extern HAL_TickFreqTypeDef uwTickFreq;

HAL_StatusTypeDef HAL_Init(void);
HAL_StatusTypeDef HAL_InitTick(uint32_t priority);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);
void HAL_IncTick(void);
void HAL_SuspendTick(void);
void HAL_ResumeTick(void);
HAL_StatusTypeDef HAL_SetTickFreq(HAL_TickFreqTypeDef frequency);
void HAL_SYSTICK_IRQHandler(void);
#define HAL_GetTickFreq() uwTickFreq
#define HAL_GetTickPrio() uwTickPrio

/* The firmware's own, if it has them. */
void HAL_MspInit(void);
void SysTick_Handler(void);
void HAL_SYSTICK_Callback(void);

/* clang-format off */
#include "segsim_hal_family.h"
#include "segsim_hal_cortex.h"
#include "segsim_hal_rcc.h"
#include "segsim_hal_gpio.h"
#include "segsim_hal_dma.h"
#include "segsim_hal_serial.h"
#include "segsim_hal_tim.h"
#include "segsim_hal_adc.h"
#include "segsim_hal_rtc.h"
#include "segsim_hal_system.h"
#include "segsim_hal_can.h"
/* clang-format on */

#ifdef __cplusplus
}
#endif
#endif
