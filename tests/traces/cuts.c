/* An analyser may be started and stopped at any moment, and a good driver must not fail for it. */
#include <inttypes.h>

#include "support/times.h"
#include "tests/traces/harness.h"
#include "traces/first_start.h"

#define PERIOD_PS SEGSIM_NS(500)

static wave whole, part_of_it;

/*
 * Good traffic in which DIO moves in the very sample that CLK falls in, always or now and then;
 * with `quick_starts`, in a START too.
 */
static void make_traffic(segsim_part part, uint64_t seed, bool quick_starts)
{
    wave_show_1234(&part_of_it, part, PERIOD_PS * (3 + pick(&seed, 2)));
    if (!segsim_info(part)->has_registers)
        wave_send(&part_of_it, part, "44 / c1 80 / 40 / c0 86 da 80 fe / 8a", 3 * PERIOD_PS);
    uint32_t odds = 1 + pick(&seed, 2);
    bool started_quickly = false;
    wave_begin(&whole);
    whole.now_ps = 8 * PERIOD_PS;
    for (size_t i = 1; i < part_of_it.count; i++) {
        const capture_change *change = &part_of_it.changes[i];
        uint32_t line = change->levels ^ change[-1].levels;
        uint32_t line_before = i > 1 ? change[-1].levels ^ change[-2].levels : 0;
        segsim_ps wait_ps = change->time_ps - change[-1].time_ps + PERIOD_PS * pick(&seed, 2);
        if (line == DIO && line_before == CLK && !(change->levels & CLK) && !started_quickly &&
            pick(&seed, odds) == 0)
            wait_ps = 0;
        started_quickly =
            quick_starts && line == CLK && line_before == DIO && !(change->levels & CLK);
        if (started_quickly)
            wait_ps = 0;
        wave_set(&whole, wait_ps, line, change->levels & line);
    }
    whole.now_ps += 4 * PERIOD_PS;
}

static const segsim_result *judge_between(segsim_part part, segsim_ps from_ps, segsim_ps to_ps)
{
    static sample samples[WAVE_CHANGES];
    wave *cut = &part_of_it;
    wave_begin(cut);
    cut->changes[0].levels = wave_levels_at(&whole, from_ps);
    for (const capture_change *at = whole.changes; at < whole.changes + whole.count; at++)
        if (at->time_ps > from_ps && at->time_ps <= to_ps)
            cut->changes[cut->count++] = (capture_change){at->time_ps - from_ps, at->levels};
    for (size_t i = 0; i < cut->count; i++)
        samples[i] = (sample){cut->changes[i].time_ps, cut->changes[i].levels, 0};
    cut->now_ps = to_ps - from_ps;
    cut->begins_idle = begins_with_quick_start(part, (wiring){{0, 1, 2}}, samples, cut->count);
    return wave_judge(cut, part, PERIOD_PS);
}

/* The frames that lie wholly between these times, but for the first, which may not be sure. */
static uint64_t count_sure_frames(segsim_part part, segsim_ps from_ps, segsim_ps to_ps)
{
    bool two_wire = segsim_info(part)->bus_pins < SEGSIM_BUS_PINS;
    uint64_t ends = 0;
    for (const capture_change *at = whole.changes + 1; at < whole.changes + whole.count; at++) {
        uint32_t rose = at->levels & ~at[-1].levels;
        ends += at->time_ps > from_ps && at->time_ps <= to_ps &&
                (two_wire ? rose == DIO && at->levels & CLK : rose & STB);
    }
    return ends ? ends - 1 : 0;
}

static void expect_no_fault(segsim_part part, uint64_t seed, segsim_ps from_ps, segsim_ps to_ps)
{
    const segsim_result *result = judge_between(part, from_ps, to_ps);
    const char *wrong = result->needed_hertz > 0 ? "it is refused" : NULL;
    for (int i = 0; i < result->finding_count; i++) {
        segsim_rule rule = result->findings[i].rule;
        if (result->findings[i].fails || rule == SEGSIM_UNDOCUMENTED_COMMAND ||
            rule == SEGSIM_UNEXPECTED_DATA || rule == SEGSIM_NO_ACK || rule == SEGSIM_MISSING_STOP)
            wrong = result->findings[i].message;
    }
    if (result->frame_count < count_sure_frames(part, from_ps, to_ps))
        wrong = "a whole frame was not judged";
    if (wrong)
        fail_msg("%s, seed %" PRIu64 ", samples %" PRId64 " to %" PRId64 ": %s",
                 segsim_info(part)->name, seed, from_ps / PERIOD_PS, to_ps / PERIOD_PS, wrong);
}

static void a_good_capture_may_begin_and_end_at_any_sample(void **state)
{
    (void)state;
    for (segsim_part part = SEGSIM_ET6202; part < SEGSIM_PART_END; part++) {
        bool two_wire = segsim_info(part)->bus_pins < SEGSIM_BUS_PINS;
        for (uint64_t round = 0; round < (two_wire ? 3U : 1U); round++) {
            uint64_t seed = 16 * (uint64_t)part + round, random = seed;
            make_traffic(part, seed, round == 2);
            for (segsim_ps at_ps = 0; at_ps < whole.now_ps; at_ps += PERIOD_PS) {
                expect_no_fault(part, seed, at_ps, whole.now_ps);
                expect_no_fault(part, seed, 0, at_ps);
                expect_no_fault(part, seed, at_ps,
                                earlier(at_ps + PERIOD_PS * pick(&random, 400), whole.now_ps));
            }
        }
    }
}

static void a_first_start_within_one_sample_is_not_lost(void **state)
{
    (void)state;
    static const segsim_part parts[] = {SEGSIM_ET6226, SEGSIM_ET1651, SEGSIM_TM1640};
    for (size_t i = 0; i < COUNT(parts); i++) {
        make_traffic(parts[i], 1, false);
        uint64_t frames = judge_between(parts[i], 0, whole.now_ps)->frame_count;
        assert_true(frames > 1);
        make_traffic(parts[i], 1, true);
        FILE *out = new_file();
        fputs("Time [ps],CLK,DIO\n", out);
        for (const capture_change *at = whole.changes; at < whole.changes + whole.count; at++)
            fprintf(out, "%" PRId64 ",%u,%u\n", at->time_ps, at->levels & 1, at->levels >> 1 & 1);
        const wave *read = &read_file((capture_options){.chip = parts[i]})->bus;
        assert_int_equal(wave_judge(read, parts[i], PERIOD_PS)->frame_count, frames);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_good_capture_may_begin_and_end_at_any_sample),
        cmocka_unit_test(a_first_start_within_one_sample_is_not_lost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
