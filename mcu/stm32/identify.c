#include "mcu/stm32/identify.h"

#include <ctype.h>
#include <strings.h>

#include "mcu/program_file/loader.h"
#include "support/append.h"

/*
 * A file with no names in it still has the addresses of its peripherals: the F4's RCC and the F1's
 * ports are where the other has nothing. Most other families have their ports higher up.
 */
typedef struct signs {
    bool f1_ports, f4_rcc, foreign_ports;
} signs;

static void note_address(signs *seen, uint32_t address)
{
    enum { BIT_BAND = 0x42000000, BIT_BAND_END = 0x44000000, PERIPHERALS = 0x40000000 };
    if (address >= BIT_BAND && address < BIT_BAND_END)
        address = PERIPHERALS + (address - BIT_BAND) / 32;
    uint32_t first_port = address & ~0x0c00U;
    seen->f1_ports |= address >= 0x40010800 && address < 0x40011c00 && address % 0x400 < 0x1c;
    seen->f4_rcc |= address >= 0x40023800 && address < 0x40023878;
    seen->foreign_ports |= first_port == 0x48000000 || first_port == 0x50000000;
}

/* GCC keeps an address as a word among the code, and Clang makes it with MOVW and MOVT. */
static signs find_signs(const program *firmware)
{
    enum { MOVW = 0xf240, MOVT = 0xf2c0, MOV_0X48000000 = 0x4090f04f };
    const uint32_t move_mask = 0x8000fbf0, mov_mask = 0xf0ffffef;
    signs seen = {0};
    uint32_t low_halves[16] = {0};
    for (uint32_t at = firmware->flash_from; at + 4 <= firmware->flash_to; at += 2) {
        uint32_t word = little_endian(firmware->flash + at), target = word >> 24 & 15;
        uint32_t half = (word & 15) << 12 | (word >> 10 & 1) << 11 | (word >> 28 & 7) << 8 |
                        (word >> 16 & 0xff);
        if ((word & move_mask) == MOVW)
            low_halves[target] = half;
        else if ((word & move_mask) == MOVT)
            note_address(&seen, half << 16 | low_halves[target]);
        else if ((word & mov_mask) == MOV_0X48000000)
            seen.foreign_ports = true;
        else if (at % 4 == 0 && word % 4 == 0)
            note_address(&seen, word);
    }
    return seen;
}

static bool begins_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* The smallest RAM that the part is made with, and that the stack starts in; or 0. */
static uint32_t ram_size_for(const stm32_part *part, const program *firmware)
{
    for (const uint16_t *kib = part->ram_kib; *kib; kib++)
        if (program_vector(firmware, 0) - RAM_BASE <= *kib * 1024U)
            return *kib * 1024U;
    return 0;
}

/* The first whose name begins so, and which has RAM enough; failing that, the last. */
static const stm32_part *likeliest_part(const char *start, const program *firmware)
{
    const stm32_part *last = NULL;
    for (int i = 0; stm32_part_at(i) && !(last && ram_size_for(last, firmware)); i++)
        if (begins_with(stm32_part_at(i)->name, start))
            last = stm32_part_at(i);
    return last;
}

/* The start of its part's name, or NULL for some other family. */
static const char *guess_family(const program *firmware)
{
    signs seen = find_signs(firmware);
    if (seen.f4_rcc)
        return "stm32f4";
    if (seen.foreign_ports && !seen.f1_ports)
        return NULL;
    if (seen.f1_ports)
        return "stm32f1";
    return firmware->architecture == ARCH_V7E_M ? "stm32f4" : "stm32";
}

static bool refuse(const char *path, const char *built_for, problem *why)
{
    char known[100] = "";
    append_choices(known, sizeof known, stm32_part_name_at);
    return fail_at(why, path, 0, "built for %s, but segsim runs STM32 binaries only for %s",
                   built_for, known);
}

static bool check_architecture(const program *firmware, const char *path, problem *why)
{
    int architecture = firmware->architecture;
    if (architecture == ARCH_V6_M || architecture == ARCH_V6S_M)
        return refuse(path, "a Cortex-M0 or M0+", why);
    return architecture == ARCH_UNSAID || architecture == ARCH_V7 || architecture == ARCH_V7E_M ||
           refuse(path, "an ARM core other than the Cortex-M3 and M4", why);
}

static bool take_given(const program *firmware, const char *path, const char *given,
                       identity *found, problem *why)
{
    for (int i = 0; stm32_part_at(i); i++)
        if (begins_with(given, stm32_part_at(i)->name))
            found->part = stm32_part_at(i);
    if (!found->part) {
        char known[100] = "";
        append_choices(known, sizeof known, stm32_part_name_at);
        return fail_at(why, path, 0, "an STM32 binary cannot run on --mcu %s; choose from %s",
                       given, known);
    }
    /* The parts of one family have the same registers. */
    const char *built_for = firmware->device[0] ? firmware->device : guess_family(firmware);
    size_t family_length = strlen("stm32f1");
    return !built_for || strlen(built_for) < family_length ||
           strncmp(built_for, found->part->name, family_length) == 0 ||
           fail_at(why, path, 0, "built for %s, so it cannot run on --mcu %s", built_for, given);
}

static bool take_own(const program *firmware, const char *path, identity *found, problem *why)
{
    const char *built_for = firmware->device[0] ? firmware->device : guess_family(firmware);
    if (!built_for)
        return check_architecture(firmware, path, why) &&
               refuse(path, "another family, with its ports at 0x48000000 or 0x50000000", why);
    found->part = likeliest_part(built_for, firmware);
    if (!found->part)
        return refuse(path, built_for, why);
    found->is_assumed = strcmp(built_for, found->part->name) != 0;
    return true;
}

/* A stack that does not start at the top of a RAM says nothing of what lies above it. */
static bool stack_is_low(const program *firmware, const stm32_part *part)
{
    enum { NEAR_THE_TOP = 256 };
    return RAM_BASE + ram_size_for(part, firmware) - program_vector(firmware, 0) > NEAR_THE_TOP;
}

/* A family's parts are listed from the slowest up. */
static const stm32_part *fastest_like(const stm32_part *part)
{
    for (int i = 0; stm32_part_at(i); i++)
        if (stm32_part_at(i)->family == part->family)
            part = stm32_part_at(i);
    return part;
}

static void take_size(const program *firmware, const char *given, identity *found)
{
    enum { SIZE_LETTER_AT = sizeof "stm32f103c" - 1 };
    const uint16_t *ram_kib = found->part->ram_kib;
    int letter = strlen(given) > SIZE_LETTER_AT ? tolower((unsigned char)given[SIZE_LETTER_AT])
                                                : firmware->size_letter;
    found->size_is_known = letter && strchr("468bcdefg", letter);
    found->is_small = found->size_is_known ? strchr("468b", letter) != NULL
                                           : found->ram_size == ram_kib[0] * 1024U;
    if (stack_is_low(firmware, found->part) && !(found->size_is_known && found->is_small))
        for (; *ram_kib; ram_kib++)
            found->ram_size = *ram_kib * 1024U;
}

bool identify(const program *firmware, const char *path, const char *given, identity *found,
              problem *why)
{
    *found = (identity){0};
    if (!(*given ? take_given(firmware, path, given, found, why)
                 : take_own(firmware, path, found, why)) ||
        !check_architecture(firmware, path, why))
        return false;

    const stm32_part *part = found->part;
    if (firmware->architecture == ARCH_V7E_M && !part->is_cortex_m4)
        return fail_at(why, path, 0, "built for a Cortex-M4 or M7, and an %s has a Cortex-M3",
                       part->name);
    if (firmware->flash_to > part->flash_kib * 1024U)
        return fail_at(why, path, 0, "it takes %u bytes of flash, and no %s has over %d KiB",
                       firmware->flash_to, part->name, part->flash_kib);
    found->ram_size = ram_size_for(part, firmware);
    if (!found->ram_size)
        return fail_at(why, path, 0, "its stack starts at 0x%08x, past the RAM of any %s",
                       program_vector(firmware, 0), part->name);
    take_size(firmware, given, found);
    found->fastest = found->is_assumed && stack_is_low(firmware, part) ? fastest_like(part) : part;
    return true;
}
