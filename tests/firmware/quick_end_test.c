/* A cost that is a range, against ET6202's 400 ns for each half of the clock. */
#include "tests/firmware/unit.h"

#include "firmware/circuit/quick_end.h"

enum { CLK = 2, DIO, STB };

static segsim sim;
static circuit net;
static quick_end quick;
static segsim_result result;

static const phrase_list figures = {.items = {"a call is quick", "a delay is quick"}, .count = 2};

/* Only CLK's fall comes after a call. */
static void put(int pin, bool high, int quick_ns, int slow_ns)
{
    segsim_ps time_ps = net.now_ps + SEGSIM_NS(slow_ns);
    circuit *other = segsim_quick_end_reach(&quick, &net, time_ps, SEGSIM_NS(slow_ns - quick_ns),
                                            pin != CLK || high);
    segsim_circuit_wait_until(&net, time_ps);
    segsim_circuit_drive(&net, pin, high ? SEGSIM_HIGH : SEGSIM_LOW);
    if (other) {
        segsim_circuit_drive(other, pin, high ? SEGSIM_HIGH : SEGSIM_LOW);
        segsim_quick_end_judge(&quick, &net, &figures);
    }
}

/* Sends command 40, in which CLK is high for as long as one call takes. */
static void send_with_cost(int quick_ns, int slow_ns)
{
    assert_null(segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET6202}));
    quick = (quick_end){0};
    segsim_circuit_init(&net, (segsim *[]){&sim}, 1, 5);
    segsim_circuit_wire_chip(&net, 0, (int[]){CLK, DIO, STB, NO_PIN});
    for (int pin = CLK; pin <= STB; pin++)
        put(pin, true, 100000000, 100000000);
    put(STB, false, 2000, 2000);
    for (int bit = 0; bit < 8; bit++) {
        put(CLK, false, quick_ns, slow_ns);
        put(DIO, bit == 6, 1000, 1000);
        put(CLK, true, 500, 1000);
    }
    put(STB, true, 2000, 2000);
    segsim_check(&sim, &result);
}

static void limit_met_across_the_range_is_no_finding(void **state)
{
    (void)state;
    send_with_cost(400, 900);
    assert_int_equal(result.finding_count, 0);
}

static void limit_broken_at_the_quick_end_is_a_warning(void **state)
{
    (void)state;
    send_with_cost(399, 400);
    assert_true(result.ok);
    assert_int_equal(result.finding_count, 1);
    assert_int_equal(result.findings[0].rule, SEGSIM_ASSUMED_TIMING);
    assert_string_equal(result.findings[0].message,
                        "CLK high for 399 ns, ET6202 needs 400 ns, if a call is quick");
}

static void limit_broken_across_the_range_is_an_error_alone(void **state)
{
    (void)state;
    send_with_cost(50, 399);
    assert_false(result.ok);
    assert_int_equal(result.finding_count, 1);
    assert_int_equal(result.findings[0].rule, SEGSIM_CLK_PULSE_WIDTH);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(limit_met_across_the_range_is_no_finding),
        cmocka_unit_test(limit_broken_at_the_quick_end_is_a_warning),
        cmocka_unit_test(limit_broken_across_the_range_is_an_error_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
