#include "firmware/link/binary_file.h"

#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each format's usual ending comes first. */
static const struct {
    const char *ending;
    binary_format format;
} endings[] = {
    {".elf", BINARY_ELF},  {".axf", BINARY_ELF}, {".hex", BINARY_HEX}, {".ihx", BINARY_HEX},
    {".ihex", BINARY_HEX}, {".bin", BINARY_RAW}, {".uf2", BINARY_UF2},
};

static const struct {
    unsigned machine;
    const char *name;
} architectures[] = {{EM_ARM, "ARM"}, {EM_XTENSA, "Xtensa"}, {EM_RISCV, "RISC-V"}};

static bool begins_as_elf(const char *path)
{
    /* Only a plain file is looked into: a pipe can be read but once. */
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char magic[SELFMAG] = {0};
    bool whole = fread(magic, sizeof magic, 1, file) == 1;
    fclose(file);
    return whole && memcmp(magic, ELFMAG, SELFMAG) == 0;
}

binary_format binary_format_of(const char *path)
{
    if (begins_as_elf(path))
        return BINARY_ELF;
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < sizeof endings / sizeof *endings; i++)
        if (strcasecmp(ending, endings[i].ending) == 0)
            return endings[i].format;
    return BINARY_NONE;
}

const char *binary_format_ending(binary_format format)
{
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (endings[i].format == format)
            return endings[i].ending;
    return "";
}

static bool map_bytes(binary_file *file, problem *why)
{
    int descriptor = open(file->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return fail_at(why, file->path, 0, "%s", strerror(errno));
    struct stat status;
    size_t size = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    close(descriptor);
    if (bytes == MAP_FAILED)
        return fail_at(why, file->path, 0, "%s", size ? strerror(errno) : "the file is empty");
    file->bytes = bytes;
    file->size = size;
    return true;
}

static bool read_elf_header(binary_file *file, problem *why)
{
    if (file->size < SELFMAG || memcmp(file->bytes, ELFMAG, SELFMAG) != 0)
        return fail_at(why, file->path, 0, "not an ELF file");
    if (file->size < sizeof(Elf32_Ehdr))
        return fail_at(why, file->path, 0, "the file is cut short, inside its ELF header");
    const uint8_t *field = file->bytes + offsetof(Elf32_Ehdr, e_machine);
    file->machine = field[0] | (unsigned)field[1] << 8;
    return true;
}

bool binary_file_open(binary_file *file, const char *path, problem *why)
{
    *file = (binary_file){.path = path, .format = binary_format_of(path)};
    if (file->format != BINARY_ELF || (map_bytes(file, why) && read_elf_header(file, why)))
        return true;
    binary_file_close(file);
    return false;
}

void binary_file_close(binary_file *file)
{
    if (file->bytes)
        munmap((void *)file->bytes, file->size);
    file->bytes = NULL;
}

const char *binary_file_architecture(const binary_file *file)
{
    for (size_t i = 0; i < sizeof architectures / sizeof *architectures; i++)
        if (architectures[i].machine == file->machine)
            return architectures[i].name;
    return NULL;
}
