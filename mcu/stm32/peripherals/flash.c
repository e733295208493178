#include "mcu/stm32/peripherals/flash.h"

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/fetch.h"
#include "mcu/stm32/memory.h"

enum { ACR, KEYR, OPTKEYR, SR, CR, F1_AR };
enum { PG = 1, ERASE = 2, F1_PGERR = 4, KIB = 1024 };
#define FIRST_KEY  0x45670123U
#define SECOND_KEY 0xcdef89abU

typedef struct flash_layout {
    uint32_t acr_at_reset, latency, prefetch, code_cache, data_cache; /* in ACR */
    uint32_t start, lock, end_flag;                                   /* in CR and SR */
    unsigned line_shift;
    bool takes_erased_halfwords;
    segsim_ps program_ps; /* the datasheets' typical times */
    segsim_ps (*erase)(const peripheral *unit);
} flash_layout;

static struct {
    peripheral *unit;
    const flash_layout *layout;
} flash;

void flash_check_wait_states(void)
{
    const uint8_t *most_mhz = core.mcu.fastest->most_mhz;
    double mhz = schedule_hertz() / 1e6;
    unsigned needed = 0, given = fetch.settings.wait_states;
    while (most_mhz[needed + 1] && mhz > most_mhz[needed])
        needed++;
    if (given + 1 < needed)
        core_crash("ran at %g MHz with a flash latency of %u, where it takes %u to read the flash",
                   mhz, given, needed);
    if (given < needed)
        peripheral_report_setup(contexts_site(),
                                "the core runs at %g MHz with a flash latency of %u; set %u in "
                                "FLASH->ACR first",
                                mhz, given, needed);
}

static void set_access(uint32_t acr)
{
    const flash_layout *layout = flash.layout;
    flash.unit->registers[ACR] = acr;
    fetch_configure((fetch_settings){.wait_states = acr & layout->latency,
                                     .line_shift = layout->line_shift,
                                     .prefetches = acr & layout->prefetch,
                                     .caches_code = acr & layout->code_cache,
                                     .caches_data = acr & layout->data_cache});
}

static void stand_still(segsim_ps duration_ps)
{
    core.cycle += schedule_cycles_in(duration_ps);
    flash.unit->registers[SR] |= flash.layout->end_flag;
}

bool flash_accepts_write(unsigned size)
{
    return (flash.unit->registers[CR] & PG) && (size == 2 || !flash.layout->takes_erased_halfwords);
}

bool flash_programs(uint32_t before, uint32_t value)
{
    if (flash.layout->takes_erased_halfwords && before != UINT16_MAX && (value & UINT16_MAX)) {
        flash.unit->registers[SR] |= F1_PGERR;
        return false;
    }
    stand_still(flash.layout->program_ps);
    return true;
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    const flash_layout *layout = flash.layout;
    uint32_t *registers = unit->registers;
    if (index == ACR) {
        set_access(value);
        flash_check_wait_states();
    } else if (index == SR) {
        registers[SR] &= ~value;
    } else if (index != CR) {
        if (index == KEYR && registers[KEYR] == FIRST_KEY && value == SECOND_KEY)
            registers[CR] &= ~layout->lock;
        registers[index] = value;
    } else if (!(registers[CR] & layout->lock)) {
        registers[CR] = value & ~layout->start;
        if ((value & layout->start) && (value & ERASE))
            stand_still(layout->erase(unit));
        else if (value & layout->start)
            peripheral_stand_in(unit, "mass erase");
    }
}

static void reset(peripheral *unit)
{
    flash.unit = unit;
    flash.layout = unit->kind->variant;
    unit->registers[CR] = flash.layout->lock;
    set_access(flash.layout->acr_at_reset);
}

/* The families */

static segsim_ps erase_f1_page(const peripheral *unit)
{
    uint32_t size = core.mcu.is_small ? KIB : 2 * KIB;
    memory_erase_flash((unit->registers[F1_AR] - FLASH_BASE) & -size, size);
    return SEGSIM_MS(20);
}

/* There are four sectors of 16 KiB, one of 64, and then those of 128. */
static segsim_ps erase_f4_sector(const peripheral *unit)
{
    uint32_t sector = field(unit->registers[CR], 3, 4);
    uint32_t size_kib = sector < 4 ? 16 : sector == 4 ? 64 : 128;
    uint32_t start_kib = sector <= 4 ? 16 * sector : 128 * (sector - 4);
    memory_erase_flash(start_kib * KIB, size_kib * KIB);
    return SEGSIM_MS(sector < 4 ? 250 : sector == 4 ? 550 : 1000);
}

/* clang-format off */
static const flash_layout f1_layout = {
    .acr_at_reset = 0x30, .latency = 7, .prefetch = 1 << 4,
    .start = 1 << 6, .lock = 1 << 7, .end_flag = 1 << 5,
    .takes_erased_halfwords = true,
    .line_shift = 3, .program_ps = SEGSIM_US(52), .erase = erase_f1_page,
};

static const flash_layout f4_layout = {
    .latency = 15, .prefetch = 1 << 8, .code_cache = 1 << 9, .data_cache = 1 << 10,
    .start = 1 << 16, .lock = 1U << 31,
    .line_shift = 4, .program_ps = SEGSIM_US(16), .erase = erase_f4_sector,
};
/* clang-format on */

#define FLASH_KIND .answers_soon = true, .reset = reset, .write = write_register

const peripheral_kind f1_flash_kind = {
    .names = "ACR KEYR ?OPTKEYR SR CR AR - OBR ?WRPR", .variant = &f1_layout, FLASH_KIND};

const peripheral_kind f4_flash_kind = {
    .names = "ACR KEYR ?OPTKEYR SR CR ?OPTCR", .variant = &f4_layout, FLASH_KIND};

/* The signature */

static void put_chip_number(uint32_t *words)
{
    words[0] = 0x00310024;
    words[1] = 0x31385111;
    words[2] = 0x38353432;
}

static void reset_f1_signature(peripheral *unit)
{
    unit->registers[0xe0 / 4] = core.mcu.is_small ? 128 : 512;
    put_chip_number(&unit->registers[0xe8 / 4]);
}

/* The ADC's readings at 3.3 V: of its reference, and of its thermometer at 30 and 110 °C. */
static void reset_f4_signature(peripheral *unit)
{
    put_chip_number(&unit->registers[0x10 / 4]);
    unit->registers[0x20 / 4] = (uint32_t)core.mcu.part->flash_kib << 16;
    unit->registers[0x28 / 4] = 1502 << 16;
    unit->registers[0x2c / 4] = 959 | 1207 << 16;
}

const peripheral_kind f1_signature_kind = {
    .size = 0x100, .models_unnamed = true, .reset = reset_f1_signature};

const peripheral_kind f4_signature_kind = {
    .size = 0x100, .models_unnamed = true, .reset = reset_f4_signature};
