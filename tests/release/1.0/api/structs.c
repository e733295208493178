/*
 * Every public struct is filled by position, and read by name. No last value is zero, so a field
 * that is added anywhere but at the end shifts a value and is seen.
 */
#include <segsim/segsim.h>

#include "areas.h"
#include "check.h"

static const char words[][8] = {"first", "second", "third", "fourth"};

static void check_part_info(void)
{
    const char *previous = NULL;
    segsim_part_info info = {words[0], words[1], words[2], 3, true,     false, 4,
                             5,        6,        7,        8, words[3], 9};
    FIELD(const char *, info.name, words[0]);
    FIELD(const char *, info.label, words[1]);
    FIELD(const char *, info.summary, words[2]);
    FIELD(int, info.bus_pins, 3);
    FIELD(bool, info.msb_first, true);
    FIELD(bool, info.common_anode, false);
    FIELD(int, info.ram_bytes, 4);
    FIELD(int, info.min_grids, 5);
    FIELD(int, info.max_grids, 6);
    FIELD(uint16_t, info.segments, 7);
    FIELD(uint64_t, info.keys, 8);
    FIELD(const char *, info.key_column, words[3]);
    FIELD(int, info.key_bytes, 9);
}

static void check_config(void)
{
    static segsim_board board;
    const char *previous = NULL;
    segsim_config config = {SEGSIM_ET1651, SEGSIM_FAST, 1.5, 2.5, 3,   4,    true,
                            &board,        5.5,         6.5, 7.5, 8.5, true, 9};
    FIELD(segsim_part, config.chip, SEGSIM_ET1651);
    FIELD(segsim_corner, config.corner, SEGSIM_FAST);
    FIELD(double, config.vdd_volts, 1.5);
    FIELD(double, config.osc_ohms, 2.5);
    FIELD(uint64_t, config.seed, 3);
    FIELD(uint32_t, config.readings, 4);
    FIELD(bool, config.unknown_history, true);
    FIELD(const segsim_board *, config.board, &board);
    FIELD(double, config.pullup_ohms, 5.5);
    FIELD(double, config.capacitance_pf, 6.5);
    FIELD(double, config.host_volts, 7.5);
    FIELD(double, config.host_pullup_ohms, 8.5);
    FIELD(bool, config.strict, true);
    FIELD(uint64_t, config.allowed, 9);
}

static void check_state(void)
{
    const char *previous = NULL;
    segsim_state state = {{1, 2}, 3,    true,  false, 4,     true, 5,     false,
                          6,      true, false, true,  false, true, {7, 8}};
    ARRAY(uint8_t, state.ram, 14, state.ram[1] == 2);
    FIELD(uint16_t, state.written, 3);
    FIELD(bool, state.display_on, true);
    FIELD(bool, state.display_known, false);
    FIELD(int, state.duty_sixteenths, 4);
    FIELD(bool, state.duty_known, true);
    FIELD(int, state.grids, 5);
    FIELD(bool, state.grids_known, false);
    FIELD(int, state.address, 6);
    FIELD(bool, state.fixed_address, true);
    FIELD(bool, state.read_mode, false);
    FIELD(bool, state.seven_segment, true);
    FIELD(bool, state.asleep, false);
    FIELD(bool, state.scanning, true);
    ARRAY(uint8_t, state.key_bytes, 5, state.key_bytes[1] == 8);
}

static void check_frame(void)
{
    const char *previous = NULL;
    segsim_frame frame = {1, 2, 3, 4, {5, 6}, 7, true};
    FIELD(segsim_ps, frame.start_ps, 1);
    FIELD(segsim_ps, frame.end_ps, 2);
    FIELD(uint32_t, frame.count, 3);
    FIELD(uint32_t, frame.sent, 4);
    ARRAY(uint8_t, frame.bytes, 32, frame.bytes[1] == 6);
    FIELD(uint8_t, frame.stray_bits, 7);
    FIELD(bool, frame.ignored, true);
}

static void check_led(void)
{
    const char *previous = NULL;
    segsim_led led = {1, 2};
    FIELD(uint8_t, led.grid, 1);
    FIELD(uint8_t, led.segment, 2);
}

static void check_element(void)
{
    const char *previous = NULL;
    segsim_element element = {"name", SEGSIM_BAR, 1, 2, {{3, 4}, {5, 6}}, 7};
    ARRAY(char, element.name, 16, same_text(element.name, "name"));
    FIELD(uint8_t, element.shape, SEGSIM_BAR);
    FIELD(uint8_t, element.row, 1);
    FIELD(uint8_t, element.column, 2);
    ARRAY(segsim_led, element.leds, 8, element.leds[1].segment == 6);
    FIELD(uint32_t, element.colour, 7);
}

static void check_board(void)
{
    const char *previous = NULL;
    segsim_board board = {"name", 1, 2, {{"one"}, {"two"}}, 3.5, 4, true, 5};
    ARRAY(char, board.name, 32, same_text(board.name, "name"));
    FIELD(uint32_t, board.colour, 1);
    FIELD(int, board.element_count, 2);
    ARRAY(segsim_element, board.elements, 98, same_text(board.elements[1].name, "two"));
    FIELD(double, board.segment_ma, 3.5);
    FIELD(uint64_t, board.absent_keys, 4);
    FIELD(bool, board.no_diodes, true);
    FIELD(segsim_ps, board.bounce_ps, 5);
}

static void check_rule_info(void)
{
    const char *previous = NULL;
    segsim_rule_info info = {words[0], SEGSIM_ERROR, words[1], words[2], words[3]};
    FIELD(const char *, info.name, words[0]);
    FIELD(segsim_severity, info.severity, SEGSIM_ERROR);
    FIELD(const char *, info.unit, words[1]);
    FIELD(const char *, info.meaning, words[2]);
    FIELD(const char *, info.remedy, words[3]);
}

static void check_finding(void)
{
    const char *previous = NULL;
    segsim_finding finding = {SEGSIM_CRASH, true, 2, 3, 4, 5, 6, "where", "message", "hint"};
    FIELD(segsim_rule, finding.rule, SEGSIM_CRASH);
    FIELD(bool, finding.fails, true);
    FIELD(uint64_t, finding.count, 2);
    FIELD(segsim_ps, finding.first_ps, 3);
    FIELD(uint64_t, finding.site, 4);
    FIELD(int64_t, finding.worst, 5);
    FIELD(int64_t, finding.limit, 6);
    ARRAY(char, finding.where, 64, same_text(finding.where, "where"));
    ARRAY(char, finding.message, 200, same_text(finding.message, "message"));
    ARRAY(char, finding.hint, 280, same_text(finding.hint, "hint"));
}

static void check_margin(void)
{
    const char *previous = NULL;
    segsim_margin margin = {SEGSIM_READ_WAIT, 1, 2, 3};
    FIELD(segsim_rule, margin.rule, SEGSIM_READ_WAIT);
    FIELD(segsim_ps, margin.shortest_ps, 1);
    FIELD(segsim_ps, margin.limit_ps, 2);
    FIELD(segsim_ps, margin.at_ps, 3);
}

typedef void frame_callback(void *, segsim *, const segsim_frame *);
typedef void change_callback(void *, segsim *);

static void ignore_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    (void)context, (void)sim, (void)frame;
}

static void ignore_change(void *context, segsim *sim)
{
    (void)context, (void)sim;
}

static void check_observer(void)
{
    static int context;
    const char *previous = NULL;
    segsim_observer observer = {ignore_frame, ignore_change, true, &context};
    FIELD(frame_callback *, observer.frame, ignore_frame);
    FIELD(change_callback *, observer.change, ignore_change);
    FIELD(bool, observer.scan_pins, true);
    FIELD(void *, observer.context, &context);
}

static void check_result(void)
{
    const char *previous = NULL;
    segsim_result result = {
        true, 2, "text", {{3}}, 4, 5, 6, 7, 8, 9, 10, {{SEGSIM_CRASH}}, {{SEGSIM_READ_WAIT}}};
    FIELD(bool, result.ok, true);
    FIELD(int, result.failures, 2);
    ARRAY(char, result.text, 197, same_text(result.text, "text"));
    static_assert(HAS_TYPE(&result.state, segsim_state *), "result.state has another type");
    CHECK(follows(&previous, &result.state) && result.state.ram[0] == 3);
    FIELD(uint64_t, result.frame_count, 4);
    FIELD(segsim_ps, result.bus_ps, 5);
    FIELD(segsim_ps, result.longest_frame_ps, 6);
    FIELD(int, result.peak_ma, 7);
    FIELD(int, result.limit_ma, 8);
    FIELD(int, result.finding_count, 9);
    FIELD(int, result.margin_count, 10);
    ARRAY(segsim_finding, result.findings, 37, result.findings[0].rule == SEGSIM_CRASH);
    ARRAY(segsim_margin, result.margins, 11, result.margins[0].rule == SEGSIM_READ_WAIT);
}

void check_structs(void)
{
    check_part_info();
    check_config();
    check_state();
    check_frame();
    check_led();
    check_element();
    check_board();
    check_rule_info();
    check_finding();
    check_margin();
    check_observer();
    check_result();
}
