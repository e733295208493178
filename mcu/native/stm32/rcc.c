/* An oscillator or the PLL is ready as soon as it is switched on. */
#include "mcu/native/stm32/rcc.h"

#include <segsim_ll.h>
#include <string.h>

#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/registers.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"

VMCU_WEAK uint32_t SystemCoreClock;

static RCC_OscInitTypeDef oscillators;
static RCC_ClkInitTypeDef buses;
static bool is_set_up, is_on[SEGSIM_UNITS];
static RCC_TypeDef window, shown;

/* Cycles */

static segsim_ps changed_ps;
static uint64_t cycles_at_change;

uint64_t segsim_stm32_cycles(void)
{
    long double elapsed_ps = (long double)(segsim_vmcu.now_ps - changed_ps);
    return cycles_at_change +
           (uint64_t)(elapsed_ps > 0 ? elapsed_ps * segsim_vmcu.hertz / 1e12L : 0);
}

segsim_ps segsim_stm32_time_of(uint64_t cycles)
{
    long double time_ps = changed_ps + 1 + (cycles - cycles_at_change) * 1e12L / segsim_vmcu.hertz;
    if (time_ps >= SEGSIM_TIME_MAX)
        return SEGSIM_NEVER;
    return time_ps >= segsim_vmcu.now_ps + 1 ? (segsim_ps)time_ps : segsim_vmcu.now_ps + 1;
}

static void set_hertz(double hertz)
{
    cycles_at_change = segsim_stm32_cycles();
    changed_ps = segsim_vmcu.now_ps;
    segsim_vmcu_set_hertz(hertz);
}

/* A unit test has no set-up to run, so its driver keeps the MCU's full speed. */
void segsim_stm32_reset_clocks(void)
{
    oscillators.MSIClockRange =
        segsim_stm32_is_like(SEGSIM_LIKE_L0) ? RCC_MSIRANGE_5 : RCC_MSIRANGE_6;
    if (segsim_vmcu.connection->hosted)
        set_hertz(segsim_stm32_family()->reset_hertz);
    SystemCoreClockUpdate();
}

void segsim_stm32_note_clock(void)
{
    if (!is_set_up && segsim_vmcu.settings.clock_hertz <= 0)
        segsim_vmcu_assume("The firmware used its pins before it set up its clock, so at the %.3g "
                           "MHz of a reset; --mcu-clock tries another speed.",
                           segsim_vmcu.hertz / 1e6);
    is_set_up = true;
}

/* The tree */

/* A field that the family lacks holds 0, or rubbish in code from older versions of STM32CubeMX. */
static uint32_t factor(uint32_t field)
{
    return field >= 1 && field < 64 ? field : 1;
}

static uint32_t ahb_divider(void)
{
    uint32_t code = buses.AHBCLKDivider >> 4 & 15;
    return code < 8 ? 1 : (code < 12 ? 2U : 4U) << (code - 8);
}

/* An F4 has this field two bits above the others'. */
static uint32_t apb_divider(uint32_t field)
{
    uint32_t code = (field >= 4 << 10 ? field >> 10 : field >> 8) & 7;
    return code < 4 ? 1 : 2U << (code - 4);
}

static double msi_hertz(void)
{
    static const double kilohertz[] = {100,  200,  400,   800,   1000,  2000,
                                       4000, 8000, 16000, 24000, 32000, 48000};
    uint32_t range = oscillators.MSIClockRange % (sizeof kilohertz / sizeof *kilohertz);
    return segsim_stm32_is_like(SEGSIM_LIKE_L0) ? 65536 << range : kilohertz[range] * 1e3;
}

/* 0 while it is off. The PLL takes 1 or 2 MHz, so its divider hints at a crystal not given. */
static double hse_hertz(void)
{
    if (oscillators.HSEState == RCC_HSE_OFF)
        return 0;
    if (segsim_stm32_family()->hse_hertz > 0)
        return segsim_stm32_family()->hse_hertz;
    double hertz = segsim_stm32_is_like(SEGSIM_LIKE_F4) && oscillators.PLL.PLLM > 8 ? 25e6 : 8e6;
    segsim_vmcu_assume("The crystal is taken to be of %g MHz; --define HSE_VALUE=HERTZ sets that.",
                       hertz / 1e6);
    return hertz;
}

static double pll_input_hertz(void)
{
    uint32_t source = oscillators.PLL.PLLSource;
    if (source > UINT16_MAX)
        return hse_hertz();
    if (source == RCC_PLLSOURCE_MSI)
        return msi_hertz();
    bool is_halved = segsim_stm32_is_like(SEGSIM_LIKE_F1) ||
                     (segsim_stm32_is_like(SEGSIM_LIKE_F0) && source == RCC_PLLSOURCE_HSI_DIV2);
    return segsim_stm32_family()->hsi_hertz / (is_halved ? 2.0 : 1.0);
}

static double pll_hertz(void)
{
    const RCC_PLLInitTypeDef *pll = &oscillators.PLL;
    segsim_design design = segsim_stm32_family()->design;
    double hertz = pll->PLLState == RCC_PLL_ON ? pll_input_hertz() : 0;
    if (design == SEGSIM_LIKE_F4 || design == SEGSIM_LIKE_L4)
        return hertz * pll->PLLN / factor(pll->PLLM) /
               factor(design == SEGSIM_LIKE_F4 ? pll->PLLP : pll->PLLR);
    hertz *= fmin((pll->PLLMUL >> 18 & 15) + 2, 16);
    if (design == SEGSIM_LIKE_L0)
        return hertz / factor(pll->PLLDIV);
    if (pll->PLLSource == RCC_PLLSOURCE_HSE && oscillators.HSEPredivValue == RCC_HSE_PREDIV_DIV2)
        hertz /= 2;
    if (design == SEGSIM_LIKE_F1)
        return hertz;
    /* The smaller F0 and F3 parts halve the HSI on its way to the PLL, under the same name. */
    hertz /= factor(pll->PREDIV + 1);
    bool halved = pll->PLLSource == RCC_PLLSOURCE_HSI && hertz > segsim_stm32_family()->most_hertz;
    return halved ? hertz / 2 : hertz;
}

static double source_hertz(uint32_t source)
{
    switch (source) {
    case RCC_SYSCLKSOURCE_HSE:
        return hse_hertz();
    case RCC_SYSCLKSOURCE_PLLCLK:
        return pll_hertz();
    case RCC_SYSCLKSOURCE_MSI:
        return msi_hertz();
    case RCC_SYSCLKSOURCE_HSI48:
        return 48e6;
    default:
        return segsim_stm32_family()->hsi_hertz >> oscillators.HSIDiv % 8;
    }
}

/* The core does not switch to a source that is not running. */
static bool switch_clocks(const RCC_ClkInitTypeDef *wanted, uint64_t site)
{
    double hertz = (double)HAL_RCC_GetSysClockFreq();
    if (wanted->ClockType & RCC_CLOCKTYPE_SYSCLK) {
        hertz = source_hertz(wanted->SYSCLKSource);
        if (hertz <= 0) {
            MISSING_SETUP(site, "the core cannot switch to an HSE or a PLL that is not running");
            return false;
        }
        buses.SYSCLKSource = wanted->SYSCLKSource;
    }
    if (wanted->ClockType & RCC_CLOCKTYPE_HCLK)
        buses.AHBCLKDivider = wanted->AHBCLKDivider;
    if (wanted->ClockType & RCC_CLOCKTYPE_PCLK1)
        buses.APB1CLKDivider = wanted->APB1CLKDivider;
    if (wanted->ClockType & RCC_CLOCKTYPE_PCLK2)
        buses.APB2CLKDivider = wanted->APB2CLKDivider;
    if (hertz > segsim_stm32_family()->most_hertz)
        segsim_vmcu_assume(
            "The MCU is taken to work at %g MHz, which is beyond its family's limit.", hertz / 1e6);
    is_set_up = true;
    set_hertz(hertz / ahb_divider());
    return true;
}

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *init)
{
    segsim_stm32_pay_for_init();
    if (init->OscillatorType & RCC_OSCILLATORTYPE_HSE) {
        oscillators.HSEState = init->HSEState;
        oscillators.HSEPredivValue = init->HSEPredivValue;
    }
    if (init->OscillatorType & RCC_OSCILLATORTYPE_HSI && segsim_stm32_is_like(SEGSIM_LIKE_L4))
        oscillators.HSIDiv = init->HSIDiv;
    if (init->OscillatorType & RCC_OSCILLATORTYPE_MSI)
        oscillators.MSIClockRange = init->MSIClockRange;
    if (init->PLL.PLLState != RCC_PLL_NONE)
        oscillators.PLL = init->PLL;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *init, uint32_t latency)
{
    segsim_stm32_pay_for_init();
    if (!switch_clocks(init, GUEST_CALLER))
        return HAL_ERROR;
    FLASH->ACR = latency;
    SystemCoreClockUpdate();
    HAL_InitTick(uwTickPrio);
    return HAL_OK;
}

void HAL_RCC_GetClockConfig(RCC_ClkInitTypeDef *init, uint32_t *latency)
{
    *init = buses;
    init->ClockType = 2 * RCC_CLOCKTYPE_PCLK2 - 1;
    *latency = FLASH->ACR & FLASH_ACR_LATENCY;
}

VMCU_WEAK void SystemCoreClockUpdate(void)
{
    SystemCoreClock = HAL_RCC_GetHCLKFreq();
}

uint32_t HAL_RCC_GetSysClockFreq(void)
{
    return HAL_RCC_GetHCLKFreq() * ahb_divider();
}

uint32_t HAL_RCC_GetHCLKFreq(void)
{
    return (uint32_t)segsim_vmcu.hertz;
}

uint32_t HAL_RCC_GetPCLK1Freq(void)
{
    return HAL_RCC_GetHCLKFreq() / apb_divider(buses.APB1CLKDivider);
}

uint32_t HAL_RCC_GetPCLK2Freq(void)
{
    return HAL_RCC_GetHCLKFreq() / apb_divider(buses.APB2CLKDivider);
}

uint32_t segsim_stm32_timer_divider(bool on_apb2)
{
    return (apb_divider(on_apb2 ? buses.APB2CLKDivider : buses.APB1CLKDivider) + 1) / 2;
}

/* Each peripheral's clock */

void segsim_rcc_gate(segsim_unit unit, bool on)
{
    static vmcu_cost cost = {.what = "enabling a clock", .cycles = {13, 33}};
    segsim_vmcu_pay(&cost);
    is_on[unit] = on;
}

void segsim_ll_gate(uint64_t units, bool on)
{
    for (int unit = 0; unit < SEGSIM_UNITS; unit++)
        if (units >> unit & 1)
            segsim_rcc_gate((segsim_unit)unit, on);
}

/* In some families the ADCs share one clock. */
bool segsim_rcc_is_on(segsim_unit unit)
{
    return is_on[unit] || (unit >= SEGSIM_ADC1 && unit <= SEGSIM_ADC3 && is_on[SEGSIM_ADC]);
}

/* Registers */

/* Calls `visit` with each bit that is a unit's clock in this family. */
static void visit_gates(void (*visit)(segsim_unit unit, volatile uint32_t *word, int bit))
{
    static const struct {
        segsim_unit unit;
        int bit;
    } on_apb1[] = {{SEGSIM_TIM2, 0},  {SEGSIM_TIM3, 1}, {SEGSIM_TIM4, 2},  {SEGSIM_TIM5, 3},
                   {SEGSIM_TIM6, 4},  {SEGSIM_TIM7, 5}, {SEGSIM_SPI2, 14}, {SEGSIM_USART2, 17},
                   {SEGSIM_I2C1, 21}, {SEGSIM_I2C2, 22}};
    for (size_t index = 0; index < sizeof on_apb1 / sizeof *on_apb1; index++)
        visit(on_apb1[index].unit, &window.APB1ENR, on_apb1[index].bit);
    segsim_design design = segsim_stm32_family()->design;
    visit(SEGSIM_TIM1, &window.APB2ENR, design == SEGSIM_LIKE_F4 ? 0 : 11);
    visit(SEGSIM_SPI1, &window.APB2ENR, 12);
    if (design == SEGSIM_LIKE_F1)
        visit(SEGSIM_AFIO, &window.APB2ENR, 0);
    for (int port = 0; port < SEGSIM_GPIO_PORTS; port++) {
        segsim_unit unit = (segsim_unit)(SEGSIM_GPIOA + port);
        if (design == SEGSIM_LIKE_F1) {
            visit(unit, &window.APB2ENR, 2 + port);
        } else if (design == SEGSIM_LIKE_F4) {
            visit(unit, &window.AHB1ENR, port);
        } else {
            visit(unit, &window.AHBENR, 17 + port);
            visit(unit, &window.AHB2ENR, port);
            visit(unit, &window.IOPENR, port);
        }
    }
}

static void show_gate(segsim_unit unit, volatile uint32_t *word, int bit)
{
    MODIFY_REG(*word, 1U << bit, (uint32_t)is_on[unit] << bit);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): its type is that of every visitor */
static void take_up_gate(segsim_unit unit, volatile uint32_t *word, int bit)
{
    uint32_t before = (&shown.CR)[word - &window.CR];
    if ((*word ^ before) >> bit & 1)
        is_on[unit] = *word >> bit & 1;
}

static RCC_PLLInitTypeDef pll_in_registers(void)
{
    if (!segsim_stm32_is_like(SEGSIM_LIKE_F4))
        return (RCC_PLLInitTypeDef){.PLLState = RCC_PLL_ON,
                                    .PLLSource = window.CFGR & RCC_CFGR_PLLSRC,
                                    .PLLMUL = window.CFGR & RCC_CFGR_PLLMULL};
    return (RCC_PLLInitTypeDef){
        .PLLState = RCC_PLL_ON,
        .PLLSource = window.PLLCFGR & RCC_PLLCFGR_PLLSRC,
        .PLLM = window.PLLCFGR & RCC_PLLCFGR_PLLM,
        .PLLN = (window.PLLCFGR & RCC_PLLCFGR_PLLN) >> RCC_PLLCFGR_PLLN_Pos,
        .PLLP = 2 + 2 * ((window.PLLCFGR & RCC_PLLCFGR_PLLP) >> RCC_PLLCFGR_PLLP_Pos)};
}

static uint32_t apb1_field(void)
{
    return segsim_stm32_is_like(SEGSIM_LIKE_F4) ? 7 << 10 : 7 << 8;
}

static uint32_t bus_fields(void)
{
    return RCC_CFGR_SW | RCC_CFGR_HPRE | apb1_field() | apb1_field() << 3;
}

static void take_up_stores(void)
{
    if (memcmp((const void *)&window, (const void *)&shown, sizeof window) == 0)
        return;
    visit_gates(take_up_gate);
    oscillators.HSEState = window.CR & RCC_HSE_ON;
    if (!(window.CR & RCC_CR_PLLON)) {
        oscillators.PLL.PLLState = RCC_PLL_OFF;
    } else if (!(shown.CR & RCC_CR_PLLON)) {
        oscillators.PLL = pll_in_registers();
        oscillators.HSEPredivValue = window.CFGR & RCC_CFGR_PLLXTPRE;
    }
    uint32_t config = window.CFGR;
    bool switches = (config ^ shown.CFGR) & bus_fields();
    shown = window;
    if (switches)
        switch_clocks(&(RCC_ClkInitTypeDef){.ClockType = UINT32_MAX,
                                            .SYSCLKSource = config & RCC_CFGR_SW,
                                            .AHBCLKDivider = config & RCC_CFGR_HPRE,
                                            .APB1CLKDivider = config & apb1_field(),
                                            .APB2CLKDivider = config >> 3 & apb1_field()},
                      0);
}

RCC_TypeDef *segsim_rcc(void)
{
    segsim_stm32_access(take_up_stores);
    visit_gates(show_gate);
    window.CR = RCC_CR_HSION | RCC_CR_HSIRDY;
    if (oscillators.HSEState != RCC_HSE_OFF)
        window.CR |= RCC_CR_HSEON | RCC_CR_HSERDY;
    if (oscillators.PLL.PLLState == RCC_PLL_ON)
        window.CR |= RCC_CR_PLLON | RCC_CR_PLLRDY;
    uint32_t source = buses.SYSCLKSource & RCC_CFGR_SW;
    MODIFY_REG(window.CFGR, bus_fields() | RCC_CFGR_SWS,
               source | source << 2 | buses.AHBCLKDivider | buses.APB1CLKDivider |
                   buses.APB2CLKDivider << 3);
    shown = window;
    return &window;
}
