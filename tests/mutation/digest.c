#include "digest.h"

#include <inttypes.h>
#include <stdio.h>

bool digest_aloud;
static uint64_t digest;

static void take(uint64_t value)
{
    digest = (digest ^ digest >> 32 ^ value) * UINT64_C(0x9E3779B97F4A7C15) + 1;
}

void digest_number(const char *name, int64_t value)
{
    if (digest_aloud)
        printf("%s = %" PRId64 "\n", name, value);
    take((uint64_t)value);
}

void digest_text(const char *name, const char *text)
{
    if (!text)
        text = "(none)";
    if (digest_aloud)
        printf("%s = \"%s\"\n", name, text);
    do
        take((uint8_t)*text);
    while (*text++);
}

uint64_t digest_end(void)
{
    uint64_t whole = digest;
    digest = 0;
    return whole;
}

void digest_bus(segsim *sim)
{
    DIGEST(segsim_now(sim));
    DIGEST(segsim_host_levels(sim));
    DIGEST(segsim_next_bus_change(sim));
    DIGEST(segsim_contacts(sim));
    DIGEST(segsim_open_frame(sim) != NULL);
}

void digest_frame(segsim_part part, const segsim_frame *frame)
{
    char words[200];
    DIGEST(frame->start_ps);
    DIGEST(frame->end_ps);
    DIGEST(frame->count);
    DIGEST(frame->sent);
    DIGEST(frame->stray_bits);
    DIGEST(frame->ignored);
    for (uint32_t n = 0; n < frame->count && n < SEGSIM_FRAME_BYTES; n++)
        DIGEST(frame->bytes[n]);
    DIGEST(segsim_keys_read(part, frame->bytes + 1, frame->count % 8));
    digest_text("frame", segsim_describe(part, frame, words, sizeof words));
}

static void digest_state(const segsim_state *state)
{
    for (int n = 0; n < SEGSIM_RAM_BYTES; n++)
        DIGEST(state->ram[n]);
    for (int n = 0; n < SEGSIM_KEY_BYTES; n++)
        DIGEST(state->key_bytes[n]);
    DIGEST(state->written);
    DIGEST(state->display_on);
    DIGEST(state->display_known);
    DIGEST(state->duty_sixteenths);
    DIGEST(state->duty_known);
    DIGEST(state->grids);
    DIGEST(state->grids_known);
    DIGEST(state->address);
    DIGEST(state->fixed_address);
    DIGEST(state->read_mode);
    DIGEST(state->seven_segment);
    DIGEST(state->asleep);
    DIGEST(state->scanning);
}

void digest_display(segsim *sim)
{
    char text[SEGSIM_TEXT_SIZE];
    segsim_state state;

    DIGEST(segsim_wide_pins(sim));
    DIGEST(segsim_next_change(sim));
    DIGEST(segsim_slot_end(sim));
    DIGEST(segsim_scan_frame_end(sim));
    DIGEST(segsim_pressed(sim));
    DIGEST(segsim_powered(sim));
    DIGEST(segsim_frame_count(sim));
    segsim_get_state(sim, &state);
    digest_state(&state);
    digest_text("text", segsim_text(sim, text));
    DIGEST(segsim_shows(sim, text));
    for (int grid = 1; grid <= segsim_info(segsim_part_of(sim))->max_grids; grid++)
        for (int segment = 1; segment <= SEGSIM_SEGMENTS; segment++) {
            segsim_led led = {(uint8_t)grid, (uint8_t)segment};
            DIGEST(segsim_on_time(sim, led));
            DIGEST(segsim_is_lit(sim, led));
            DIGEST(segsim_is_unknown(sim, led));
        }
}

static void digest_finding(const segsim_finding *finding)
{
    digest_text("rule", segsim_rule_about(finding->rule)->name);
    DIGEST(finding->fails);
    DIGEST(finding->count);
    DIGEST(finding->first_ps);
    DIGEST(finding->site);
    DIGEST(finding->worst);
    DIGEST(finding->limit);
    DIGEST(finding->cause);
    DIGEST(finding->first_span_ps);
    digest_text("where", finding->where);
    digest_text("message", finding->message);
    digest_text("hint", finding->hint);
}

void digest_result(const segsim *sim)
{
    static segsim_result result;
    char text[SEGSIM_TEXT_SIZE];

    DIGEST(segsim_check(sim, &result));
    DIGEST(result.failures);
    DIGEST(result.frame_count);
    DIGEST(result.bus_ps);
    DIGEST(result.longest_frame_ps);
    DIGEST(result.peak_ma);
    DIGEST(result.limit_ma);
    DIGEST(result.needed_hertz);
    digest_text("text", result.text);
    digest_state(&result.state);
    for (int n = 0; n < result.finding_count; n++)
        digest_finding(&result.findings[n]);
    for (int n = 0; n < result.margin_count; n++) {
        const segsim_margin *margin = &result.margins[n];
        DIGEST(margin->rule);
        DIGEST(margin->shortest_ps);
        DIGEST(margin->limit_ps);
        DIGEST(margin->at_ps);
    }
    DIGEST(result.excerpt.end_ps);
    for (int n = 0; n < result.excerpt.count; n++) {
        DIGEST(result.excerpt.times_ps[n]);
        DIGEST(result.excerpt.levels[n]);
    }
    const char *better = segsim_better_board(sim, NULL, text);
    digest_text("better board", better);
    if (better)
        digest_text("its text", text);
}
