/* The bus pins: output delays, ACKs, levels, and the waits after power-on. */
#include <math.h>
#include <string.h>

#include "conformance.h"

static int last_line(const segsim_config *config)
{
    return protocol_of(config->chip)->bus == THREE_WIRES ? SEGSIM_STB : SEGSIM_DIO;
}

static segsim_ps time_to_pull(bool pull)
{
    segsim_ps start_ps = now();
    while (segsim_chip_pulls_dio(chip) != pull && step(start_ps + US(5)))
        ;
    return now() - start_ps;
}

/* Clocks the chip's bits out, and adds each new delay of a pull, or with `which` of a release. */
static void add_delays(char *text, const struct row *row, int clocks)
{
    for (int clock = 0; clock < clocks; clock++) {
        bool pulled = segsim_chip_pulls_dio(chip);
        play("c0dz");
        segsim_ps delay_ps = time_to_pull(!pulled);
        if (segsim_chip_pulls_dio(chip) != pulled && pulled == row->which) {
            const char *delay = duration(delay_ps);
            if (strcmp(text, delay) != 0)
                add(text, *text ? ", %s" : "%s", delay);
        }
        play("5us c1 5us");
    }
}

/* Through a key byte that has both levels in it, and the ACKs on either side. */
const char *output_delays(const struct row *row, const segsim_config *config)
{
    set_up(BARE_CHIP, row, config);
    light_display();
    hold_keys(KEY(2, layout_of(config->chip)->first_column));
    run_for(MS(200));

    char *text = new_text();
    begin_frame();
    put_bits(read_command(), 0, 8);
    add_delays(text, row, has_three_wires() ? 8 : 1 + 8 + 1 + 1);
    return text;
}

/* DIO after each CLK edge from a byte's 8th rise. */
const char *ack_span(const struct row *row, const segsim_config *config)
{
    static const char *const edges[] = {"8th rise", "8th fall", "9th rise", "9th fall"};
    char *text = new_text();
    bool low = false;

    set_up(BARE_CHIP, row, config);
    uint8_t digit = has_registers() ? 0x68 : 0xC0;
    begin_frame();
    if (row->which == KEY_ACK) {
        put_byte(read_command());
        for (int bit = 0; bit < 8; bit++)
            get_bit();
    } else {
        if (row->which == DATA_ACK)
            put_byte(digit);
        put_bits(digit, 0, 8);
    }
    /* At the 8th rise of a key byte, DIO still has the chip's last bit. */
    for (size_t edge = row->which == KEY_ACK; edge < COUNT(edges); edge++) {
        play(edge == 0 ? "1us" : edge == 2 ? "c1 1us" : "c0dz 1us");
        if (segsim_chip_pulls_dio(chip) != (low && edge > 1))
            add(text, "%s%s", low && edge > 1 ? " to " : "", edges[edge]);
        low = segsim_chip_pulls_dio(chip);
    }
    return *text ? text : "none";
}

const char *acked_commands(const struct row *row, const segsim_config *config)
{
    int count = 0;
    for (int command = 0x00; command <= 0xFF; command++) {
        set_up(BARE_CHIP, row, config);
        begin_frame();
        count += put_byte((uint8_t)command);
    }
    return add(new_text(), "%d of 256", count);
}

/* The first bytes after which the chip pulls DIO low, in any of the next nine clocks. */
const char *answered_commands(const struct row *row, const segsim_config *config)
{
    int count = 0;
    for (int command = 0x00; command <= 0xFF; command++) {
        bool pulled = false;
        set_up(BARE_CHIP, row, config);
        begin_frame();
        put_bits((uint8_t)command, 0, 8);
        for (int clock = 0; clock < 9; clock++)
            pulled |= !get_bit();
        count += pulled;
    }
    return add(new_text(), "%d of 256", count);
}

enum reader { CHIP_READS, HOST_READS };

/* Until a released line reads high, in time constants of 10 kΩ and 1 µF. */
static double rise_time(const segsim_config *config, segsim_pin line, double pullup_ohms,
                        enum reader reader)
{
    segsim_config slow = *config;
    slow.capacitance_pf = 1e6;
    slow.pullup_ohms = pullup_ohms;
    power_on(BOARD, &slow);
    play("c0");
    segsim_drive(sim, line, SEGSIM_LOW);
    segsim_drive(sim, line, SEGSIM_RELEASE);
    while (!(reader == HOST_READS ? segsim_read(sim, line) : pin(line)) && step(MS(100)))
        ;
    return (double)now() / (double)MS(10);
}

/* A line's own pull-up, in units of 1 / 10 kΩ, from how much it hastens a rise. */
static double internal_conductance(const segsim_config *config, segsim_pin line)
{
    double ratio =
        rise_time(config, line, 10e3, CHIP_READS) / rise_time(config, line, 5e3, CHIP_READS);
    return (2 - ratio) / (ratio - 1);
}

static double switching_volts(const segsim_config *config, int line, enum reader reader)
{
    double constants = rise_time(config, (segsim_pin)line, 10e3, reader) *
                       (1 + internal_conductance(config, (segsim_pin)line));
    return config->vdd_volts * (1 - exp(-constants));
}

static const char *line_threshold(const struct row *row, const segsim_config *config, int line)
{
    (void)row;
    return add(new_text(), "%.3f V", switching_volts(config, line, CHIP_READS));
}

const char *input_threshold(const struct row *row, const segsim_config *config)
{
    return on_each(SEGSIM_CLK, last_line(config), line_threshold, row, config);
}

/* No edge falls slowly, so V_IL shows only as being as far under the usual threshold as V_IH is
 * over. */
static const char *line_low_level(const struct row *row, const segsim_config *config, int line)
{
    segsim_config worst = *config;
    (void)row;
    worst.readings = 1U << SEGSIM_WORST_THRESHOLD;
    double middle_volts = switching_volts(config, line, CHIP_READS);
    return add(new_text(), "%.3f V", 2 * middle_volts - switching_volts(&worst, line, CHIP_READS));
}

const char *input_low_level(const struct row *row, const segsim_config *config)
{
    return on_each(SEGSIM_CLK, last_line(config), line_low_level, row, config);
}

static const char *line_host_threshold(const struct row *row, const segsim_config *config, int line)
{
    segsim_config with_host = *config;
    with_host.host_volts = row->which / 1000.0;
    return add(new_text(), "%.3f V", switching_volts(&with_host, line, HOST_READS));
}

/* Of a host whose supply is `which` millivolts. */
const char *host_threshold(const struct row *row, const segsim_config *config)
{
    return on_each(SEGSIM_CLK, last_line(config), line_host_threshold, row, config);
}

const char *internal_pullups(const struct row *row, const segsim_config *config)
{
    double microamps = internal_conductance(config, (segsim_pin)row->which) * row->volts * 100;
    return add(new_text(), "%.1f µA", fabs(microamps));
}

static const char *line_pullup(const struct row *row, const segsim_config *config, int line)
{
    double conductance = internal_conductance(config, (segsim_pin)line);
    (void)row;
    return fabs(conductance) < 1e-4 ? "none" : add(new_text(), "%.1f kΩ", 10 / conductance);
}

const char *pullup_resistance(const struct row *row, const segsim_config *config)
{
    return on_each(SEGSIM_CLK, last_line(config), line_pullup, row, config);
}

struct trial {
    const struct row *row;
    const segsim_config *config;
    int n; /* the line, or the grid */
};

/* As bisect(), but it first tries the last answer, which the next line or grid usually shares. */
static segsim_ps find_least(segsim_ps low, segsim_ps high, bool (*holds)(segsim_ps, const void *),
                            const struct trial *trial)
{
    static segsim_ps last;
    if (last <= low || last >= high || !holds_from(last, holds, trial))
        last = bisect(low, high, holds, trial);
    return last;
}

static const segsim_result *drive_high(const struct trial *trial, segsim_ps millivolts)
{
    segsim_config config = *trial->config;
    config.host_volts = (double)millivolts / 1000;
    power_on(BOARD, &config);
    segsim_drive(sim, (segsim_pin)trial->n, SEGSIM_HIGH);
    return verdict();
}

static bool level_is_high_enough(segsim_ps millivolts, const void *trial)
{
    return !segsim_found(drive_high(trial, millivolts), SEGSIM_LOGIC_LEVEL);
}

static bool level_is_too_high(segsim_ps millivolts, const void *trial)
{
    return segsim_found(drive_high(trial, millivolts), SEGSIM_OVER_VOLTAGE);
}

static const char *least_line_level(const struct row *row, const segsim_config *config, int line)
{
    struct trial trial = {row, config, line};
    return add(new_text(), "%.3f V",
               (double)find_least(1000, 6000, level_is_high_enough, &trial) / 1000);
}

const char *least_host_level(const struct row *row, const segsim_config *config)
{
    return on_each(SEGSIM_CLK, last_line(config), least_line_level, row, config);
}

static const char *most_line_level(const struct row *row, const segsim_config *config, int line)
{
    struct trial trial = {row, config, line};
    segsim_ps millivolts = find_least(1000, 9000, level_is_too_high, &trial) - 1;
    return add(new_text(), "%.3f V", (double)millivolts / 1000);
}

const char *most_host_level(const struct row *row, const segsim_config *config)
{
    return on_each(SEGSIM_CLK, last_line(config), most_line_level, row, config);
}

static void light_grid(const struct row *row, const segsim_config *config, int grid, unsigned byte)
{
    set_up(BOARD, row, config);
    fill_ram(0x00);
    send_frames(grid_frame(grid, byte));
    light_display();
}

static const char *grid_current(const struct row *row, const segsim_config *config, int grid)
{
    light_grid(row, config, grid, 0x01);
    return add(new_text(), "%d mA", verdict()->peak_ma);
}

const char *segment_current(const struct row *row, const segsim_config *config)
{
    return on_each(1, 4, grid_current, row, config);
}

/* With `which` segments of one grid lit. */
static bool current_is_too_high(segsim_ps total_ma, const void *context)
{
    const struct trial *trial = context;
    static segsim_board board;
    segsim_config config = *trial->config;

    segsim_board_builtin(&board, config.chip, "default");
    board.segment_ma = ((double)total_ma - 0.01) / trial->row->which;
    config.board = &board;
    light_grid(trial->row, &config, trial->n, (1U << trial->row->which) - 1);
    return segsim_found(verdict(), SEGSIM_OVER_CURRENT);
}

static const char *grid_limit(const struct row *row, const segsim_config *config, int grid)
{
    struct trial trial = {row, config, grid};
    return add(new_text(), "%d mA", (int)find_least(1, 500, current_is_too_high, &trial) - 1);
}

const char *current_limits(const struct row *row, const segsim_config *config)
{
    return on_each(1, 4, grid_limit, row, config);
}

static bool supply_is_taken(segsim_ps millivolts, const void *context)
{
    segsim_config config = *(const segsim_config *)context;
    config.vdd_volts = (double)millivolts / 1000;
    return !segsim_chip_init(chip, &config);
}

static bool supply_is_refused(segsim_ps millivolts, const void *context)
{
    return !supply_is_taken(millivolts, context);
}

const char *supply_range(const struct row *row, const segsim_config *config)
{
    (void)row;
    return add(new_text(), "%g to %g V", (double)bisect(1, 5000, supply_is_taken, config) / 1000,
               (double)(bisect(5000, 9000, supply_is_refused, config) - 1) / 1000);
}

static bool command_is_legal(segsim_ps time_ps, const void *config)
{
    power_on(BOARD, config);
    run_until(time_ps);
    send_frames("40");
    return verdict()->finding_count == 0;
}

const char *first_legal_command(const struct row *row, const segsim_config *config)
{
    (void)row;
    return duration(bisect(0, MS(300), command_is_legal, config));
}

static bool command_is_acked(segsim_ps time_ps, const void *config)
{
    power_on(BARE_CHIP, config);
    run_until(time_ps);
    begin_frame();
    return put_byte(0x48);
}

const char *reset_time(const struct row *row, const segsim_config *config)
{
    (void)row;
    return add(new_text(), "%.15g", (double)bisect(0, MS(100), command_is_acked, config) / 1e9);
}
