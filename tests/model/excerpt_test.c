/* The edges that a result keeps from around its first timing error. */
#include "expect.h"

/* Sends 40, with CLK high for `high_ps` in bit 5 alone. */
static void send_with_pulse(segsim_ps high_ps)
{
    begin_frame();
    for (int bit = 0; bit < 8; bit++) {
        pace.high_ps = bit == 5 ? high_ps : US(5);
        put_bit(bit == 6);
    }
    end_frame();
}

/* The place in the excerpt of the edge at this time. */
static int edge_at(const segsim_excerpt *excerpt, segsim_ps time_ps)
{
    int n = 0;
    while (n < excerpt->count && excerpt->times_ps[n] != time_ps)
        n++;
    return n;
}

TEST(a_run_with_no_timing_error_has_no_excerpt)
{
    READY(BOARD, SEGSIM_ET6202);
    send_with_pulse(NS(400));
    assert_int_equal(verdict()->excerpt.count, 0);
}

TEST(the_excerpt_stays_with_the_first_error_and_not_the_worst)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("40, 40, 40");
    send_with_pulse(NS(300));
    send_with_pulse(NS(100));
    const segsim_finding *finding = found(SEGSIM_CLK_PULSE_WIDTH);
    assert_int_equal(finding->worst, NS(100));
    assert_int_equal(finding->first_span_ps, NS(300));

    const segsim_excerpt *excerpt = &verdict()->excerpt;
    assert_int_equal(excerpt->count, 32);
    assert_int_equal(edge_at(excerpt, finding->first_ps), 19);
    assert_int_equal(excerpt->times_ps[18], finding->first_ps - NS(300));
    assert_int_equal(excerpt->levels[18], 1 << SEGSIM_CLK);
    assert_int_equal(excerpt->levels[19], 0);
    assert_int_equal(excerpt->end_ps, excerpt->times_ps[31]);
}

TEST(a_short_run_s_excerpt_has_all_of_it)
{
    READY(BOARD, SEGSIM_ET6202);
    send_with_pulse(NS(300));
    run_for(MS(1));
    const segsim_excerpt *excerpt = &verdict()->excerpt;
    assert_in_range(excerpt->count, 20, 31);
    assert_int_equal(excerpt->times_ps[0], AT(0));
    assert_int_equal(excerpt->levels[0], 1 << SEGSIM_CLK | 1 << SEGSIM_DIO);
    assert_int_equal(excerpt->levels[excerpt->count - 1] >> SEGSIM_STB, 1);
    assert_int_equal(excerpt->end_ps, segsim_now(sim));
}

TEST(an_allowed_rule_leaves_the_excerpt_to_a_real_error)
{
    READY(BOARD, SEGSIM_ET6202, .allowed = UINT64_C(1) << SEGSIM_CLK_PULSE_WIDTH);
    send_with_pulse(NS(300));
    assert_int_equal(verdict()->excerpt.count, 0);
}

TEST(slow_edges_and_early_samples_are_short_times_too)
{
    int count = 0;
    for (segsim_rule rule = 0; rule < SEGSIM_RULE_COUNT; rule++)
        count += segsim_is_too_short_a_time(rule);
    assert_int_equal(count, 11 + 2);
    assert_true(segsim_is_too_short_a_time(SEGSIM_SLOW_EDGE));
    assert_true(segsim_is_too_short_a_time(SEGSIM_EARLY_SAMPLE));
}
