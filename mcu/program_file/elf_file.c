#include "mcu/program_file/elf_file.h"

#include <libelf.h>
#include <string.h>
#include <unistd.h>

static void read_functions(const program_loader *loader, Elf *elf, size_t names,
                           const Elf_Data *table)
{
    const uint8_t *bytes = table->d_buf;
    for (size_t at = 0; at + sizeof(Elf32_Sym) <= table->d_size; at += sizeof(Elf32_Sym)) {
        const uint8_t *symbol = bytes + at;
        const char *name = elf_strptr(elf, names, little_endian(symbol));
        if (name && ELF32_ST_TYPE(symbol[offsetof(Elf32_Sym, st_info)]) == STT_FUNC)
            loader->read_function(loader->program, name,
                                  little_endian(symbol + offsetof(Elf32_Sym, st_value)));
    }
}

static void read_sections(const program_loader *loader, Elf *elf, size_t names)
{
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section; section = elf_nextscn(elf, section)) {
        const Elf32_Shdr *header = elf32_getshdr(section);
        const char *name = header ? elf_strptr(elf, names, header->sh_name) : NULL;
        const Elf_Data *data = elf_rawdata(section, NULL);
        if (!name || !data || !data->d_buf)
            continue;
        loader->read_section(loader->program, name, data->d_buf, data->d_size);
        if (header->sh_type == SHT_SYMTAB && loader->read_function)
            read_functions(loader, elf, header->sh_link, data);
    }
}

static bool read_elf(const program_loader *loader, const char *path, Elf *elf, problem *why)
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
        if (!loader->store(loader->program, segment->p_paddr, bytes + segment->p_offset,
                           segment->p_filesz))
            return fail_at(why, path, 0, "it loads at address 0x%x, where no %s has memory",
                           segment->p_paddr, loader->family);
    }
    read_sections(loader, elf, header->e_shstrndx);
    return true;
}

bool elf_file_is_one(int file)
{
    char magic[SELFMAG];
    return pread(file, magic, SELFMAG, 0) == SELFMAG && memcmp(magic, ELFMAG, SELFMAG) == 0;
}

bool elf_file_read(const char *path, int file, const program_loader *loader, problem *why)
{
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(file, ELF_C_READ, NULL);
    if (!elf)
        return fail_at(why, path, 0, "the file is cut short or damaged: %s", elf_errmsg(-1));
    bool whole = read_elf(loader, path, elf, why);
    elf_end(elf);
    return whole;
}
