#include "mcu/avr/binary.h"

#include <errno.h>
#include <fcntl.h>
#include <libelf.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <avr/avr_mcu_section.h>

#include "mcu/program_file/elf_file.h"
#include "mcu/program_file/hex_file.h"

/* avr-gcc lays the memories end to end. After the EEPROM come fuses, lock bits and signatures. */
enum { RAM_BASE = 0x800000, EEPROM_BASE = 0x810000, FUSE_BASE = 0x820000, AVR_END = 0x920000 };

typedef struct reading {
    binary *read;
    const uint8_t *symbols; /* whose names come in a later section */
    size_t symbols_size;
} reading;

static void store(uint8_t *memory, size_t *used, size_t offset, const uint8_t *bytes, size_t size)
{
    memcpy(memory + offset, bytes, size);
    if (size > 0 && offset + size > *used)
        *used = offset + size;
}

static bool store_at(void *context, uint64_t address, const uint8_t *bytes, size_t size)
{
    binary *read = ((reading *)context)->read;
    uint64_t end = address + size;
    if (end <= BINARY_FLASH)
        store(read->flash, &read->flash_size, address, bytes, size);
    else if (address >= EEPROM_BASE && end <= FUSE_BASE)
        store(read->eeprom, &read->eeprom_size, address - EEPROM_BASE, bytes, size);
    else
        return address >= RAM_BASE && end <= AVR_END;
    return true;
}

static void take_device(binary *read, const uint8_t *name, size_t size)
{
    snprintf(read->device, sizeof read->device, "%.*s", (int)size, (const char *)name);
}

/*
 * avr-libc's start-up code leaves a note: a 16-byte header, six words on the memories, the size of
 * a table of offsets with that word included, and then strings. The first offset is the name's.
 */
static void read_device_note(binary *read, const uint8_t *note, size_t size)
{
    enum { TABLE_SIZE_AT = 40, NAME_OFFSET_AT = 44 };
    if (size < NAME_OFFSET_AT + 4)
        return;
    uint64_t name_at = (uint64_t)TABLE_SIZE_AT + little_endian(note + TABLE_SIZE_AT) +
                       little_endian(note + NAME_OFFSET_AT);
    if (name_at < size)
        take_device(read, note + name_at, size - name_at);
}

/* What simavr's AVR_MCU() and AVR_MCU_VOLTAGES() leave: records of a tag, a size and a value. */
static void read_simavr_tags(binary *read, const uint8_t *tags, size_t size)
{
    for (size_t at = 0; at + 2 <= size && at + 2 + tags[at + 1] <= size; at += 2U + tags[at + 1]) {
        const uint8_t *value = tags + at + 2;
        size_t value_size = tags[at + 1];
        if (tags[at] == AVR_MMCU_TAG_NAME)
            take_device(read, value, value_size);
        else if (tags[at] == AVR_MMCU_TAG_FREQUENCY && value_size == 4)
            read->hertz = little_endian(value);
        else if (tags[at] == AVR_MMCU_TAG_VCC && value_size == 4)
            read->millivolts = little_endian(value);
    }
}

/* The address in RAM that a symbol has, or 0. */
static uint16_t find_symbol(const reading *file, const uint8_t *names, size_t size,
                            const char *name)
{
    for (size_t at = 0; at + sizeof(Elf32_Sym) <= file->symbols_size; at += sizeof(Elf32_Sym)) {
        size_t name_at = little_endian(file->symbols + at + offsetof(Elf32_Sym, st_name));
        uint32_t address = little_endian(file->symbols + at + offsetof(Elf32_Sym, st_value));
        if (address >= RAM_BASE && address < EEPROM_BASE - 1 && name_at + strlen(name) < size &&
            memcmp(names + name_at, name, strlen(name) + 1) == 0)
            return (uint16_t)(address - RAM_BASE);
    }
    return 0;
}

static void read_section(void *context, const char *name, const uint8_t *bytes, size_t size)
{
    reading *file = context;
    if (strcmp(name, ".mmcu") == 0) {
        read_simavr_tags(file->read, bytes, size);
    } else if (strcmp(name, ".note.gnu.avr.deviceinfo") == 0) {
        read_device_note(file->read, bytes, size);
    } else if (strcmp(name, ".symtab") == 0) {
        file->symbols = bytes;
        file->symbols_size = size;
    } else if (strcmp(name, ".strtab") == 0) {
        file->read->variables_end = find_symbol(file, bytes, size, "_end");
        file->read->heap_end_address = find_symbol(file, bytes, size, "__brkval");
    }
}

bool binary_read(binary *read, const char *path, problem *why)
{
    memset(read, 0, sizeof *read);
    memset(read->flash, 0xff, sizeof read->flash);
    memset(read->eeprom, 0xff, sizeof read->eeprom);

    int file = open(path, O_RDONLY);
    if (file < 0)
        return fail_at(why, path, 0, "%s", strerror(errno));
    const program_loader loader = {"AVR", &(reading){.read = read}, store_at, read_section, NULL};
    bool whole = elf_file_is_one(file) ? elf_file_read(path, file, &loader, why)
                                       : hex_file_read(path, &loader, why);
    close(file);
    return whole && (read->flash_size > 0 || fail_at(why, path, 0, "there is no program in it"));
}
