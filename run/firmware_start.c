#include "run/firmware_start.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scenario/interpreter.h"
#include "support/times.h"

/* Firmware that has sent nothing by then is left on its usual pins. */
#define LONGEST_TRIAL_PS SEGSIM_S(120)

/* A run with no end has a user waiting, and most devices are on an I2C peripheral's pins. */
#define OPEN_ENDED_DEVICE_TRIAL_PS SEGSIM_S(10)

static bool set_surroundings(firmware *running, const run_chips *chips, problem *why)
{
    const board_circuit *circuit = &chips->circuit;
    for (int n = 0; n < circuit->level_count; n++) {
        const struct board_level *level = &circuit->levels[n];
        if (!segsim_firmware_set_pin(running, level->line->key, level->input, why))
            return fail_at(why, chips->board_file.path, level->line->number, "%s", why->text);
    }
    for (int n = 0; n < circuit->button_count; n++) {
        const board_button *button = &circuit->buttons[n];
        if (!segsim_firmware_set_pin(running, button->pin, button->released, why))
            return fail_at(why, chips->board_file.path, button->line->number, "%s", why->text);
    }
    if (circuit->has_date)
        segsim_firmware_set_date(running, circuit->seconds_since_1970);
    return !circuit->typed[0] ||
           segsim_firmware_type(running, circuit->typed, strlen(circuit->typed), why);
}

bool firmware_start(target *on, const run_inputs *inputs, const firmware_image *image,
                    const firmware_wiring *wiring, problem *why)
{
    return (on->firmware = segsim_firmware_start(image, wiring, on->sims, why)) &&
           (!inputs->script || interpreter_check_pins(inputs->script, on->firmware, why)) &&
           set_surroundings(on->firmware, &inputs->chips, why);
}

static bool tell_of_trial(const run_inputs *inputs, const firmware_wiring *wiring,
                          segsim_ps heard_ps, problem *why)
{
    char doing[128];
    bool is_for_chip = segsim_wiring_has_an_open_chip(wiring);
    snprintf(doing, sizeof doing, "Looking for the pins of %s: %d s of the firmware tried%s",
             is_for_chip ? "the display" : "the I2C devices", (int)(heard_ps / SEGSIM_S(1)),
             is_for_chip ? ". With --pins there is no search" : "");
    return inputs_tell_progress(inputs, doing, why);
}

/* In slices, since the trial can stop as soon as it has heard enough. */
static bool play_trial(target *tried, interpreter *script, const run_inputs *inputs,
                       const firmware_wiring *wiring, segsim_ps end_ps, problem *why)
{
    for (segsim_ps until_ps = SEGSIM_S(1); until_ps <= LONGEST_TRIAL_PS; until_ps += SEGSIM_S(1)) {
        if (!tell_of_trial(inputs, wiring, until_ps - SEGSIM_S(1), why) ||
            (script && !interpreter_run(script, until_ps, why)))
            return false;
        bool script_ended = !script || interpreter_ended(script);
        if (script_ended && !target_advance(tried, earlier(end_ps, until_ps), why))
            return false;
        if ((script_ended && until_ps >= end_ps) ||
            segsim_firmware_has_heard_enough(tried->firmware))
            break;
    }
    return true;
}

/* Plays the inputs to chips that are then thrown away, and keeps what that tells of the pins. */
static bool try_wiring(firmware_wiring *wiring, const run_inputs *inputs,
                       const firmware_image *image, segsim_ps end_ps, problem *why)
{
    const run_chips *chips = &inputs->chips;
    target tried = {.chip_count = chips->count};
    segsim *sims = calloc((size_t)chips->count, sizeof *sims);
    if (!sims)
        return fail(why, "out of memory");
    for (int n = 0; n < chips->count; n++) {
        tried.sims[n] = &sims[n];
        segsim_init(&sims[n], &chips->items[n].config);
    }
    interpreter *script = inputs->script ? interpreter_start(inputs->script, &tried, 0) : NULL;
    bool usable = (script || !inputs->script || fail(why, "out of memory")) &&
                  firmware_start(&tried, inputs, image, wiring, why) &&
                  play_trial(&tried, script, inputs, wiring, end_ps, why) &&
                  segsim_firmware_find_pins(tried.firmware, wiring, why);
    interpreter_free(script);
    target_clear(&tried);
    free(sims);
    return usable;
}

bool firmware_find_wiring(firmware_wiring *wiring, const run_inputs *inputs,
                          const firmware_image *image, segsim_ps end_ps, problem *why)
{
    const run_chips *chips = &inputs->chips;
    *wiring =
        (firmware_wiring){.chip_count = chips->count, .device_count = chips->devices.device_count};
    memcpy(wiring->devices, chips->devices.devices, sizeof wiring->devices);
    for (int n = 0; n < chips->count; n++) {
        const run_chip *chip = &chips->items[n];
        wiring->chips[n].part = chip->config.chip;
        memcpy(wiring->chips[n].name, chip->name, CHIP_NAME_SIZE);
        if (!segsim_wiring_give_pins(&wiring->chips[n], chip->pins, chip->pins[CHIP_KP], why))
            return false;
    }
    while (segsim_wiring_is_open(wiring)) {
        if (end_ps == SEGSIM_TIME_MAX && !segsim_wiring_has_an_open_chip(wiring))
            end_ps = OPEN_ENDED_DEVICE_TRIAL_PS;
        if (!try_wiring(wiring, inputs, image, end_ps, why))
            return false;
    }
    return true;
}
