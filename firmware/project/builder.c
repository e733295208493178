#include "firmware/project/builder.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "firmware/link/engines.h"
#include "firmware/project/avr_build.h"
#include "firmware/project/files.h"
#include "firmware/project/native_build.h"
#include "firmware/project/sketch.h"
#include "support/append.h"
#include "support/paths.h"

#define LONGEST_BINARY_RUN_PS SEGSIM_S(600)

static bool translate_sketch(build *work, problem *why)
{
    const project *sources = &work->sources;
    if (sources->tabs.count > 0) {
        const char *output = pool_format(work->memory, "%s/%.200s.cpp", work->runner.folder,
                                         file_name(sources->tabs.items[0]));
        const char *failed = sketch_translate(work->memory, &sources->tabs, output);
        if (failed)
            return fail_at(why, failed, 0, "%s", strerror(errno));
        words_add(work->memory, &work->own_sources, output);
    }
    words_add_all(work->memory, &work->own_sources, &sources->required);
    return true;
}

static bool is_for_avr(const project *sources)
{
    const char *mcu = sources->settings.mcu;
    bool is_sketch = sources->shows_platform && sources->platform->id == PLATFORM_ARDUINO;
    return (sources->is_bare_avr || is_sketch) && (!mcu || settings_names_an_avr(mcu));
}

static bool has_port(const char *mcu)
{
    const mcu_profile *profile = mcu ? segsim_find_mcu(mcu) : NULL;
    return !mcu || (profile && profile->has_port);
}

/* An AVR that the project names, and that has no port, gives way to the one that has. */
static bool build_natively(build *work, built *made, problem *why)
{
    const project_settings *settings = &work->sources.settings;
    *made = (built){0};
    if (settings->mcu_is_given || has_port(settings->mcu))
        return native_build(work, settings->mcu, made, why);
    words_add(work->memory, &made->notes,
              pool_format(work->memory, "The project is for %s, which has no native port.",
                          settings->mcu));
    return native_build(work, NULL, made, why);
}

/* Whether the sources ran natively in place of a binary, which the report then says. */
static bool falls_back(build *work, const char *reason, built *made, problem *why)
{
    built native;
    if (!build_natively(work, &native, why))
        return false;
    *made = native;
    words_add(work->memory, &made->notes,
              pool_format(work->memory,
                          "This ran on the native port, with a PC's types and estimated timing, "
                          "and not as an AVR binary: %.145s.",
                          reason));
    return true;
}

/* A sketch for several MCUs may have no branch for an AVR. */
static bool builds_for_second_guess(build *work, built *made)
{
    const char *mcu = work->sources.settings.second_guess;
    built other = {.mcu_is_assumed = true};
    problem ignored;
    if (!mcu || !native_build(work, mcu, &other, &ignored))
        return false;
    *made = other;
    words_add(work->memory, &made->notes,
              pool_format(work->memory,
                          "The MCU was taken to be %s, as the sketch builds for it and not for an "
                          "AVR; --mcu sets it.",
                          mcu));
    return true;
}

/* Only the cores of quicker MCUs have that, so a pass at an Uno's speed would mean nothing. */
static bool uses_serial_printf(const built *failed)
{
    return failed->mcu_is_assumed && failed->cause &&
           strstr(failed->cause, "HardwareSerial' has no member named 'printf'");
}

/* The binary is built. --gpio-time needs the port in its place, and a long run is better on it. */
static bool prefer_port(build *work, built *made, problem *why)
{
    if (work->options->gpio_ps) {
        if (falls_back(work, "--gpio-time was given", made, why))
            return true;
        APPEND(why->text, "\nIt does run as an AVR binary, without --gpio-time.");
        return false;
    }
    bool is_long = work->options->run_ps > LONGEST_BINARY_RUN_PS;
    if (is_long && has_port(work->sources.settings.mcu) && !work->sources.is_bare_avr)
        falls_back(work, "the run lasts over ten minutes, and --engine binary was not given", made,
                   why);
    return true;
}

/* The binary is built even where it will not be run, so that the port hides no lack of room. */
static bool build_for_avr(build *work, built *made, problem *why)
{
    bool must_be_binary = work->options->engine == ENGINE_BINARY;
    const char *lack = avr_build_lacks(work);
    if (lack) {
        if (must_be_binary)
            return fail(why, "--engine binary: %s", lack);
        if (falls_back(work, lack, made, why))
            return true;
        APPEND(why->text, "\nIt was not built as an AVR binary, because %s.", lack);
        return builds_for_second_guess(work, made);
    }

    bool is_built = avr_build(work, made, why);
    if (must_be_binary || made->is_too_big)
        return is_built;
    if (is_built)
        return prefer_port(work, made, why);
    if (uses_serial_printf(made)) {
        work->sources.settings.second_guess = segsim_default_mcu(PLATFORM_ESP_IDF)->name;
        if (builds_for_second_guess(work, made))
            return true;
    }
    problem ignored;
    const char *reason = pool_format(work->memory, "avr-gcc cannot build it (%.115s)",
                                     made->cause ? made->cause : why->text);
    return falls_back(work, reason, made, &ignored) || builds_for_second_guess(work, made);
}

static bool make(build *work, built *made, problem *why)
{
    const firmware_options *options = work->options;
    if (!project_gather(&work->sources, options, why) || !translate_sketch(work, why))
        return false;
    if (options->engine != ENGINE_NATIVE && is_for_avr(&work->sources))
        return build_for_avr(work, made, why);
    if (options->engine == ENGINE_BINARY)
        return fail_at(why, options->files[0], 0,
                       "--engine binary builds only for an AVR; for another MCU, leave it out, or "
                       "give segsim the .elf");
    return build_natively(work, made, why) || builds_for_second_guess(work, made);
}

static void add_notes(firmware_image *image, const words *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        segsim_phrases_add(&image->assumptions, notes->items[i]);
}

/* An emulator knows only its own MCU, but a sweep can build a sketch for the others. */
static void offer_ports(firmware_image *image)
{
    const char *name;
    for (int index = 0; (name = segsim_port_mcu_name_at(index)); index++)
        snprintf(image->mcu.others[index], sizeof image->mcu.others[index], "%s", name);
}

static bool fill_image(firmware_image *image, const build *work, const built *made, problem *why)
{
    const project_settings *settings = &work->sources.settings;
    snprintf(image->settings.mcu, sizeof image->settings.mcu, "%s", made->mcu ? made->mcu : "");
    image->settings.clock_hertz = made->hertz;
    image->mcu_is_assumed = made->mcu_is_assumed || settings->mcu_is_a_guess;
    image->clock_is_assumed = made->clock_is_assumed;
    image->other_build = made->other_build;
    add_notes(image, &made->notes);
    add_notes(image, &settings->notes);
    if (!engines_choose(image, made->program, why) || !segsim_image_ask_guest(image, why))
        return false;
    if (work->options->engine == ENGINE_AUTO && image->engine->emulator &&
        !work->sources.is_bare_avr)
        offer_ports(image);
    return true;
}

bool builder_compile(firmware_image *image, const firmware_options *options, problem *why)
{
    char ports[PATH_MAX];
    if (!find_own_file("include/segsim/ports", ports))
        return fail(why, "include/segsim/ports is missing from this installation of segsim");
    pool memory = {0};
    build work = {.memory = &memory,
                  .options = options,
                  .sources = {.memory = &memory, .ports = ports, .build_folder = image->folder}};
    built made = {0};
    jobs_open(&work.runner, &memory, image->folder);
    bool is_ready = make(&work, &made, why) && fill_image(image, &work, &made, why);
    jobs_close(&work.runner);
    pool_free(&memory);
    return is_ready;
}
