#include "mcu/avr/binary.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "mcu/avr/elf_file.h"
#include "mcu/avr/hex_file.h"

/* avr-gcc lays the memories end to end. After the EEPROM come fuses, lock bits and signatures. */
enum { RAM_BASE = 0x800000, EEPROM_BASE = 0x810000, FUSE_BASE = 0x820000, AVR_END = 0x920000 };

static void store(uint8_t *memory, size_t *used, size_t offset, const uint8_t *bytes, size_t size)
{
    memcpy(memory + offset, bytes, size);
    if (size > 0 && offset + size > *used)
        *used = offset + size;
}

bool binary_store(binary *read, uint64_t address, const uint8_t *bytes, size_t size)
{
    uint64_t end = address + size;
    if (end <= BINARY_FLASH)
        store(read->flash, &read->flash_size, address, bytes, size);
    else if (address >= EEPROM_BASE && end <= FUSE_BASE)
        store(read->eeprom, &read->eeprom_size, address - EEPROM_BASE, bytes, size);
    else
        return address >= RAM_BASE && end <= AVR_END;
    return true;
}

bool binary_read(binary *read, const char *path, problem *why)
{
    memset(read, 0, sizeof *read);
    memset(read->flash, 0xff, sizeof read->flash);
    memset(read->eeprom, 0xff, sizeof read->eeprom);

    int file = open(path, O_RDONLY);
    if (file < 0)
        return fail_at(why, path, 0, "%s", strerror(errno));
    bool whole = binary_is_elf(file) ? binary_read_elf(read, path, file, why)
                                     : binary_read_hex(read, path, why);
    close(file);
    return whole && (read->flash_size > 0 || fail_at(why, path, 0, "there is no program in it"));
}
