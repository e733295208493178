/* From the files that the user gave to the program that runs them. */
#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "firmware/link/builder.h"
#include "firmware/link/image.h"
#include "support/paths.h"

typedef enum file_kind { NOT_FIRMWARE, SOURCE, ELF_BINARY, HEX_BINARY, RAW_BINARY } file_kind;

static const struct {
    const char *ending;
    file_kind kind;
} endings[] = {
    {".ino", SOURCE},      {".pde", SOURCE},     {".c", SOURCE},       {".cpp", SOURCE},
    {".cc", SOURCE},       {".cxx", SOURCE},     {".h", SOURCE},       {".hpp", SOURCE},
    {".elf", ELF_BINARY},  {".axf", ELF_BINARY}, {".hex", HEX_BINARY}, {".ihx", HEX_BINARY},
    {".ihex", HEX_BINARY}, {".bin", RAW_BINARY}, {".uf2", RAW_BINARY},
};

static const struct {
    unsigned machine;
    const char *name;
} foreign_machines[] = {{EM_ARM, "ARM"}, {EM_XTENSA, "Xtensa"}, {EM_RISCV, "RISC-V"}};

static bool begins_as_elf(const char *path)
{
    char magic[SELFMAG] = {0};
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    bool whole = fread(magic, sizeof magic, 1, file) == 1;
    fclose(file);
    return whole && memcmp(magic, ELFMAG, SELFMAG) == 0;
}

static file_kind kind_of(const char *path)
{
    /* Only a plain file is looked into: a pipe can be read but once. */
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        return SOURCE;
    if (exists && S_ISREG(status.st_mode) && begins_as_elf(path))
        return ELF_BINARY;
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < sizeof endings / sizeof *endings; i++)
        if (strcasecmp(ending, endings[i].ending) == 0)
            return endings[i].kind;
    return NOT_FIRMWARE;
}

bool firmware_recognises(const char *path)
{
    return kind_of(path) != NOT_FIRMWARE;
}

static bool use_emulator(firmware_image *image, problem *why)
{
    image->is_avr = true;
    return find_own_file("libexec/segsim/segsim-avr", image->program) ||
           fail_at(why, image->name, 0,
                   "this segsim was built without simavr, which runs AVR binaries; install "
                   "libsimavr-dev and libelf-dev, and build it again with -DSEGSIM_AVR=ON");
}

static bool use_elf_bytes(firmware_image *image, const uint8_t *bytes, size_t size, problem *why)
{
    if (size < SELFMAG || memcmp(bytes, ELFMAG, SELFMAG) != 0)
        return fail_at(why, image->name, 0, "not an ELF file");
    if (size < sizeof(Elf32_Ehdr))
        return fail_at(why, image->name, 0, "the file is cut short, inside its ELF header");

    const uint8_t *field = bytes + offsetof(Elf32_Ehdr, e_machine);
    unsigned machine = field[0] | (unsigned)field[1] << 8;
    if (machine == EM_AVR)
        return use_emulator(image, why);
    if (memmem(bytes, size, CHANNEL_MARK, sizeof CHANNEL_MARK))
        return realpath(image->name, image->program) ||
               fail_at(why, image->name, 0, "%s", strerror(errno));
    if (memmem(bytes, size, CHANNEL_MARK_STEM, strlen(CHANNEL_MARK_STEM)))
        return fail_at(why, image->name, 0,
                       "built on the ports of another version of segsim; build it again on those "
                       "of " SEGSIM_VERSION);
    for (size_t i = 0; i < sizeof foreign_machines / sizeof *foreign_machines; i++)
        if (foreign_machines[i].machine == machine)
            return fail_at(why, image->name, 0,
                           "built for %s, and segsim runs only AVR binaries; give it the sources",
                           foreign_machines[i].name);
    return fail_at(why, image->name, 0,
                   "neither an AVR binary nor a program built on segsim's ports");
}

static bool use_elf(firmware_image *image, problem *why)
{
    int file = open(image->name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return fail_at(why, image->name, 0, "%s", strerror(errno));
    struct stat status;
    size_t size = fstat(file, &status) == 0 ? (size_t)status.st_size : 0;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED)
        return fail_at(why, image->name, 0, "%s", size ? strerror(errno) : "the file is empty");
    bool usable = use_elf_bytes(image, bytes, size, why);
    munmap(bytes, size);
    return usable;
}

static bool use_sources(firmware_image *image, const firmware_options *options, problem *why)
{
    const char *temporary = getenv("TMPDIR");
    if (!temporary || !*temporary)
        temporary = "/tmp";
    snprintf(image->folder, sizeof image->folder, "%s/segsim-XXXXXX", temporary);
    if (!mkdtemp(image->folder)) {
        image->folder[0] = '\0';
        return fail_at(why, temporary, 0, "cannot make a folder to build in: %s", strerror(errno));
    }
    return builder_compile(options, image->folder, image->program, why);
}

static bool choose_program(firmware_image *image, const firmware_options *options, problem *why)
{
    for (size_t i = 0; i < options->file_count; i++) {
        const char *path = options->files[i];
        if (access(path, R_OK) != 0)
            return fail_at(why, path, 0, "%s", strerror(errno));
        if (kind_of(path) != SOURCE && options->file_count > 1)
            return fail_at(why, path, 0, "a binary is the whole firmware, so it must come alone");
    }
    file_kind kind = kind_of(image->name);
    if (kind == SOURCE)
        return use_sources(image, options, why);
    if (kind != ELF_BINARY && kind != HEX_BINARY)
        return fail_at(why, image->name, 0,
                       "segsim runs sources, and AVR binaries as .elf or .hex, but not this");
    if (options->library_count || options->define_count)
        return fail_at(why, image->name, 0,
                       "--library and --define are for sources, and this is built already");
    return kind == ELF_BINARY ? use_elf(image, why) : use_emulator(image, why);
}

firmware_image *firmware_prepare(const firmware_options *options, problem *why)
{
    if (options->file_count == 0) {
        problem_set(why, NULL, 0, "no firmware was given");
        return NULL;
    }
    firmware_image *image = image_new(options->files[0], options, why);
    if (image && choose_program(image, options, why) && image_ask_guest(image, why))
        return image;
    firmware_discard(image);
    return NULL;
}
