#include "traces/traffic_score.h"

#include "segsim/segsim.h"

enum { BATCH = 512 };

static bool has_data(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (bytes[i] != 0x00 && bytes[i] != 0xff)
            return true;
    return false;
}

static void count_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    traffic_score *score = context;
    size_t kept = frame->count < SEGSIM_FRAME_BYTES ? frame->count : SEGSIM_FRAME_BYTES;
    score->data_frames += has_data(frame->bytes, kept);
    if (kept <= frame->sent)
        return;
    segsim_part part = segsim_part_of(sim);
    const uint8_t *code = &frame->bytes[frame->sent];
    score->replies++;
    if (segsim_info(part)->key_bytes == 1)
        score->strange_codes += has_data(code, 1) && !segsim_keys_read(part, code, 1);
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
    const segsim_observer observer = {.frame = count_frame, .context = &result};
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
    int64_t partial_bytes = count_of(&verdict, SEGSIM_PARTIAL_BYTE);
    result.ragged = partial_bytes + count_of(&verdict, SEGSIM_ACK_CUT_SHORT);
    result.nonsense = count_of(&verdict, SEGSIM_UNDOCUMENTED_COMMAND) +
                      count_of(&verdict, SEGSIM_INVALID_COMMAND) +
                      count_of(&verdict, SEGSIM_TEST_MODE) +
                      count_of(&verdict, SEGSIM_UNEXPECTED_DATA);
    result.excess =
        count_of(&verdict, SEGSIM_READ_OVERRUN) + count_of(&verdict, SEGSIM_HIDDEN_DATA);
    result.overflow = count_of(&verdict, SEGSIM_ADDRESS_RANGE);
    if (result.data_frames && 4 * partial_bytes <= result.frames)
        result.grade = 4 * result.nonsense <= result.frames ? TRAFFIC_CLEAN : TRAFFIC_FRAMED;
    return result;
}
