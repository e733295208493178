/* The clock tree. Until the firmware sets it up, everything runs at the profile's speed. */
#include "mcu/native/stm32/rcc.h"

#include <segsim_hal.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

VMCU_WEAK uint32_t SystemCoreClock;

static RCC_OscInitTypeDef oscillators = {.MSIClockRange = RCC_MSIRANGE_6};
static uint32_t apb1_divider = 1, apb2_divider = 1;

/* After the MCU's own constructor, and before the firmware's. */
__attribute__((constructor(103))) static void note_first_clock(void)
{
    SystemCoreClock = HAL_RCC_GetHCLKFreq();
}

/* A field that the family lacks holds 0, or rubbish in code from older versions of STM32CubeMX. */
static uint32_t factor(uint32_t field)
{
    return field >= 1 && field <= RCC_SYSCLK_DIV512 ? field : 1;
}

static double msi_hertz(void)
{
    static const double kilohertz[] = {100,  200,  400,   800,   1000,  2000,
                                       4000, 8000, 16000, 24000, 32000, 48000};
    uint32_t range = oscillators.MSIClockRange % (sizeof kilohertz / sizeof *kilohertz);
    return segsim_this_family.pll == SEGSIM_PLL_L0 ? 65536 << range : kilohertz[range] * 1e3;
}

static double oscillator_hertz(uint32_t source)
{
    switch (source) {
    case RCC_SYSCLKSOURCE_HSE:
        return segsim_this_family.hse_hertz;
    case RCC_SYSCLKSOURCE_MSI:
        return msi_hertz();
    case RCC_SYSCLKSOURCE_HSI48:
        return 48e6;
    case RCC_PLLSOURCE_HSI_DIV2:
        return segsim_this_family.hsi_hertz / 2.0;
    default:
        return segsim_this_family.hsi_hertz;
    }
}

static double pll_hertz(void)
{
    const RCC_PLLInitTypeDef *pll = &oscillators.PLL;
    double hertz = oscillator_hertz(pll->PLLSource);
    segsim_pll_kind kind = segsim_this_family.pll;
    if (kind == SEGSIM_PLL_ANY)
        kind = pll->PLLN ? SEGSIM_PLL_F4 : SEGSIM_PLL_F1;
    if (kind == SEGSIM_PLL_F4 || kind == SEGSIM_PLL_L4)
        return hertz * pll->PLLN / factor(pll->PLLM) /
               factor(kind == SEGSIM_PLL_F4 ? pll->PLLP : pll->PLLR);
    hertz *= pll->PLLMUL;
    if (kind == SEGSIM_PLL_L0)
        return hertz / factor(pll->PLLDIV);
    if (pll->PLLSource == RCC_PLLSOURCE_HSE)
        hertz /= factor(oscillators.HSEPredivValue);
    if (kind == SEGSIM_PLL_F0)
        hertz /= factor(pll->PREDIV);
    /* The smaller F0 and F3 parts halve the HSI on its way to the PLL, under the same name. */
    bool halved = pll->PLLSource == RCC_PLLSOURCE_HSI && hertz > segsim_this_family.most_hertz;
    return halved ? hertz / 2 : hertz;
}

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *init)
{
    if (init->OscillatorType & RCC_OSCILLATORTYPE_HSE)
        oscillators.HSEPredivValue = init->HSEPredivValue;
    if (init->OscillatorType & RCC_OSCILLATORTYPE_HSI)
        oscillators.HSIDiv = init->HSIDiv;
    if (init->OscillatorType & RCC_OSCILLATORTYPE_MSI)
        oscillators.MSIClockRange = init->MSIClockRange;
    if (init->PLL.PLLState != RCC_PLL_NONE)
        oscillators.PLL = init->PLL;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *init, uint32_t latency)
{
    (void)latency;
    if (init->ClockType & RCC_CLOCKTYPE_PCLK1)
        apb1_divider = factor(init->APB1CLKDivider);
    if (init->ClockType & RCC_CLOCKTYPE_PCLK2)
        apb2_divider = factor(init->APB2CLKDivider);
    if (!(init->ClockType & RCC_CLOCKTYPE_SYSCLK))
        return HAL_OK;

    uint32_t source = init->SYSCLKSource;
    double hertz = source == RCC_SYSCLKSOURCE_PLLCLK ? pll_hertz() : oscillator_hertz(source);
    if (source == RCC_SYSCLKSOURCE_HSI)
        hertz /= factor(oscillators.HSIDiv);
    if (init->ClockType & RCC_CLOCKTYPE_HCLK)
        hertz /= factor(init->AHBCLKDivider);
    if (hertz <= 0)
        return HAL_ERROR;
    if (hertz >= 1e5 && hertz <= segsim_this_family.most_hertz)
        segsim_vmcu_set_hertz(hertz);
    else
        segsim_vmcu_advise(
            "the clock set-up gives no speed that this family has, so it was left out");
    SystemCoreClock = HAL_RCC_GetHCLKFreq();
    return HAL_OK;
}

uint32_t HAL_RCC_GetHCLKFreq(void)
{
    return (uint32_t)segsim_vmcu.hertz;
}

uint32_t HAL_RCC_GetPCLK1Freq(void)
{
    return HAL_RCC_GetHCLKFreq() / apb1_divider;
}

uint32_t HAL_RCC_GetPCLK2Freq(void)
{
    return HAL_RCC_GetHCLKFreq() / apb2_divider;
}

double segsim_stm32_timer_hertz(bool on_apb2)
{
    uint32_t divider = on_apb2 ? apb2_divider : apb1_divider;
    return divider == 1 ? segsim_vmcu.hertz : segsim_vmcu.hertz * 2 / divider;
}
