/* The common calls of ST's low-layer library: pins, clocks, delays, and timers as counters. */
#ifndef SEGSIM_LL_H
#define SEGSIM_LL_H

#include "segsim_hal.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Pins. On an F1, a pin's constant has its usual bit 8 places up. */

#ifdef STM32F1
#define SEGSIM_LL_PIN(n)     (0x100 << (n) | 1 << (n) % 8 | (n) / 8 << 26)
#define SEGSIM_LL_BITS(pins) ((uint32_t)(pins) >> 8 & 0xffff)
#else
#define SEGSIM_LL_PIN(n)     (1 << (n))
#define SEGSIM_LL_BITS(pins) (pins)
#endif

/* clang-format off */
enum {
    SEGSIM_0_TO_16(LL_GPIO_PIN_, SEGSIM_LL_PIN), LL_GPIO_PIN_ALL = SEGSIM_F1_OR(0x4ffffff, 0xffff),
    LL_GPIO_MODE_INPUT = SEGSIM_F1_OR(8, 0), LL_GPIO_MODE_OUTPUT = 1,
    LL_GPIO_MODE_ALTERNATE = SEGSIM_F1_OR(9, 2), LL_GPIO_MODE_ANALOG = SEGSIM_F1_OR(0, 3),
    LL_GPIO_MODE_FLOATING = 4, LL_GPIO_MODE_OUTPUT_10MHz = 1, LL_GPIO_MODE_OUTPUT_2MHz,
    LL_GPIO_MODE_OUTPUT_50MHz, LL_GPIO_OUTPUT_PUSHPULL = 0,
    LL_GPIO_OUTPUT_OPENDRAIN = SEGSIM_F1_OR(4, 1), LL_GPIO_PULL_NO = 0, LL_GPIO_PULL_UP = 1,
    LL_GPIO_PULL_DOWN = SEGSIM_F1_OR(0, 2), LL_GPIO_SPEED_FREQ_LOW = GPIO_SPEED_FREQ_LOW,
    LL_GPIO_SPEED_FREQ_MEDIUM = 1, LL_GPIO_SPEED_FREQ_HIGH = GPIO_SPEED_FREQ_HIGH,
    LL_GPIO_SPEED_FREQ_VERY_HIGH = 3, SEGSIM_0_TO_16(LL_GPIO_AF_, SEGSIM_ITSELF),
};
/* clang-format on */

typedef struct {
    uint32_t Pin, Mode, Speed, OutputType, Pull, Alternate;
} LL_GPIO_InitTypeDef;

typedef enum {
    SEGSIM_LL_MODE,
    SEGSIM_LL_SPEED,
    SEGSIM_LL_OUTPUT_TYPE,
    SEGSIM_LL_PULL,
    SEGSIM_LL_ALTERNATE,
} segsim_ll_setting;

ErrorStatus LL_GPIO_Init(GPIO_TypeDef *port, const LL_GPIO_InitTypeDef *init);
void segsim_ll_set(segsim_ll_setting setting, GPIO_TypeDef *port, uint32_t pins, uint32_t value);
#define LL_GPIO_SetPinMode(...)       segsim_ll_set(SEGSIM_LL_MODE, __VA_ARGS__)
#define LL_GPIO_SetPinSpeed(...)      segsim_ll_set(SEGSIM_LL_SPEED, __VA_ARGS__)
#define LL_GPIO_SetPinOutputType(...) segsim_ll_set(SEGSIM_LL_OUTPUT_TYPE, __VA_ARGS__)
#define LL_GPIO_SetPinPull(...)       segsim_ll_set(SEGSIM_LL_PULL, __VA_ARGS__)
#define LL_GPIO_SetAFPin_0_7(...)     segsim_ll_set(SEGSIM_LL_ALTERNATE, __VA_ARGS__)
#define LL_GPIO_SetAFPin_8_15         LL_GPIO_SetAFPin_0_7

/* A debug build does not inline these. */
void segsim_ll_call(bool reads);
#define LL_GPIO_SetOutputPin(port, pins) \
    (segsim_ll_call(false), (port)->BSRR = SEGSIM_LL_BITS(pins))
#define LL_GPIO_ResetOutputPin(port, pins) \
    (segsim_ll_call(false), (port)->BSRR = (uint32_t)SEGSIM_LL_BITS(pins) << 16)
#define LL_GPIO_TogglePin(port, pins) (segsim_ll_call(false), (port)->ODR ^= SEGSIM_LL_BITS(pins))
#define LL_GPIO_IsInputPinSet(port, pins) \
    (segsim_ll_call(true), HAL_IS_BIT_SET((port)->IDR, SEGSIM_LL_BITS(pins)))
#define LL_GPIO_IsOutputPinSet(port, pins) \
    (segsim_ll_call(true), HAL_IS_BIT_SET((port)->ODR, SEGSIM_LL_BITS(pins)))
#define LL_GPIO_ReadInputPort(port)        (segsim_ll_call(true), (port)->IDR)
#define LL_GPIO_ReadOutputPort(port)       (segsim_ll_call(true), (port)->ODR)
#define LL_GPIO_WriteOutputPort(port, all) (segsim_ll_call(false), (port)->ODR = (all))
#define LL_GPIO_AF_Remap_SWJ_NOJTAG        __HAL_AFIO_REMAP_SWJ_NOJTAG
#define LL_GPIO_AF_DisableRemap_SWJ        __HAL_AFIO_REMAP_SWJ_DISABLE

/* Peripherals' clocks. A constant has one bit, for its segsim_unit. */

void segsim_ll_gate(uint64_t units, bool on);
#include "segsim_ll_gates.h"

/* The clock tree, with the PLL of an F1 or an F4. */

/* clang-format off */
enum {
    SEGSIM_0_TO_16(LL_FLASH_LATENCY_, SEGSIM_ITSELF), SEGSIM_AHB_DIVIDERS(LL_RCC_SYSCLK_DIV_),
    SEGSIM_APB_DIVIDERS(LL_RCC_APB1_DIV_, SEGSIM_PPRE1_AT),
    SEGSIM_APB_DIVIDERS(LL_RCC_APB2_DIV_, SEGSIM_PPRE1_AT + 3),
    LL_RCC_SYS_CLKSOURCE_HSI = 0, LL_RCC_SYS_CLKSOURCE_HSE, LL_RCC_SYS_CLKSOURCE_PLL,
    LL_RCC_SYS_CLKSOURCE_STATUS_HSI = 0, LL_RCC_SYS_CLKSOURCE_STATUS_HSE = 4,
    LL_RCC_SYS_CLKSOURCE_STATUS_PLL = 8,
    LL_RCC_PLLSOURCE_HSI_DIV_2 = 0, LL_RCC_PLLSOURCE_HSE_DIV_1 = 0x10000,
    LL_RCC_PLLSOURCE_HSE_DIV_2 = 0x30000, SEGSIM_2_TO_16(LL_RCC_PLL_MUL_, SEGSIM_MULTIPLIER),
    LL_RCC_PLLSOURCE_HSI = 0, LL_RCC_PLLSOURCE_HSE = 0x400000,
    SEGSIM_2_TO_16(LL_RCC_PLLM_DIV_, SEGSIM_ITSELF), LL_RCC_PLLM_DIV_25 = 25,
    LL_RCC_PLLP_DIV_2 = 0, LL_RCC_PLLP_DIV_4 = 1 << 16, LL_RCC_PLLP_DIV_6 = 2 << 16,
    LL_RCC_PLLP_DIV_8 = 3 << 16, LL_SYSTICK_CLKSOURCE_HCLK = SYSTICK_CLKSOURCE_HCLK,
};
/* clang-format on */

#define LL_RCC_HSI_Enable()              SET_BIT(RCC->CR, RCC_CR_HSION)
#define LL_RCC_HSE_Enable()              SET_BIT(RCC->CR, RCC_CR_HSEON)
#define LL_RCC_HSE_EnableBypass()        SET_BIT(RCC->CR, RCC_CR_HSEBYP)
#define LL_RCC_PLL_Enable()              SET_BIT(RCC->CR, RCC_CR_PLLON)
#define LL_RCC_HSI_IsReady()             HAL_IS_BIT_SET(RCC->CR, RCC_CR_HSIRDY)
#define LL_RCC_HSE_IsReady()             HAL_IS_BIT_SET(RCC->CR, RCC_CR_HSERDY)
#define LL_RCC_PLL_IsReady()             HAL_IS_BIT_SET(RCC->CR, RCC_CR_PLLRDY)
#define LL_RCC_SetAHBPrescaler(divider)  MODIFY_REG(RCC->CFGR, RCC_CFGR_HPRE, divider)
#define LL_RCC_SetAPB1Prescaler(divider) MODIFY_REG(RCC->CFGR, RCC_CFGR_PPRE1, divider)
#define LL_RCC_SetAPB2Prescaler(divider) MODIFY_REG(RCC->CFGR, RCC_CFGR_PPRE2, divider)
#define LL_RCC_SetSysClkSource(source)   MODIFY_REG(RCC->CFGR, RCC_CFGR_SW, source)
#define LL_RCC_GetSysClkSource()         READ_BIT(RCC->CFGR, RCC_CFGR_SWS)
#define LL_FLASH_SetLatency(latency)     MODIFY_REG(FLASH->ACR, FLASH_ACR_LATENCY, latency)
#define LL_FLASH_GetLatency()            READ_BIT(FLASH->ACR, FLASH_ACR_LATENCY)
#define LL_SetSystemCoreClock(hertz)     ((void)(SystemCoreClock = (hertz)))
#define LL_RCC_HSI_SetCalibTrimming(by)  segsim_accept()
#define LL_RCC_SetTIMPrescaler(how)      segsim_accept()
#define LL_FLASH_EnablePrefetch()        segsim_accept()
#define LL_PWR_SetRegulVoltageScaling(s) segsim_accept()
#define LL_PWR_IsActiveFlag_VOS()        1

#if SEGSIM_F4_OR(1, 0)
#define LL_RCC_PLL_ConfigDomain_SYS(source, m, n, p) \
    WRITE_REG(RCC->PLLCFGR, (source) | (m) | (n) << RCC_PLLCFGR_PLLN_Pos | (p))
#elif defined(STM32F1) || defined(STM32F0) || defined(STM32F3)
#define LL_RCC_PLL_ConfigDomain_SYS(source, multiplier)                           \
    MODIFY_REG(RCC->CFGR, RCC_CFGR_PLLSRC | RCC_CFGR_PLLXTPRE | RCC_CFGR_PLLMULL, \
               (source) | (multiplier))
#endif

/* Delays */

void LL_Init1msTick(uint32_t hertz);
void LL_mDelay(uint32_t ms);
#define LL_SYSTICK_SetClkSource HAL_SYSTICK_CLKSourceConfig
#define LL_SYSTICK_EnableIT()   SET_BIT(SysTick->CTRL, SysTick_CTRL_TICKINT_Msk)
#define LL_SYSTICK_DisableIT()  CLEAR_BIT(SysTick->CTRL, SysTick_CTRL_TICKINT_Msk)

/* Timers */

enum { LL_TIM_COUNTERMODE_UP = 0, LL_TIM_COUNTERMODE_DOWN = 0x10, LL_TIM_CLOCKDIVISION_DIV1 = 0 };

typedef struct {
    uint32_t Prescaler, CounterMode, Autoreload, ClockDivision, RepetitionCounter;
} LL_TIM_InitTypeDef;

ErrorStatus LL_TIM_Init(TIM_TypeDef *timer, const LL_TIM_InitTypeDef *init);
#define LL_TIM_EnableCounter(timer)         SET_BIT((timer)->CR1, TIM_CR1_CEN)
#define LL_TIM_DisableCounter(timer)        CLEAR_BIT((timer)->CR1, TIM_CR1_CEN)
#define LL_TIM_EnableARRPreload(timer)      SET_BIT((timer)->CR1, TIM_CR1_ARPE)
#define LL_TIM_DisableARRPreload(timer)     CLEAR_BIT((timer)->CR1, TIM_CR1_ARPE)
#define LL_TIM_EnableIT_UPDATE(timer)       SET_BIT((timer)->DIER, TIM_DIER_UIE)
#define LL_TIM_DisableIT_UPDATE(timer)      CLEAR_BIT((timer)->DIER, TIM_DIER_UIE)
#define LL_TIM_IsActiveFlag_UPDATE(timer)   HAL_IS_BIT_SET((timer)->SR, TIM_SR_UIF)
#define LL_TIM_ClearFlag_UPDATE(timer)      WRITE_REG((timer)->SR, ~(uint32_t)TIM_SR_UIF)
#define LL_TIM_GenerateEvent_UPDATE(timer)  WRITE_REG((timer)->EGR, TIM_EGR_UG)
#define LL_TIM_GetCounter(timer)            READ_REG((timer)->CNT)
#define LL_TIM_SetCounter(timer, count)     WRITE_REG((timer)->CNT, count)
#define LL_TIM_SetPrescaler(timer, by)      WRITE_REG((timer)->PSC, by)
#define LL_TIM_SetAutoReload(timer, top)    (segsim_timer_access(), WRITE_REG((timer)->ARR, top))
#define LL_TIM_SetClockSource(timer, from)  segsim_accept()
#define LL_TIM_SetTriggerOutput(timer, how) segsim_accept()
#define LL_TIM_DisableMasterSlaveMode(tim)  segsim_accept()

#ifdef __cplusplus
}
#endif
#endif
