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

static void saw_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)sim;
    (void)frame;
    interpreter_saw_frame(context);
}

static void play(const scenario *script, segsim *sim)
{
    static segsim_result result;
    target on = {.sim = sim};
    interpreter *running = interpreter_start(script, &on, 0);
    require(running);
    const segsim_observer observer = {.frame = saw_frame, .context = running};
    segsim_observe(sim, &observer);
    problem why = {""};
    require(interpreter_run(running, SEGSIM_S(10), &why) || why.text[0]);
    segsim_observe(sim, NULL);
    segsim_check(sim, &result);
    interpreter_free(running);
    target_clear(&on);
}

static void check_and_play(scenario *script, bool playable, bool with_firmware)
{
    static segsim sim;
    static segsim_board board;
    const scenario_settings *settings = scenario_settings_of(script);
    const segsim_config config = {.chip = settings->chip ? settings->chip : SEGSIM_ET6202,
                                  .board = &board,
                                  .vdd_volts = settings->vdd_volts,
                                  .pullup_ohms = settings->pullup_ohms,
                                  .capacitance_pf = settings->capacitance_pf};
    if (segsim_board_builtin(&board, config.chip, settings->board ? settings->board : "default") ||
        segsim_init(&sim, &config))
        return;
    problem why = {""};
    if (!scenario_compile(script, config.chip, &board, with_firmware, &why))
        require_named(&why, "input");
    else if (playable && !with_firmware)
        play(script, &sim);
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
