#include "mcu/stm32/memory.h"

#include <string.h>

#include "mcu/stm32/bus.h"
#include "mcu/stm32/handles.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/peripherals/flash.h"

enum { BIT_BAND_OFFSET = 0x02000000, BIT_BAND_SIZE = 0x02000000 };

typedef struct region {
    uint32_t base, size;
} region;

static const region register_regions[] = {
    {0x1fff0000, 0x10000},  /* the system memory */
    {0x40000000, 0x80000},  /* APB1, APB2 and AHB */
    {0x50000000, 0x40000},  /* an F4's USB */
    {0xe0000000, 0x100000}, /* the core's own */
};
static const region bit_bands[] = {
    {RAM_BASE + BIT_BAND_OFFSET, BIT_BAND_SIZE},
    {0x40000000 + BIT_BAND_OFFSET, BIT_BAND_SIZE},
};

instruction memory_code[MEMORY_HALFWORDS];

/* Unicorn wants whole pages of the host's. An instruction is decoded from four bytes. */
static _Alignas(4096) uint8_t ram[MOST_RAM + OVERRUN_BYTES], flash[MOST_FLASH + 4];
static bool has_run_from_ram;

static uint32_t flash_size(void)
{
    return core.mcu.part->flash_kib * 1024U;
}

bool memory_is_ram(uint32_t address, unsigned size)
{
    return address - RAM_BASE <= core.mcu.ram_size - size;
}

/* The flash is also seen at address 0. */
static bool is_flash(uint32_t address, unsigned size)
{
    return (address & ~FLASH_BASE) <= flash_size() - size;
}

static bool is_in(const region *regions, size_t count, uint32_t address)
{
    for (size_t i = 0; i < count; i++)
        if (address - regions[i].base < regions[i].size)
            return true;
    return false;
}

#define COUNT(array)            (sizeof(array) / sizeof *(array))
#define IS_IN(regions, address) is_in(regions, COUNT(regions), address)

const uint8_t *memory_bytes(uint32_t address)
{
    return (memory_is_flash(address) ? flash : ram) + address % MOST_FLASH;
}

const instruction *memory_decode(uint32_t address)
{
    has_run_from_ram |= !memory_is_flash(address);
    instruction *known = &memory_code[memory_offset(address) / 2];
    *known = instruction_decode(memory_bytes(address), address);
    if (handles_function_at(address))
        known->traits |= TAKES_HANDLE;
    return known;
}

static void forget_code(uint32_t address, uint32_t size)
{
    uint32_t first = memory_offset(address) / 2, end = (memory_offset(address) + size + 1) / 2;
    bool had_code = false;
    /* The instruction before may reach into these bytes. */
    for (uint32_t at = first - (first > 0); at < end; at++) {
        had_code |= memory_code[at].size;
        memory_code[at].size = 0;
    }
    if (had_code)
        uc_ctl_remove_cache(core.unicorn, (uint64_t)address, (uint64_t)address + size);
}

/* Faults */

static _Noreturn void fault(const char *verb, uint32_t address)
{
    enum { NEAR = 0x10000 };
    if (core.mcu.is_assumed && (address >> 16 == 0x4800 || address >> 20 == 0x580))
        segsim_guest_refuse("the firmware %s address 0x%08x, so it is for another family than the "
                            "STM32F103, F401 and F411",
                            verb, address);
    if (address - (RAM_BASE - NEAR) < NEAR && core_register(UC_ARM_REG_SP) < RAM_BASE + 0x100)
        core_crash("let its stack run off the bottom of the RAM");
    if (address - RAM_BASE < MOST_FLASH)
        core_crash("%s address 0x%08x, past the end of its %u KiB of RAM", verb, address,
                   core.mcu.ram_size / 1024);
    if (address < NEAR)
        core_crash("%s address 0x%x, by a null pointer", verb, address);
    if (is_flash(address, 1))
        core_crash("%s address 0x%08x, which is in the flash", verb, address);
    core_crash("%s address 0x%08x, where there is no memory for that", verb, address);
}

static bool on_bad_access(uc_engine *unicorn, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context)
{
    (void)unicorn, (void)size, (void)value, (void)context;
    fault(type == UC_MEM_READ_UNMAPPED    ? "read"
          : type == UC_MEM_WRITE_UNMAPPED ? "wrote to"
                                          : "jumped to",
          (uint32_t)address);
}

/* Reading and writing */

static uint32_t banded_word(uint32_t address)
{
    return (address & 0xf0000000) + address % BIT_BAND_SIZE / 128 * 4;
}

static uint32_t banded_bit(uint32_t address)
{
    return BIT(address / 4 % 32);
}

static uint32_t read_bytes(const uint8_t *bytes, unsigned size)
{
    uint32_t value = 0;
    while (size--)
        value = value << 8 | bytes[size];
    return value;
}

uint32_t memory_read(uint32_t address, unsigned size)
{
    if (memory_is_ram(address, size) || is_flash(address, size))
        return read_bytes(memory_bytes(address), size);
    if (IS_IN(register_regions, address))
        return bus_read(address, size);
    if (IS_IN(bit_bands, address)) {
        uint32_t word = banded_word(address), bit = banded_bit(address);
        return ((IS_IN(register_regions, word) ? bus_read_bits(word, bit) : memory_read(word, 4)) &
                bit) != 0;
    }
    fault("read", address);
}

static void write_ram(uint32_t address, unsigned size, uint32_t value)
{
    uint8_t *bytes = ram + (address - RAM_BASE);
    uint32_t before = read_bytes(bytes, size);
    if (before == (value & mask_of_bytes(size)))
        return;
    idle_note_store(address, size, before);
    for (unsigned i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
    if (has_run_from_ram)
        forget_code(address, size);
}

static void program_flash(uint32_t address, unsigned size, uint32_t value)
{
    idle_disturb();
    if (!flash_programs(memory_read(address, size), value))
        return;
    for (unsigned i = 0; i < size; i++)
        flash[address % MOST_FLASH + i] &= (uint8_t)(value >> 8 * i);
    forget_code(address, size);
}

void memory_write(uint32_t address, unsigned size, uint32_t value)
{
    if (memory_is_ram(address, size)) {
        write_ram(address, size, value);
    } else if (IS_IN(register_regions, address) && address > RAM_BASE) {
        bus_write(address, size, value);
    } else if (IS_IN(bit_bands, address)) {
        uint32_t word = banded_word(address);
        memory_write(word, 4, with_bits(memory_read(word, 4), banded_bit(address), value & 1));
    } else if (is_flash(address, size) && flash_accepts_write(size)) {
        program_flash(address, size, value);
    } else {
        fault("wrote to", address);
    }
}

bool memory_can_read(uint32_t address, unsigned size)
{
    return is_flash(address, size) || memory_can_write(address, size);
}

bool memory_can_write(uint32_t address, unsigned size)
{
    return memory_is_ram(address, size) || (IS_IN(register_regions, address) && address > RAM_BASE);
}

void memory_erase_flash(uint32_t offset, uint32_t size)
{
    if (offset >= flash_size() || size > flash_size() - offset)
        return;
    memset(flash + offset, 0xff, size);
    forget_code(FLASH_BASE + offset, size);
}

/* Unicorn */

/*
 * For each store to its own RAM, Unicorn spends 300 ns in looking for code to translate again. So
 * the RAM is read-only to it, and the stores that it reports are carried out here.
 */
static bool on_store(uc_engine *unicorn, uc_mem_type type, uint64_t address, int size,
                     int64_t value, void *context)
{
    (void)unicorn, (void)type, (void)context;
    if (size > 4)
        memory_write((uint32_t)address + 4, 4, (uint32_t)((uint64_t)value >> 32));
    memory_write((uint32_t)address, size > 4 ? 4 : (unsigned)size, (uint32_t)value);
    return true;
}

static uint64_t on_register_read(uc_engine *unicorn, uint64_t offset, unsigned size, void *context)
{
    (void)unicorn;
    const region *within = context;
    return memory_read(within->base + (uint32_t)offset, size);
}

static void on_register_write(uc_engine *unicorn, uint64_t offset, unsigned size, uint64_t value,
                              void *context)
{
    (void)unicorn;
    const region *within = context;
    memory_write(within->base + (uint32_t)offset, size, (uint32_t)value);
}

static void map_bytes(uint32_t base, uint32_t size, uint8_t *bytes)
{
    core_insist(uc_mem_map_ptr(core.unicorn, base, size, UC_PROT_ALL, bytes));
    core_insist(uc_mem_protect(core.unicorn, base, size, UC_PROT_READ | UC_PROT_EXEC));
}

static void map_regions(const region *regions, size_t count)
{
    for (const region *each = regions; each < regions + count; each++)
        core_insist(uc_mmio_map(core.unicorn, each->base, each->size, on_register_read,
                                (void *)each, on_register_write, (void *)each));
}

void memory_start(const program *firmware)
{
    memcpy(flash, firmware->flash, flash_size());
    map_bytes(0, flash_size(), flash);
    map_bytes(FLASH_BASE, flash_size(), flash);
    map_bytes(RAM_BASE, core.mcu.ram_size, ram);
    map_regions(register_regions, COUNT(register_regions));
    map_regions(bit_bands, COUNT(bit_bands));
    CORE_HOOK(UC_HOOK_MEM_WRITE_PROT, on_store);
    CORE_HOOK(UC_HOOK_MEM_UNMAPPED | UC_HOOK_MEM_FETCH_PROT, on_bad_access);
}
