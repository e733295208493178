/* A scenario is loaded and checked, and played for ten seconds unless its repeats could be long. */
#include "scenario/compile.h"
#include "scenario/interpreter.h"

#include <ctype.h>
#include <strings.h>

#include "tests/fuzz/fuzz.h"

/* In plain ASCII, with at most two repeats of one digit each. */
static bool is_short(const uint8_t *bytes, size_t size)
{
    int repeats = 0;
    for (size_t i = 0; i < size; i++) {
        const char *at = (const char *)bytes + i;
        if (bytes[i] == 0 || bytes[i] >= 0x80)
            return false;
        if (size - i >= 6 && strncasecmp(at, "repeat", 6) == 0 &&
            (++repeats > 2 || size - i < 9 || !isdigit(bytes[i + 7]) || at[8] != '\n'))
            return false;
    }
    return true;
}

static segsim sims[MOST_CHIPS];

static void saw_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)frame;
    interpreter_saw_frame(context, (int)(sim - sims));
}

static void play(const scenario *script, target *on)
{
    static segsim_result result;
    interpreter *running = interpreter_start(script, on, 0);
    require(running);
    const segsim_observer observer = {.frame = saw_frame, .context = running};
    for (int chip = 0; chip < on->chip_count; chip++)
        segsim_observe(&sims[chip], &observer);
    problem why = {""};
    require(interpreter_run(running, SEGSIM_S(10), &why) || why.text[0]);
    for (int chip = 0; chip < on->chip_count; chip++) {
        segsim_observe(&sims[chip], NULL);
        segsim_check(&sims[chip], &result);
    }
    interpreter_free(running);
    target_clear(on);
}

static bool power_on(segsim *sim, const scenario_settings *settings, const chip_choice *chip)
{
    static segsim_board board;
    const segsim_config config = {.chip = chip->part ? chip->part : SEGSIM_ET6202,
                                  .board = &board,
                                  .vdd_volts = settings->vdd_volts,
                                  .pullup_ohms = settings->pullup_ohms,
                                  .capacitance_pf = settings->capacitance_pf};
    return !segsim_board_builtin(&board, config.chip, chip->board ? chip->board : "default") &&
           !segsim_init(sim, &config);
}

static void check_and_play(scenario *script, bool playable, bool with_firmware)
{
    const scenario_settings *settings = scenario_settings_of(script);
    const hardware *parts = &settings->parts;
    scenario_chip chips[MOST_CHIPS];
    target on = {.chip_count = parts->named_count ? parts->named_count : 1};
    for (int n = 0; n < on.chip_count; n++) {
        const chip_choice *chip = parts->named_count ? &parts->named[n] : &parts->every;
        on.sims[n] = &sims[n];
        if (!power_on(&sims[n], settings, chip))
            return;
        chips[n] = (scenario_chip){chip->name, segsim_part_of(&sims[n]), segsim_board_of(&sims[n])};
    }
    problem why = {""};
    if (!scenario_compile(script, chips, on.chip_count, with_firmware, &why))
        require_named(&why, "input");
    else if (playable && !with_firmware)
        play(script, &on);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    problem why = {""};
    text_file *file = text_open_memory("input", bytes, size, &why);
    require(file);
    scenario *script = scenario_load(file, "input", &why);
    text_close(file);
    if (script) {
        check_and_play(script, is_short(bytes, size), size % 8 == 0);
        scenario_free(script);
    } else {
        require_named(&why, "input");
    }
    return 0;
}
