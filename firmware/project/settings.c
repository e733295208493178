#include "firmware/project/settings.h"

#include <string.h>

#include "firmware/project/files.h"

#define AVR_PARTS "atmega*|attiny*|at90*"

/* A part that is none of our MCUs runs as the first that has the same vendor's API. */
static const struct {
    const char *parts;
    platform_id platform;
} families[] = {
    {"esp32*", PLATFORM_ESP_IDF},
    {"stm32*", PLATFORM_STM32},
    {"rp2*", PLATFORM_PICO},
};

bool settings_names_an_avr(const char *mcu)
{
    const mcu_profile *profile = segsim_find_mcu(mcu);
    return profile ? profile->simavr_core != NULL : file_matches(mcu, AVR_PARTS);
}

bool settings_refuse(const project_settings *settings, const char *kind, origin where, problem *why)
{
    return fail_at(why, file_short_path(settings->memory, where.path), (uint64_t)where.line,
                   "this is for %s, which segsim does not run.\nRecord the pins with a logic "
                   "analyser or another simulator, and give the capture to `segsim check`.",
                   kind);
}

/* What follows an STM32's line, as in "stm32f103c8", is its package and the size of its flash. */
static const mcu_profile *find_port(const char *part)
{
    const mcu_profile *mcu;
    for (int index = 0; (mcu = segsim_mcu_at(index)); index++) {
        const char *rest = text_after(part, mcu->name);
        if (mcu->has_port && rest && (!*rest || mcu->platform == PLATFORM_STM32))
            return mcu;
    }
    return NULL;
}

static void take_port(project_settings *settings, const char *part, platform_id family)
{
    const mcu_profile *exact = find_port(part);
    settings->mcu = (exact ? exact : segsim_default_mcu(family))->name;
    settings->mcu_is_a_guess = !exact;
    if (!exact && family == PLATFORM_ESP_IDF && file_matches(part, "+([a-z0-9])"))
        words_add(settings->memory, &settings->flags,
                  pool_format(settings->memory, "-DSEGSIM_HAS_PINS_OF_%s", part));
    if (!exact)
        settings_note(settings,
                      "The project is for %s, and was run on %s, whose speed and pins may differ.",
                      part, settings->mcu);
}

bool settings_take_part(project_settings *settings, const char *part, origin where, problem *why)
{
    if (settings->mcu_is_given)
        return true;
    char *name = text_in_lower_case(settings->memory, part);
    if (file_matches(name, AVR_PARTS)) {
        /*
         * An ATmega8A is an ATmega8 from a newer process, and simavr lists few such names. An
         * ATmega328PB has all that an ATmega328P has.
         */
        if (file_matches(name, "*8pb"))
            settings_note(settings, "The project is for %s, and was run without what the B adds.",
                          name);
        if (file_matches(name, "*[0-9p]a|*8pb"))
            name[strlen(name) - 1] = '\0';
        settings->mcu = name;
        return true;
    }
    for (size_t i = 0; i < sizeof families / sizeof *families; i++)
        if (file_matches(name, families[i].parts)) {
            take_port(settings, name, families[i].platform);
            return true;
        }
    return settings_refuse(settings, part, where, why);
}
