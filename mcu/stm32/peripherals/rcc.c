#include "mcu/stm32/peripherals/rcc.h"

#include "mcu/stm32/bus.h"
#include "mcu/stm32/peripherals/flash.h"
#include "mcu/stm32/peripherals/power.h"
#include "mcu/stm32/pins.h"

enum { CR };
/* Each oscillator's ready flag is the bit above its switch. */
enum { HSION = 1, HSEON = 1 << 16, HSEBYP = 1 << 18, PLLON = 1 << 24, PLLI2SON = 1 << 26 };
enum { CR_READY = (HSION | HSEON | PLLON | PLLI2SON) << 1, CR_AT_RESET = 0x83 };
enum { SW = 3, SWS = SW << 2 };
enum { LSEON = 1, RTCSEL = 3 << 8, RTCEN = 1 << 15, BDRST = 1 << 16 };
enum { LSION = 1, RMVF = 1 << 24 };

typedef enum source { HSI, HSE, PLL, SOURCES } source;
static const uint32_t switches[SOURCES] = {HSION, HSEON, PLLON};

#define CRYSTAL_START_PS SEGSIM_US(500)
#define PLL_LOCK_PS      SEGSIM_US(100)
enum {
    SLOWEST_CRYSTAL_HERTZ = 1000000,
    FASTEST_CRYSTAL_HERTZ = 26000000,
    FASTEST_HERTZ = 200000000,
    SETTLING_CYCLES = 10000
};

typedef struct pll_setting {
    source input;
    double factor;
    unsigned input_divider; /* which must leave 1 to 2 MHz; or 0 */
} pll_setting;

typedef struct rcc_layout {
    unsigned cfgr, bdcr, csr;
    unsigned enables[BUSES], resets[BUSES]; /* 0 where there is none */
    unsigned divider_shifts[BUSES];
    uint32_t pll_bits, pll_at_reset; /* of register 1 */
    pll_setting (*read_pll)(uint32_t setting);
    unsigned rtc_crystal_divider; /* or 0, if RTCPRE gives it */
    double hsi_hertz, lsi_hertz;
} rcc_layout;

static void check_speeds(void *context);

static struct {
    peripheral *unit;
    const rcc_layout *layout;
    double given_hertz, crystal_hertz;
    segsim_ps ready_ps[SOURCES];
    unsigned dividers[BUSES];
    uint32_t bdcr, reset_flags; /* which outlast a reset */
    event speed_check;
} rcc = {.dividers = {1, 1, 1, 1}, .speed_check = {.fire = check_speeds, .due = NEVER}};

/* The crystal */

void rcc_take_given_clock(double hertz)
{
    if (hertz > 0 && (hertz < SLOWEST_CRYSTAL_HERTZ || hertz > FASTEST_HERTZ))
        segsim_guest_refuse("an STM32 binary sets its own clock; --mcu-clock takes its crystal, "
                            "from 1MHz to 26MHz, or what its PLL makes of that");
    if (hertz > 0)
        segsim_guest_assume("The binary sets its own clock, so --mcu-clock counts only while that "
                            "comes from the crystal.");
    rcc.given_hertz = hertz;
}

/* The first of the usual ones that suits the PLL. */
static double guess_crystal(pll_setting pll)
{
    static const double usual_hertz[] = {8e6, 25e6, 16e6, 12e6};
    for (size_t i = 0; pll.input_divider && i < sizeof usual_hertz / sizeof *usual_hertz; i++) {
        double hertz = usual_hertz[i], input_hertz = hertz / pll.input_divider;
        if (input_hertz >= 0.95e6 && input_hertz <= 2.1e6 && hertz * pll.factor <= 110e6)
            return hertz;
    }
    return usual_hertz[0];
}

/* `pll` has a factor of 0 if the crystal is used as it is. The first answer stands. */
static double crystal_hertz(pll_setting pll)
{
    if (rcc.crystal_hertz > 0)
        return rcc.crystal_hertz;
    if (rcc.given_hertz > 0 && rcc.given_hertz <= FASTEST_CRYSTAL_HERTZ) {
        rcc.crystal_hertz = rcc.given_hertz;
    } else if (rcc.given_hertz > 0 && pll.factor > 0) {
        rcc.crystal_hertz = rcc.given_hertz / pll.factor;
    } else {
        rcc.crystal_hertz = guess_crystal(pll);
        segsim_guest_assume("The crystal was taken to be of %g MHz; --mcu-clock gives another.",
                            rcc.crystal_hertz / 1e6);
    }
    return rcc.crystal_hertz;
}

/* The clocks */

static uint32_t *cfgr(void)
{
    return &rcc.unit->registers[rcc.layout->cfgr];
}

static pll_setting pll(void)
{
    return rcc.layout->read_pll(rcc.unit->registers[1]);
}

static source system_source(void)
{
    return (source)field(*cfgr(), 2, 2);
}

static bool is_ready(source which)
{
    return which < SOURCES && rcc.unit->registers[CR] & switches[which] << 1;
}

static double system_hertz(void)
{
    pll_setting setting = system_source() == PLL ? pll() : (pll_setting){.input = system_source()};
    double input_hertz = setting.input == HSE ? crystal_hertz(setting) : rcc.layout->hsi_hertz;
    return system_source() == PLL ? input_hertz * setting.factor : input_hertz;
}

static unsigned ahb_divider(void)
{
    static const unsigned dividers[] = {2, 4, 8, 16, 64, 128, 256, 512};
    unsigned hpre = field(*cfgr(), 4, 4);
    return hpre < 8 ? 1 : dividers[hpre - 8];
}

static bool has_gate_in(const peripheral *unit, const unsigned indexes[BUSES])
{
    unsigned index = indexes[unit->place.bus];
    return unit->place.gate != NO_GATE && index &&
           rcc.unit->registers[index] >> unit->place.gate & 1;
}

/* Many boards work well over their limits, though ST promises nothing. None does at twice. */
static void check_speeds(void *context)
{
    (void)context;
    const stm32_part *part = core.mcu.fastest;
    unsigned most_mhz = 0;
    for (const uint8_t *each = part->most_mhz; *each; each++)
        most_mhz = *each;
    double mhz = schedule_hertz() / 1e6, apb1_mhz = mhz / rcc.dividers[APB1];
    if (mhz > 2 * most_mhz)
        core_crash("set the core to %g MHz, far over its limit of %u MHz; check the crystal", mhz,
                   most_mhz);
    if (mhz > most_mhz + 0.5)
        peripheral_report_setup(
            rcc.unit->site,
            "the core runs at %g MHz, over its limit of %u MHz; check the PLL and the crystal", mhz,
            most_mhz);
    else if (apb1_mhz > part->most_apb1_mhz + 0.5)
        peripheral_report_setup(
            rcc.unit->site, "APB1 runs at %g MHz, over its limit of %u MHz; set PPRE1 in RCC->CFGR",
            apb1_mhz, part->most_apb1_mhz);
}

void rcc_apply(void)
{
    const rcc_layout *layout = rcc.layout;
    for (bus_id bus = APB1; bus <= APB2; bus++) {
        unsigned ppre = field(*cfgr(), layout->divider_shifts[bus], 3);
        rcc.dividers[bus] = ppre < 4 ? 1 : BIT(ppre - 3);
    }
    FOR_EACH_PERIPHERAL (unit)
        unit->is_clocked = unit->place.gate == NO_GATE ||
                           (!unit->is_absent && has_gate_in(unit, layout->enables) &&
                            !has_gate_in(unit, layout->resets));

    double hertz = system_hertz() / ahb_divider();
    if (hertz != schedule_hertz()) {
        schedule_set_hertz(hertz);
        segsim_guest_set_clock(hertz, false);
        flash_check_wait_states();
    }
    /* The dividers may be set a little after the switch. */
    if (rcc.speed_check.due == NEVER)
        schedule_at(&rcc.speed_check, schedule_now() + SETTLING_CYCLES);
    bus_retime();
}

/* Sets the ready flags that are due, and makes the switch that waits for one. */
static void settle(peripheral *unit)
{
    uint32_t *cr = &unit->registers[CR];
    segsim_ps now_ps = schedule_now_ps(), next_ps = SEGSIM_NEVER;
    for (source which = HSI; which < SOURCES; which++) {
        bool runs = (*cr & switches[which]) &&
                    (which != PLL || (is_ready(pll().input) && pll().factor > 0));
        if (!runs)
            rcc.ready_ps[which] = SEGSIM_NEVER;
        else if (rcc.ready_ps[which] == SEGSIM_NEVER)
            rcc.ready_ps[which] = now_ps + (which == PLL                      ? PLL_LOCK_PS
                                            : which == HSE && !(*cr & HSEBYP) ? CRYSTAL_START_PS
                                                                              : 0);
        *cr = with_bits(*cr, switches[which] << 1, rcc.ready_ps[which] <= now_ps);
        if (!is_ready(which) && rcc.ready_ps[which] < next_ps)
            next_ps = rcc.ready_ps[which];
    }
    *cr = with_bits(*cr, PLLI2SON << 1, *cr & PLLI2SON);
    if (is_ready(*cfgr() & SW))
        *cfgr() = (*cfgr() & ~(uint32_t)SWS) | (*cfgr() & SW) << 2;
    rcc_apply();
    schedule_at_time(&unit->event, next_ps);
}

void rcc_wake_from_stop(void)
{
    uint32_t *cr = &rcc.unit->registers[CR];
    *cr = (*cr & ~(uint32_t)(HSEON | PLLON | PLLI2SON)) | HSION;
    *cfgr() &= ~(uint32_t)(SW | SWS);
    settle(rcc.unit);
}

unsigned rcc_divider(bus_id bus)
{
    return rcc.dividers[bus];
}

unsigned rcc_timer_divider(bus_id bus)
{
    return (rcc.dividers[bus] + 1) / 2;
}

unsigned rcc_adc_prescaler(void)
{
    return field(*cfgr(), 14, 2);
}

double rcc_lsi_hertz(void)
{
    return rcc.layout->lsi_hertz;
}

double rcc_rtc_hertz(void)
{
    enum { FROM_LSE = 1, FROM_LSI, FROM_HSE };
    unsigned chosen = rcc.bdcr & RTCEN ? field(rcc.bdcr, 8, 2) : 0;
    unsigned divider = rcc.layout->rtc_crystal_divider;
    divider = divider ? divider : field(*cfgr(), 16, 5);
    if (chosen == FROM_LSE && (rcc.bdcr & LSEON))
        return 32768;
    if (chosen == FROM_LSI && (rcc.unit->registers[rcc.layout->csr] & LSION))
        return rcc_lsi_hertz();
    if (chosen == FROM_HSE && is_ready(HSE) && divider > 1)
        return crystal_hertz((pll_setting){0}) / divider;
    return 0;
}

/* Registers */

void rcc_note_reset(uint32_t flags)
{
    rcc.reset_flags |= flags;
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    if (index == rcc.layout->bdcr)
        return rcc.bdcr | (rcc.bdcr & LSEON) << 1;
    if (index == rcc.layout->csr)
        return rcc.reset_flags | (unit->registers[index] & LSION ? LSION | LSION << 1 : 0);
    return unit->registers[index];
}

static uint32_t written_bdcr(uint32_t value)
{
    if (!power_opens_backup())
        return rcc.bdcr;
    if (value & ~rcc.bdcr & LSEON)
        segsim_guest_assume("The 32 kHz crystal was ready at once, as it is with a backup battery; "
                            "from cold it can take seconds.");
    if (rcc.bdcr & RTCSEL) /* it can be chosen but once */
        value = (value & ~(uint32_t)RTCSEL) | (rcc.bdcr & RTCSEL);
    return rcc.bdcr = value & BDRST ? BDRST : value & ~(uint32_t)(LSEON << 1);
}

/* The bits that a write cannot change just now. */
static uint32_t fixed_bits(const peripheral *unit, unsigned index)
{
    if (index == CR)
        return CR_READY | switches[system_source()] |
               (system_source() == PLL ? switches[pll().input] : 0);
    return (index == rcc.layout->cfgr ? SWS : 0) |
           (index == 1 && (unit->registers[CR] & PLLON) ? rcc.layout->pll_bits : 0);
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    const rcc_layout *layout = rcc.layout;
    uint32_t before = unit->registers[index], fixed = fixed_bits(unit, index);
    if (index == layout->bdcr) {
        value = written_bdcr(value);
        pins_give_to_crystal(unit, value & LSEON);
    }
    if (index == layout->csr && (value & RMVF))
        rcc.reset_flags = 0;
    unit->registers[index] = (before & fixed) | (value & ~fixed);
    if (index == layout->csr)
        unit->registers[index] &= LSION;
    if (unit->registers[index] == before)
        return;

    FOR_EACH_PERIPHERAL (other)
        if (index == layout->resets[other->place.bus] && has_gate_in(other, layout->resets))
            bus_reset_one(other);
    settle(unit);
}

static void reset(peripheral *unit)
{
    rcc.unit = unit;
    rcc.layout = unit->kind->variant;
    unit->registers[CR] = CR_AT_RESET;
    unit->registers[1] = rcc.layout->pll_at_reset;
    unit->registers[rcc.layout->bdcr] = rcc.bdcr;
    rcc.ready_ps[HSE] = rcc.ready_ps[PLL] = SEGSIM_NEVER;
}

/* The families */

static pll_setting read_f1_pll(uint32_t setting)
{
    enum { PLLSRC = 1 << 16, PLLXTPRE = 1 << 17, MOST_FACTOR = 16 };
    double factor = (double)sooner(field(setting, 18, 4) + 2, MOST_FACTOR);
    bool is_halved = !(setting & PLLSRC) || (setting & PLLXTPRE);
    return (pll_setting){setting & PLLSRC ? HSE : HSI, is_halved ? factor / 2 : factor, 0};
}

static pll_setting read_f4_pll(uint32_t setting)
{
    enum { PLLSRC = 1 << 22 };
    unsigned m = field(setting, 0, 6), n = field(setting, 6, 9), p = 2 * field(setting, 16, 2) + 2;
    return (pll_setting){setting & PLLSRC ? HSE : HSI, m < 2 ? 0 : (double)n / m / p, m};
}

/* clang-format off */
static const rcc_layout f1_layout = {
    .cfgr = 1, .bdcr = 8, .csr = 9,
    .enables = {[AHB] = 5, [APB1] = 7, [APB2] = 6}, .resets = {[APB1] = 4, [APB2] = 3},
    .divider_shifts = {[APB1] = 8, [APB2] = 11},
    .pll_bits = 0x003f0000, .read_pll = read_f1_pll,
    .rtc_crystal_divider = 128, .hsi_hertz = 8e6, .lsi_hertz = 40e3,
};

static const rcc_layout f4_layout = {
    .cfgr = 2, .bdcr = 28, .csr = 29,
    .enables = {[AHB] = 12, [APB1] = 16, [APB2] = 17}, .resets = {[AHB] = 4, [APB1] = 8, [APB2] = 9},
    .divider_shifts = {[APB1] = 10, [APB2] = 13},
    .pll_bits = UINT32_MAX, .pll_at_reset = 0x24003010, .read_pll = read_f4_pll,
    .hsi_hertz = 16e6, .lsi_hertz = 32e3,
};
/* clang-format on */

#define RCC_KIND                                                                          \
    .answers_soon = true, .reset = reset, .read = read_register, .write = write_register, \
    .fire = settle

const peripheral_kind f1_rcc_kind = {
    .names = "CR CFGR CIR APB2RSTR APB1RSTR AHBENR APB2ENR APB1ENR BDCR CSR",
    .variant = &f1_layout,
    RCC_KIND,
};

const peripheral_kind f4_rcc_kind = {
    .names = "CR PLLCFGR CFGR CIR AHB1RSTR AHB2RSTR - - APB1RSTR APB2RSTR - - AHB1ENR AHB2ENR - - "
             "APB1ENR APB2ENR - - ?AHB1LPENR ?AHB2LPENR - - ?APB1LPENR ?APB2LPENR - - BDCR CSR - - "
             "?SSCGR ?PLLI2SCFGR - ?DCKCFGR",
    .variant = &f4_layout,
    RCC_KIND,
};
