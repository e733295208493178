/* Flash holds no program, takes no time, and is erased at each start. */
#include "mcu/native/stm32/flash.h"

#include <string.h>

#include "firmware/link/guest_memory.h"
#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/setup.h"

enum { KIB = 1024, FLASH_BYTES = 1024 * KIB, SYSTEM_BASE = 0x1fff0000, SYSTEM_BYTES = 64 * KIB };

FLASH_TypeDef segsim_flash;

static uint8_t *flash;
static bool is_unlocked;

/* If the host has something else there, this gives memory elsewhere, which firmware cannot read. */
static uint8_t *map(uintptr_t address, size_t size)
{
    void *memory = segsim_guest_map(address, size);
    if (!memory)
        segsim_vmcu_fault(0, "there is no memory left for the MCU");
    return memory;
}

void segsim_stm32_map_flash(void)
{
    flash = memset(map(FLASH_BASE, FLASH_BYTES), 0xff, FLASH_BYTES);
    map(SYSTEM_BASE, SYSTEM_BYTES);
}

HAL_StatusTypeDef HAL_FLASH_Unlock(void)
{
    is_unlocked = true;
    return segsim_stand_in("flash, which is erased at each start");
}

HAL_StatusTypeDef HAL_FLASH_Lock(void)
{
    is_unlocked = false;
    return HAL_OK;
}

static bool can_change(uint64_t offset, uint64_t size, uint64_t site)
{
    segsim_stm32_pay_for_call();
    if (!is_unlocked)
        MISSING_SETUP(site, "flash is written before HAL_FLASH_Unlock(), to no effect");
    return is_unlocked && offset < FLASH_BYTES && size <= FLASH_BYTES - offset;
}

/* Programming only ever clears bits. */
HAL_StatusTypeDef HAL_FLASH_Program(uint32_t type, uint32_t address, uint64_t data)
{
    size_t size = (size_t)1 << type % 4, offset = address - FLASH_BASE;
    if (!can_change(offset, size, GUEST_CALLER))
        return HAL_ERROR;
    for (size_t index = 0; index < size; index++)
        flash[offset + index] &= (uint8_t)(data >> 8 * index);
    return HAL_OK;
}

/* An F4 has four sectors of 16 KiB, one of 64, and the rest of 128. */
static uint64_t sector_offset(uint64_t sector)
{
    return sector <= 4 ? sector * 16 * KIB : (sector - 4) * 128 * KIB;
}

HAL_StatusTypeDef HAL_FLASHEx_Erase(const FLASH_EraseInitTypeDef *erase, uint32_t *failed)
{
    uint64_t offset = sector_offset(erase->Sector);
    uint64_t size = sector_offset((uint64_t)erase->Sector + erase->NbSectors) - offset;
    if (!segsim_stm32_is_like(SEGSIM_LIKE_F4)) {
        bool by_number = segsim_stm32_is_like(SEGSIM_LIKE_L4);
        uint64_t page = by_number ? 2 * KIB : KIB;
        offset = by_number ? erase->Page * page : (erase->PageAddress - FLASH_BASE) / page * page;
        size = erase->NbPages * page;
    }
    if (!can_change(offset, size, GUEST_CALLER))
        return HAL_ERROR;
    memset(flash + offset, 0xff, size);
    *failed = UINT32_MAX;
    return HAL_OK;
}
