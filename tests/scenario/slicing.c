/* The panel stops a scenario at any instant. That must not change what it does. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#undef fail /* support/problem.h has its own */

#include "scenario/compile.h"
#include "scenario/interpreter.h"

static const char source[] = "wait 60ms\n"
                             "repeat 2\n send 68 06\n send 6a 5b\n send 6c 4f\n send 6e 66\n end\n"
                             "send 48 05\n"
                             "press ks2 gr3\n"
                             "wait text \"1234\" within 1s\n"
                             "read 4f expect 4e\n";

/* Returns when the scenario ended. */
static segsim_ps play_in_slices(segsim_ps slice_ps)
{
    problem why;
    segsim sim;
    target on = {.sims = {&sim}, .chip_count = 1};
    assert_null(segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET6226}));

    text_file *file = text_open_memory("test", source, strlen(source), &why);
    scenario *script = scenario_load(file, "test", &why);
    text_close(file);
    const scenario_chip chip = {"", SEGSIM_ET6226, segsim_board_of(&sim)};
    assert_true(scenario_compile(script, &chip, 1, false, &why));
    interpreter *running = interpreter_start(script, &on, 0);

    for (segsim_ps until_ps = slice_ps; !interpreter_ended(running); until_ps += slice_ps) {
        assert_true(interpreter_run(running, until_ps, &why));
        assert_true(interpreter_ended(running) || segsim_now(&sim) == until_ps);
    }
    size_t count;
    const expectation *outcomes = interpreter_outcomes(running, &count);
    assert_int_equal(count, 2);
    for (size_t n = 0; n < count; n++)
        assert_true(outcomes[n].runs == 1 && outcomes[n].failures == 0);
    assert_int_equal(segsim_frame_count(&sim), 10);

    interpreter_free(running);
    scenario_free(script);
    return segsim_now(&sim);
}

static void slices_change_nothing(void **state)
{
    (void)state;
    segsim_ps whole_ps = play_in_slices(SEGSIM_S(10));
    assert_int_equal(play_in_slices(SEGSIM_NS(777)), whole_ps);
    assert_int_equal(play_in_slices(SEGSIM_US(5)), whole_ps);
    assert_int_equal(play_in_slices(SEGSIM_MS(16)), whole_ps);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(slices_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
