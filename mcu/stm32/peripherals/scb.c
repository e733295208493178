#include "mcu/stm32/peripherals/scb.h"

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/cpu.h"
#include "mcu/stm32/nvic.h"
#include "mcu/stm32/peripherals/debug.h"
#include "mcu/stm32/peripherals/rcc.h"

enum { CPUID, ICSR, VTOR, AIRCR, SCR, CCR, SHPR1, SHPR2, SHPR3 };
enum {
    CPACR = 0x88 / 4,
    MPU_CTRL = 0x94 / 4,
    DEMCR = 0xfc / 4,
    STIR = 0x200 / 4,
    FPCCR = 0x234 / 4
};

enum { RETTOBASE = 1 << 11, PENDSTCLR = 1 << 25, PENDSTSET = 1 << 26 };
enum { PENDSVCLR = 1 << 27, PENDSVSET = 1 << 28 };
#define NMIPENDSET BIT(31)
enum { VECTKEY = 0x05fa, VECTRESET = 1, SYSRESETREQ = 4, PRIGROUP = 7 << 8 };
enum { SLEEPONEXIT = 2, SLEEPDEEP = 4, SEVONPEND = 16 };
enum {
    UNALIGN_TRP = 1 << 3,
    DIV_0_TRP = 1 << 4,
    STKALIGN = 1 << 9,
    TRCENA = 1 << 24,
    CP10 = 1 << 20
};

static uint32_t *scb;

uint32_t scb_vector_table(void)
{
    return scb[VTOR];
}

void scb_set_vector_table(uint32_t address)
{
    scb[VTOR] = address;
}

bool scb_has_fpu_on(void)
{
    return core.mcu.part->is_cortex_m4 && (scb[CPACR] & CP10);
}

bool scb_traps_division_by_zero(void)
{
    return scb[CCR] & DIV_0_TRP;
}

bool scb_sleeps_on_exit(void)
{
    return scb[SCR] & SLEEPONEXIT;
}

bool scb_signals_pending(void)
{
    for (int exception = NMI; (scb[SCR] & SEVONPEND) && exception < EXCEPTIONS; exception++)
        if (nvic_is_pending(exception))
            return true;
    return false;
}

bool scb_sleeps_deeply(void)
{
    return scb[SCR] & SLEEPDEEP;
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    if (index == AIRCR)
        return 0xfa050000 | scb[AIRCR];
    if (index != ICSR)
        return unit->registers[index];
    return (uint32_t)contexts_exception() | (nvic_active_count() <= 1 ? RETTOBASE : 0) |
           (uint32_t)nvic_first_pending() << 12 | (nvic_is_pending(SYS_TICK) ? PENDSTSET : 0) |
           (nvic_is_pending(PEND_SV) ? PENDSVSET : 0);
}

static void write_icsr(uint32_t value)
{
    if (value & (PENDSTSET | PENDSTCLR))
        nvic_set_pending(SYS_TICK, value & PENDSTSET);
    if (value & (PENDSVSET | PENDSVCLR))
        nvic_set_pending(PEND_SV, value & PENDSVSET);
    if (value & NMIPENDSET)
        nvic_set_pending(NMI, true);
}

static void write_aircr(uint32_t value)
{
    if (value >> 16 != VECTKEY)
        return;
    scb[AIRCR] = value & PRIGROUP;
    nvic_set_grouping(field(value, 8, 3));
    if (value & (SYSRESETREQ | VECTRESET))
        cpu_ask_reset(RESET_BY_SOFTWARE);
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    if (index == ICSR) {
        write_icsr(value);
    } else if (index == AIRCR) {
        write_aircr(value);
    } else if (index >= SHPR1 && index <= SHPR3) {
        scb[index] = value & 0xf0f0f0f0;
        for (unsigned byte = 0; byte < 4; byte++)
            nvic_set_priority((int)(4 * (index - SHPR1 + 1) + byte), (uint8_t)(value >> 8 * byte));
    } else if (index == STIR) {
        if (value < EXCEPTIONS - FIRST_INTERRUPT)
            nvic_set_pending(FIRST_INTERRUPT + (int)value, true);
    } else if (index != CPUID) {
        scb[index] = index == VTOR ? value & 0x3fffff80 : value;
    }
    if (index == DEMCR)
        debug_set_tracing(value & TRCENA);
    if (index == CCR && (value & UNALIGN_TRP))
        peripheral_stand_in(unit, "UNALIGN_TRP");
    if (index == MPU_CTRL && value)
        peripheral_stand_in(unit, "MPU");
}

static void reset(peripheral *unit)
{
    scb = unit->registers;
    scb[CPUID] = core.mcu.part->is_cortex_m4 ? 0x410fc241 : 0x411fc231;
    scb[CCR] = STKALIGN;
    scb[FPCCR] = core.mcu.part->is_cortex_m4 ? 0xc0000000 : 0;
}

const peripheral_kind scb_kind = {
    .names = "CPUID ICSR VTOR AIRCR SCR CCR SHPR1 SHPR2 SHPR3 SHCSR",
    .size = 0x300,
    .models_unnamed = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
};
