/* Part of segsim_hal.h: tells the prebuilt library which family a program was written for. */

/* How the clock tree and its registers are laid out. */
typedef enum {
    SEGSIM_LIKE_F1, /* the PLL is times MUL; and pins have CRL, CRH and remapping */
    SEGSIM_LIKE_F0, /* times MUL over PREDIV; and I2C1 runs from the HSI */
    SEGSIM_LIKE_L0, /* times MUL over DIV */
    SEGSIM_LIKE_F4, /* times N over M and P */
    SEGSIM_LIKE_L4, /* times N over M and R */
} segsim_design;

/* The cores, as FreeRTOS's ports tell them apart. The M3 stands for the M4 and the M7 too. */
typedef enum { SEGSIM_CORTEX_M3, SEGSIM_CORTEX_M0, SEGSIM_CORTEX_M33 } segsim_cortex;

typedef struct {
    const char *series;
    segsim_design design;
    uint32_t reset_hertz, hsi_hertz, most_hertz;
    int adc_channel_of_pa0;

    /* From the project's stm32f1xx_hal_conf.h or its macros. */
    bool has_conf;
    uint32_t hse_hertz; /* 0 if it is not given */
    uint32_t tick_priority;

    bool is_release_build;
    segsim_cortex cortex;
} segsim_family;

#define SEGSIM_FAMILY_F1 "F1", SEGSIM_LIKE_F1, 8000000, 8000000, 72000000, 0
#define SEGSIM_FAMILY_F4 "F4", SEGSIM_LIKE_F4, 16000000, 16000000, 180000000, 0

#if defined(STM32F1)
#define SEGSIM_FAMILY SEGSIM_FAMILY_F1
#elif defined(STM32F4)
#define SEGSIM_FAMILY SEGSIM_FAMILY_F4
#elif defined(STM32F0)
#define SEGSIM_FAMILY "F0", SEGSIM_LIKE_F0, 8000000, 8000000, 48000000, 0
#elif defined(STM32F2)
#define SEGSIM_FAMILY "F2", SEGSIM_LIKE_F4, 16000000, 16000000, 120000000, 0
#elif defined(STM32F3)
#define SEGSIM_FAMILY "F3", SEGSIM_LIKE_F0, 8000000, 8000000, 72000000, 1
#elif defined(STM32F7)
#define SEGSIM_FAMILY "F7", SEGSIM_LIKE_F4, 16000000, 16000000, 216000000, 0
#elif defined(STM32H5)
#define SEGSIM_FAMILY "H5", SEGSIM_LIKE_F4, 32000000, 64000000, 250000000, 0
#elif defined(STM32H7)
#define SEGSIM_FAMILY "H7", SEGSIM_LIKE_F4, 64000000, 64000000, 550000000, 0
#elif defined(STM32L0)
#define SEGSIM_FAMILY "L0", SEGSIM_LIKE_L0, 2097152, 16000000, 32000000, 0
#elif defined(STM32L1)
#define SEGSIM_FAMILY "L1", SEGSIM_LIKE_L0, 2097152, 16000000, 32000000, 0
#elif defined(STM32C0)
#define SEGSIM_FAMILY "C0", SEGSIM_LIKE_L4, 12000000, 48000000, 48000000, 0
#elif defined(STM32G0)
#define SEGSIM_FAMILY "G0", SEGSIM_LIKE_L4, 16000000, 16000000, 64000000, 0
#elif defined(STM32G4)
#define SEGSIM_FAMILY "G4", SEGSIM_LIKE_L4, 16000000, 16000000, 170000000, 1
#elif defined(STM32L4)
#define SEGSIM_FAMILY "L4", SEGSIM_LIKE_L4, 4000000, 16000000, 120000000, 5
#elif defined(STM32L5)
#define SEGSIM_FAMILY "L5", SEGSIM_LIKE_L4, 4000000, 16000000, 110000000, 5
#elif defined(STM32U0)
#define SEGSIM_FAMILY "U0", SEGSIM_LIKE_L4, 4000000, 16000000, 56000000, 4
#elif defined(STM32U5)
#define SEGSIM_FAMILY "U5", SEGSIM_LIKE_L4, 4000000, 16000000, 160000000, 5
#elif defined(STM32WB)
#define SEGSIM_FAMILY "WB", SEGSIM_LIKE_L4, 4000000, 16000000, 64000000, 5
#elif defined(STM32WL)
#define SEGSIM_FAMILY "WL", SEGSIM_LIKE_L4, 4000000, 16000000, 48000000, 0
#endif

#if defined(STM32F2) || defined(STM32F4) || defined(STM32F7)
#define SEGSIM_F4_OR(f4, others) f4
#else
#define SEGSIM_F4_OR(f4, others) others
#endif

/* A file that names no family gets the F1's values, which the library takes for any. */
#if defined(STM32F1) || !defined(SEGSIM_FAMILY)
#define SEGSIM_F1_OR(f1, others) f1
#else
#define SEGSIM_F1_OR(f1, others) others
#endif

#ifdef HAL_MODULE_ENABLED
#define SEGSIM_HAS_CONF true
#else
#define SEGSIM_HAS_CONF false
#endif

#ifdef __OPTIMIZE_SIZE__
#define SEGSIM_IS_RELEASE true
#else
#define SEGSIM_IS_RELEASE false
#endif

#if defined(STM32C0) || defined(STM32F0) || defined(STM32G0) || defined(STM32L0) || defined(STM32U0)
#define SEGSIM_CORTEX SEGSIM_CORTEX_M0
#elif defined(STM32H5) || defined(STM32L5) || defined(STM32U5)
#define SEGSIM_CORTEX SEGSIM_CORTEX_M33
#else
#define SEGSIM_CORTEX SEGSIM_CORTEX_M3
#endif

#ifdef HSE_VALUE
#define SEGSIM_GIVEN_HSE HSE_VALUE
#else
#define SEGSIM_GIVEN_HSE 0
#define HSE_VALUE        8000000U
#endif

#ifndef TICK_INT_PRIORITY
#define TICK_INT_PRIORITY 15U
#endif

#ifdef SEGSIM_FAMILY
__attribute__((weak))
segsim_family segsim_this_family = {SEGSIM_FAMILY,     SEGSIM_HAS_CONF,   SEGSIM_GIVEN_HSE,
                                    TICK_INT_PRIORITY, SEGSIM_IS_RELEASE, SEGSIM_CORTEX};
#endif
