#include "mcu/avr/elf_file.h"

#include <libelf.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <avr/avr_mcu_section.h>

static uint32_t little_endian(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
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

static void read_sections(binary *read, Elf *elf, size_t names)
{
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section; section = elf_nextscn(elf, section)) {
        const Elf32_Shdr *header = elf32_getshdr(section);
        const char *name = header ? elf_strptr(elf, names, header->sh_name) : NULL;
        const Elf_Data *data = elf_rawdata(section, NULL);
        if (!name || !data || !data->d_buf)
            continue;
        if (strcmp(name, ".mmcu") == 0)
            read_simavr_tags(read, data->d_buf, data->d_size);
        else if (strcmp(name, ".note.gnu.avr.deviceinfo") == 0)
            read_device_note(read, data->d_buf, data->d_size);
    }
}

static bool read_elf(binary *read, const char *path, Elf *elf, problem *why)
{
    size_t size = 0;
    const uint8_t *bytes = (const uint8_t *)elf_rawfile(elf, &size);
    const Elf32_Ehdr *header = elf32_getehdr(elf);
    /* libelf would hand out misaligned tables as they lie. */
    if (!bytes || !header || header->e_phoff % 4 || header->e_shoff % 4)
        return fail_at(why, path, 0, "its ELF header is damaged");
    if (header->e_type != ET_EXEC)
        return fail_at(why, path, 0, "this is an object file; link it into a program first");
    uint64_t whole_size = header->e_shoff + (uint64_t)header->e_shnum * header->e_shentsize;
    if (whole_size > size)
        return fail_at(why, path, 0, "the file is cut short: it has %zu bytes of %llu", size,
                       (unsigned long long)whole_size);

    size_t count = 0;
    const Elf32_Phdr *segments = elf32_getphdr(elf);
    if (!segments || elf_getphdrnum(elf, &count) != 0)
        return fail_at(why, path, 0, "its table of segments is damaged");
    for (const Elf32_Phdr *segment = segments; segment < segments + count; segment++) {
        if (segment->p_type != PT_LOAD || segment->p_filesz == 0)
            continue;
        if ((uint64_t)segment->p_offset + segment->p_filesz > size)
            return fail_at(why, path, 0, "the file is cut short, inside its program");
        if (!binary_store(read, segment->p_paddr, bytes + segment->p_offset, segment->p_filesz))
            return fail_at(why, path, 0, "it loads at address 0x%x, where no AVR has memory",
                           segment->p_paddr);
    }
    read_sections(read, elf, header->e_shstrndx);
    return true;
}

bool binary_is_elf(int file)
{
    char magic[SELFMAG];
    return pread(file, magic, SELFMAG, 0) == SELFMAG && memcmp(magic, ELFMAG, SELFMAG) == 0;
}

bool binary_read_elf(binary *read, const char *path, int file, problem *why)
{
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(file, ELF_C_READ, NULL);
    if (!elf)
        return fail_at(why, path, 0, "the file is cut short or damaged: %s", elf_errmsg(-1));
    bool whole = read_elf(read, path, elf, why);
    elf_end(elf);
    return whole;
}
