/*
 * Part of segsim_hal.h: the clock set-up that STM32CubeMX writes. It sets the speed of the core
 * and of the peripherals. A constant's value is the factor, divider or frequency in its name.
 */

typedef enum {
    SEGSIM_PLL_ANY, /* no family's header was named */
    SEGSIM_PLL_F1,  /* times MUL; and an input's pull is its output latch */
    SEGSIM_PLL_F0,  /* times MUL over PREDIV; and I2C runs from the HSI */
    SEGSIM_PLL_L0,  /* times MUL over DIV */
    SEGSIM_PLL_F4,  /* times N over M and P */
    SEGSIM_PLL_L4,  /* times N over M and R */
} segsim_pll_kind;

#if defined(STM32F1)
#define SEGSIM_FAMILY SEGSIM_PLL_F1, 8000000, 72000000
#elif defined(STM32F0)
#define SEGSIM_FAMILY SEGSIM_PLL_F0, 8000000, 48000000
#elif defined(STM32F3)
#define SEGSIM_FAMILY SEGSIM_PLL_F0, 8000000, 72000000
#elif defined(STM32L0) || defined(STM32L1)
#define SEGSIM_FAMILY SEGSIM_PLL_L0, 16000000, 32000000
#elif defined(STM32F2) || defined(STM32F4) || defined(STM32F7)
#define SEGSIM_FAMILY SEGSIM_PLL_F4, 16000000, 216000000
#elif defined(STM32H5) || defined(STM32H7)
#define SEGSIM_FAMILY SEGSIM_PLL_F4, 64000000, 550000000
#elif defined(STM32C0)
#define SEGSIM_FAMILY SEGSIM_PLL_L4, 48000000, 48000000
#elif defined(STM32G0) || defined(STM32G4) || defined(STM32L4) || defined(STM32L5) || \
    defined(STM32U0) || defined(STM32U5) || defined(STM32WB) || defined(STM32WL)
#define SEGSIM_FAMILY SEGSIM_PLL_L4, 16000000, 170000000
#else
#define SEGSIM_FAMILY SEGSIM_PLL_ANY, 8000000, 216000000
#endif

#ifndef HSE_VALUE
#define HSE_VALUE 8000000U
#endif

typedef struct {
    segsim_pll_kind pll;
    uint32_t hsi_hertz, most_hertz, hse_hertz;
} segsim_family;

/* Tells the prebuilt library which family this program was written for. */
__attribute__((weak)) segsim_family segsim_this_family = {SEGSIM_FAMILY, HSE_VALUE};

#define SEGSIM_2_TO_16(p)                                                                         \
    p##2 = 2, p##3, p##4, p##5, p##6, p##7, p##8, p##9, p##10, p##11, p##12, p##13, p##14, p##15, \
    p##16
#define SEGSIM_1_TO_16(p) p##1 = 1, SEGSIM_2_TO_16(p)
#define SEGSIM_POWERS(p)                                                                      \
    p##1 = 1, p##2 = 2, p##4 = 4, p##8 = 8, p##16 = 16, p##32 = 32, p##64 = 64, p##128 = 128, \
    p##256 = 256, p##512 = 512

/* clang-format off */
enum {
    SEGSIM_1_TO_16(RCC_HSE_PREDIV_DIV), SEGSIM_1_TO_16(RCC_PREDIV_DIV),
    SEGSIM_2_TO_16(RCC_PLL_MUL), SEGSIM_2_TO_16(RCC_PLLMUL_),
    SEGSIM_2_TO_16(RCC_PLL_DIV), SEGSIM_2_TO_16(RCC_PLLDIV_),
    SEGSIM_1_TO_16(RCC_PLLM_DIV), SEGSIM_2_TO_16(RCC_PLLP_DIV),
    SEGSIM_2_TO_16(RCC_PLLQ_DIV), SEGSIM_2_TO_16(RCC_PLLR_DIV),
    SEGSIM_POWERS(RCC_HSI_DIV), SEGSIM_POWERS(RCC_SYSCLK_DIV), SEGSIM_POWERS(RCC_HCLK_DIV),
    SEGSIM_POWERS(RCC_APB1_DIV), SEGSIM_POWERS(RCC_APB2_DIV),

    RCC_OSCILLATORTYPE_NONE = 0, RCC_OSCILLATORTYPE_HSE = 1, RCC_OSCILLATORTYPE_HSI = 2,
    RCC_OSCILLATORTYPE_LSE = 4, RCC_OSCILLATORTYPE_LSI = 8, RCC_OSCILLATORTYPE_MSI = 16,
    RCC_OSCILLATORTYPE_HSI14 = 32, RCC_OSCILLATORTYPE_HSI48 = 64,
    RCC_HSE_OFF = 0, RCC_HSE_ON, RCC_HSE_BYPASS, RCC_LSE_OFF = 0, RCC_LSE_ON, RCC_LSE_BYPASS,
    RCC_HSI_OFF = 0, RCC_HSI_ON, RCC_LSI_OFF = 0, RCC_LSI_ON, RCC_MSI_OFF = 0, RCC_MSI_ON,
    RCC_HSI14_ON = 1, RCC_HSI48_ON = 1, RCC_HSICALIBRATION_DEFAULT = 16,
    RCC_MSICALIBRATION_DEFAULT = 0,
    RCC_MSIRANGE_0 = 0, RCC_MSIRANGE_1, RCC_MSIRANGE_2, RCC_MSIRANGE_3, RCC_MSIRANGE_4,
    RCC_MSIRANGE_5, RCC_MSIRANGE_6, RCC_MSIRANGE_7, RCC_MSIRANGE_8, RCC_MSIRANGE_9,
    RCC_MSIRANGE_10, RCC_MSIRANGE_11,
    RCC_PLL_NONE = 0, RCC_PLL_OFF, RCC_PLL_ON,

    RCC_SYSCLKSOURCE_HSI = 0, RCC_SYSCLKSOURCE_HSE, RCC_SYSCLKSOURCE_MSI, RCC_SYSCLKSOURCE_HSI48,
    RCC_SYSCLKSOURCE_PLLCLK, RCC_PLLSOURCE_HSI_DIV2,
    RCC_PLLSOURCE_HSI = RCC_SYSCLKSOURCE_HSI, RCC_PLLSOURCE_HSE, RCC_PLLSOURCE_MSI,
    RCC_CLOCKTYPE_SYSCLK = 1, RCC_CLOCKTYPE_HCLK = 2, RCC_CLOCKTYPE_PCLK1 = 4,
    RCC_CLOCKTYPE_PCLK2 = 8,

    /* The rest change nothing here. */
    FLASH_LATENCY_0 = 0, SEGSIM_1_TO_16(FLASH_LATENCY_),
    PWR_REGULATOR_VOLTAGE_SCALE0, PWR_REGULATOR_VOLTAGE_SCALE1, PWR_REGULATOR_VOLTAGE_SCALE2,
    PWR_REGULATOR_VOLTAGE_SCALE3, PWR_REGULATOR_VOLTAGE_SCALE1_BOOST,
};

#define SEGSIM_KERNEL_CLOCKS(p) \
    RCC_PERIPHCLK_##p, RCC_##p##CLKSOURCE_PCLK1, RCC_##p##CLKSOURCE_PCLK2, \
    RCC_##p##CLKSOURCE_SYSCLK, RCC_##p##CLKSOURCE_HSI, RCC_##p##CLKSOURCE_HCLK
enum {
    SEGSIM_KERNEL_CLOCKS(I2C1), SEGSIM_KERNEL_CLOCKS(I2C2), SEGSIM_KERNEL_CLOCKS(I2C3),
    SEGSIM_KERNEL_CLOCKS(USART1), SEGSIM_KERNEL_CLOCKS(USART2), SEGSIM_KERNEL_CLOCKS(USART3),
    SEGSIM_KERNEL_CLOCKS(LPUART1), SEGSIM_KERNEL_CLOCKS(TIM1),
};
/* clang-format on */

typedef struct {
    uint32_t PLLState, PLLSource, PLLMUL, PREDIV, PLLDIV, PLLM, PLLN, PLLP, PLLQ, PLLR;
} RCC_PLLInitTypeDef;

typedef struct {
    uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, HSIState, HSIDiv,
        HSICalibrationValue, HSI14State, HSI14CalibrationValue, HSI48State, LSIState, MSIState,
        MSICalibrationValue, MSIClockRange;
    RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;

typedef struct {
    uint32_t ClockType, SYSCLKSource, SYSCLKDivider, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider;
} RCC_ClkInitTypeDef;

typedef struct {
    uint32_t PeriphClockSelection, I2c1ClockSelection, I2c2ClockSelection, I2c3ClockSelection,
        Usart1ClockSelection, Usart2ClockSelection, Usart3ClockSelection, Lpuart1ClockSelection,
        Tim1ClockSelection;
} RCC_PeriphCLKInitTypeDef;

extern uint32_t SystemCoreClock;

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *init);
HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *init, uint32_t latency);
uint32_t HAL_RCC_GetHCLKFreq(void);
uint32_t HAL_RCC_GetPCLK1Freq(void);
uint32_t HAL_RCC_GetPCLK2Freq(void);
#define HAL_RCC_GetSysClockFreq() HAL_RCC_GetHCLKFreq()

static inline HAL_StatusTypeDef segsim_accept(void)
{
    return HAL_OK;
}

#define HAL_RCCEx_PeriphCLKConfig(init)        ((void)(init), segsim_accept())
#define HAL_RCC_EnableCSS()                    segsim_accept()
#define HAL_RCCEx_EnableMSIPLLMode()           segsim_accept()
#define SystemCoreClockUpdate()                segsim_accept()
#define HAL_PWR_EnableBkUpAccess()             segsim_accept()
#define HAL_PWREx_ControlVoltageScaling(scale) segsim_accept()
#define HAL_PWREx_EnableOverDrive()            segsim_accept()
#define HAL_PWREx_EnableVddIO2()               segsim_accept()
#define HAL_PWREx_DisableUCPDDeadBattery()     segsim_accept()
#define HAL_SYSCFG_StrobeDBattpinsConfig(pins) segsim_accept()
#define __HAL_PWR_VOLTAGESCALING_CONFIG(scale) segsim_accept()
#define __HAL_RCC_LSEDRIVE_CONFIG(drive)       segsim_accept()
#define __HAL_FLASH_SET_LATENCY(latency)       segsim_accept()
#define __HAL_AFIO_REMAP_SWJ_NOJTAG()          segsim_accept()
#define __HAL_AFIO_REMAP_SWJ_DISABLE()         segsim_accept()
#define __HAL_AFIO_REMAP_SWJ_ENABLE()          segsim_accept()
#define __HAL_AFIO_REMAP_I2C1_ENABLE()         segsim_accept()
#define __HAL_AFIO_REMAP_SPI1_ENABLE()         segsim_accept()
#define __HAL_AFIO_REMAP_USART1_ENABLE()       segsim_accept()

#include "segsim_hal_gates.h"
