#include "mcu/stm32/program.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "mcu/program_file/elf_file.h"
#include "mcu/program_file/hex_file.h"

enum { SYSTEM_MEMORY = 0x1fff0000 }; /* option bytes and the like, up to the RAM */

static bool store(void *context, uint64_t address, const uint8_t *bytes, size_t size)
{
    program *read = context;
    if (size == 0)
        return true;
    if (address < FLASH_BASE || address + size > FLASH_BASE + MOST_FLASH) {
        read->loads_ram |= address >= RAM_BASE;
        return address >= SYSTEM_MEMORY && address + size <= RAM_BASE + MOST_RAM;
    }
    uint32_t offset = (uint32_t)(address - FLASH_BASE);
    memcpy(read->flash + offset, bytes, size);
    if (offset < read->flash_from)
        read->flash_from = offset;
    if (offset + size > read->flash_to)
        read->flash_to = offset + (uint32_t)size;
    return true;
}

/*
 * After a header of 16 bytes come pairs of a tag and a value. Those that may go before
 * Tag_CPU_arch all have a string for their value.
 */
static void read_attributes(program *read, const uint8_t *bytes, size_t size)
{
    enum { FIRST_TAG_AT = 16, CPU_RAW_NAME = 4, CPU_NAME = 5, CPU_ARCH = 6, CONFORMANCE = 67 };
    size_t at = FIRST_TAG_AT;
    while (at < size &&
           (bytes[at] == CPU_RAW_NAME || bytes[at] == CPU_NAME || bytes[at] == CONFORMANCE))
        at += strnlen((const char *)bytes + at, size - at) + 1;
    if (at + 1 < size && bytes[at] == CPU_ARCH)
        read->architecture = bytes[at + 1];
}

/* Takes "stm32f103" from "stm32f103c8tx.s", and "stm32f4" from "stm32f4xx.c" or "stm32f10x.c". */
static void take_device(program *read, const uint8_t *name, size_t size)
{
    enum { FAMILY_LENGTH = sizeof "stm32f1" - 1, PART_LENGTH = sizeof "stm32f103" - 1 };
    if (size < PART_LENGTH || !isalpha(name[FAMILY_LENGTH - 2]) ||
        !isalnum(name[FAMILY_LENGTH - 1]))
        return;
    bool names_part = isdigit(name[FAMILY_LENGTH]) && isdigit(name[FAMILY_LENGTH + 1]);
    size_t length = names_part ? PART_LENGTH : FAMILY_LENGTH;
    if (names_part && size > PART_LENGTH + 1)
        read->size_letter = (char)tolower(name[PART_LENGTH + 1]);
    if (length > strlen(read->device))
        for (size_t i = 0; i < length; i++)
            read->device[i] = (char)tolower(name[i]);
}

/* Only these files' names are believed: a folder may be called anything. */
static void read_file_names(program *read, const uint8_t *bytes, size_t size)
{
    static const char *const stems[] = {"startup_stm32", "system_stm32"};
    const uint8_t *end = bytes + size;
    for (size_t i = 0; i < sizeof stems / sizeof *stems; i++) {
        size_t length = strlen(stems[i]);
        for (const uint8_t *at = bytes; (at = memmem(at, end - at, stems[i], length)); at++) {
            const uint8_t *name = at + length - strlen("stm32");
            take_device(read, name, end - name);
        }
    }
}

static void read_section(void *context, const char *name, const uint8_t *bytes, size_t size)
{
    if (strcmp(name, ".ARM.attributes") == 0)
        read_attributes(context, bytes, size);
    else if (strcmp(name, ".strtab") == 0 || strncmp(name, ".debug_", strlen(".debug_")) == 0)
        read_file_names(context, bytes, size);
}

/* A name with a dot is a compiler's copy, which may take other arguments. */
static void read_function(void *context, const char *name, uint32_t address)
{
    static const char *const stems[] = {
        "HAL_I2C_Master_Transmit", "HAL_I2C_Master_Receive", "HAL_I2C_Mem_",
        "HAL_I2C_IsDeviceReady",   "HAL_SPI_Transmit",       "HAL_SPI_Receive",
        "HAL_UART_Transmit",       "HAL_UART_Receive"};
    program *read = context;
    for (size_t i = 0; i < sizeof stems / sizeof *stems; i++) {
        if (strncmp(name, stems[i], strlen(stems[i])) != 0 || strchr(name, '.') ||
            read->transfer_count == MOST_TRANSFERS)
            continue;
        hal_transfer *found = &read->transfers[read->transfer_count++];
        found->address = address & ~1U;
        snprintf(found->name, sizeof found->name, "%s", name);
    }
}

static bool read_raw(program *raw, const char *path, int file, problem *why)
{
    uint8_t bytes[4096];
    for (ssize_t size; (size = read(file, bytes, sizeof bytes)) != 0;) {
        if (size < 0)
            return fail_at(why, path, 0, "%s", strerror(errno));
        if (!store(raw, FLASH_BASE + raw->flash_to, bytes, (size_t)size))
            return fail_at(why, path, 0, "it is larger than these STM32s' flash, of up to 1 MiB");
    }
    return true;
}

uint32_t program_vector(const program *read, int index)
{
    return little_endian(read->flash + read->flash_from + index * sizeof(uint32_t));
}

/* Some linkers load the ELF header too, in the flash below a program that follows a boot loader. */
static void skip_elf_header(program *read)
{
    enum { VECTOR_TABLE_STEP = 0x100 };
    if (memcmp(read->flash + read->flash_from, "\177ELF", 4) != 0)
        return;
    do
        read->flash_from += VECTOR_TABLE_STEP;
    while (read->flash_from + 8 <= read->flash_to &&
           program_vector(read, 0) >> 20 != RAM_BASE >> 20);
}

static bool check_vectors(program *read, const char *path, problem *why)
{
    if (read->flash_from + 8 <= read->flash_to)
        skip_elf_header(read);
    if (read->flash_from + 8 > read->flash_to)
        return fail_at(why, path, 0, "there is no program in it for an STM32's flash, at 0x%08x",
                       FLASH_BASE);
    uint32_t stack = program_vector(read, 0), start = program_vector(read, 1);
    if (stack <= RAM_BASE || stack > RAM_BASE + MOST_RAM)
        return fail_at(why, path, 0,
                       "it does not begin with the vector table of an STM32F103, F401 or F411: "
                       "its stack would start at 0x%08x, outside their RAM",
                       stack);
    if (!(start & 1) || start < FLASH_BASE || start >= FLASH_BASE + MOST_FLASH)
        return fail_at(why, path, 0,
                       "it does not begin with an STM32's vector table: its reset vector, 0x%08x, "
                       "is no address of Thumb code in the flash",
                       start);
    return (start > FLASH_BASE + read->flash_from && start < FLASH_BASE + read->flash_to) ||
           fail_at(why, path, 0,
                   "its reset vector, 0x%08x, is outside its %u bytes: the file is cut short, or "
                   "is a .bin that is linked to follow a boot loader",
                   start, read->flash_to - read->flash_from);
}

bool program_read(program *read, const char *path, program_format format, problem *why)
{
    memset(read, 0, sizeof *read);
    memset(read->flash, 0xff, sizeof read->flash);
    read->flash_from = MOST_FLASH;

    int file = open(path, O_RDONLY);
    if (file < 0)
        return fail_at(why, path, 0, "%s", strerror(errno));
    const program_loader loader = {"STM32", read, store, read_section, read_function};
    bool whole = elf_file_is_one(file)   ? elf_file_read(path, file, &loader, why)
                 : format == PROGRAM_HEX ? hex_file_read(path, &loader, why)
                                         : read_raw(read, path, file, why);
    close(file);
    return whole && check_vectors(read, path, why);
}
