#include "traces/traffic_score.h"

#include "segsim/segsim.h"

enum { BATCH = 512 };

static void count_data_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)sim;
    bool has_data = false;
    for (uint32_t i = 0; i < frame->count && i < SEGSIM_FRAME_BYTES; i++)
        has_data |= frame->bytes[i] != 0x00 && frame->bytes[i] != 0xff;
    ((traffic_score *)context)->data_frames += has_data;
}

static int64_t count_of(const segsim_result *verdict, segsim_rule rule)
{
    const segsim_finding *finding = segsim_found(verdict, rule);
    return finding ? (int64_t)finding->count : 0;
}

traffic_score traffic_score_of(segsim_part part, wiring pins, segsim_ps glitch_ps,
                               const sample *samples, size_t count)
{
    traffic_score result = {0};
    segsim sim;
    const segsim_observer observer = {.frame = count_data_frame, .context = &result};
    segsim_init(&sim, &(segsim_config){.chip = part, .unknown_history = true});
    segsim_observe(&sim, &observer);

    bus_filter filter;
    bus_filter_init(&filter, part, pins, glitch_ps);
    for (size_t done = 0; done < count; done += BATCH) {
        capture_change changes[BATCH + 2 * SEGSIM_BUS_PINS];
        bool last = count - done <= BATCH;
        size_t made = bus_filter_run(&filter, samples + done, last ? count - done : BATCH, changes);
        if (last)
            made += bus_filter_flush(&filter, changes + made);
        for (size_t i = 0; i < made; i++)
            segsim_replay(&sim, changes[i].time_ps, changes[i].levels);
    }

    segsim_result verdict;
    segsim_check(&sim, &verdict);
    result.frames = (int64_t)verdict.frame_count;
    result.partial_bytes = count_of(&verdict, SEGSIM_PARTIAL_BYTE);
    result.nonsense = count_of(&verdict, SEGSIM_UNDOCUMENTED_COMMAND) +
                      count_of(&verdict, SEGSIM_INVALID_COMMAND) +
                      count_of(&verdict, SEGSIM_TEST_MODE) +
                      count_of(&verdict, SEGSIM_UNEXPECTED_DATA);
    result.excess =
        count_of(&verdict, SEGSIM_READ_OVERRUN) + count_of(&verdict, SEGSIM_HIDDEN_DATA);
    if (result.data_frames && 4 * result.partial_bytes <= result.frames)
        result.grade = 4 * result.nonsense <= result.frames ? TRAFFIC_CLEAN : TRAFFIC_FRAMED;
    return result;
}
