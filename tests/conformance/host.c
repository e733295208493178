#include "host.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 2048, TEXTS = 16 };

static segsim_chip bare_chip;
static segsim board;
segsim_chip *const chip = &bare_chip;
segsim *const sim = &board;
struct pace pace;
struct host host;

static void give_up(const char *what, const char *detail)
{
    fprintf(stderr, "host: %s: %s\n", what, detail);
    abort();
}

char *new_text(void)
{
    static char texts[TEXTS][TEXT_SIZE];
    static unsigned used;
    char *text = texts[used++ % TEXTS];
    text[0] = '\0';
    return text;
}

char *add(char *text, const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, TEXT_SIZE - length, format, arguments);
    va_end(arguments);
    return text;
}

const struct protocol *protocol_of(segsim_part part)
{
    static const struct protocol protocols[SEGSIM_PART_END] = {
        [SEGSIM_ET6202] = {THREE_WIRES, 14, true},  [SEGSIM_ETK6207] = {THREE_WIRES, 14, true},
        [SEGSIM_ET6218R] = {THREE_WIRES, 14, true}, [SEGSIM_ET1651] = {TWO_WIRES, 4, false},
        [SEGSIM_ET6226] = {LIKE_I2C, 4, false},     [SEGSIM_TM1637] = {TWO_WIRES, 6, false},
        [SEGSIM_TM1638] = {THREE_WIRES, 16, false}, [SEGSIM_TM1640] = {TWO_WIRES_NO_ACK, 16, false},
        [SEGSIM_TM1650] = {LIKE_I2C, 4, false},     [SEGSIM_TM1651] = {TWO_WIRES, 4, false},
        [SEGSIM_TM1628] = {THREE_WIRES, 14, true},  [SEGSIM_TM1620] = {THREE_WIRES, 12, true},
        [SEGSIM_PT6964] = {THREE_WIRES, 14, true},
    };
    if (!protocols[part].bus)
        give_up("no protocol", "the host's table lacks that part");
    return &protocols[part];
}

bool has_three_wires(void)
{
    return protocol_of(host.part)->bus == THREE_WIRES;
}

bool has_ack(void)
{
    return protocol_of(host.part)->bus == TWO_WIRES || has_registers();
}

bool has_registers(void)
{
    return protocol_of(host.part)->bus == LIKE_I2C;
}

uint8_t read_command(void)
{
    return has_registers() ? 0x4F : 0x42;
}

struct snapshot take_snapshot(void)
{
    return (struct snapshot){*chip, host};
}

void restore(const struct snapshot *snapshot)
{
    *chip = snapshot->chip;
    host = snapshot->host;
}

/* Wires and time */

static void apply_modes(void)
{
    uint32_t levels = 0;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        levels |= (uint32_t)(host.modes[line] != SEGSIM_LOW) << line;

    if (host.rig == BOARD)
        segsim_drive_all(sim, host.modes);
    else if (host.rig == RECORDING)
        segsim_replay(sim, now(), levels);
    else
        for (int pass = 0; pass < 2; pass++) /* the end of a frame frees DIO */
            segsim_chip_set_bus(chip, levels & ~(segsim_chip_pulls_dio(chip) << SEGSIM_DIO));
}

static void drive(segsim_pin line, segsim_drive_mode mode)
{
    host.modes[line] = mode;
    if (host.rig == BOARD)
        segsim_drive(sim, line, mode);
    else
        apply_modes();
}

void power_on(enum rig rig, const segsim_config *config)
{
    const char *wrong =
        rig == BARE_CHIP ? segsim_chip_init(chip, config) : segsim_init(sim, config);
    if (wrong)
        give_up("the config was refused", wrong);
    host = (struct host){.rig = rig,
                         .part = config->chip,
                         .modes = {SEGSIM_RELEASE, SEGSIM_RELEASE, SEGSIM_RELEASE}};
    pace = (struct pace){US(5), US(5), NS(2500), US(5)};
    apply_modes();
}

segsim_ps now(void)
{
    return host.rig == BARE_CHIP ? host.now_ps : segsim_now(sim);
}

void run_until(segsim_ps time_ps)
{
    if (host.rig != BARE_CHIP) {
        segsim_wait_until(sim, time_ps);
    } else if (time_ps > host.now_ps) {
        segsim_chip_advance(chip, host.now_ps = time_ps);
        apply_modes();
    }
}

void run_for(segsim_ps duration_ps)
{
    run_until(now() + duration_ps);
}

uint32_t pins(void)
{
    return host.rig == BARE_CHIP ? segsim_chip_pins(chip) : segsim_pins(sim);
}

uint64_t wide_pins(void)
{
    return host.rig == BARE_CHIP ? segsim_chip_wide_pins(chip) : segsim_wide_pins(sim);
}

bool pin(int number)
{
    return (number < SEGSIM_PIN_COUNT ? pins() : wide_pins()) >> number & 1;
}

bool step(segsim_ps limit_ps)
{
    segsim_ps next_ps =
        host.rig == BARE_CHIP ? segsim_chip_next_change(chip) : segsim_next_change(sim);
    if (next_ps <= now())
        give_up("no step", "the next change is not in the future");
    run_until(next_ps < limit_ps ? next_ps : limit_ps);
    return now() < limit_ps;
}

segsim_ps await_edge(int number, bool level)
{
    segsim_ps limit_ps = now() + SEGSIM_S(1);
    for (bool before = pin(number); step(limit_ps); before = pin(number))
        if (before != level && pin(number) == level)
            return now();
    return SEGSIM_NEVER;
}

void hold_keys(uint64_t keys)
{
    if (host.rig == BARE_CHIP)
        segsim_chip_set_keys(chip, keys);
    else if (!segsim_release(sim, segsim_pressed(sim) & ~keys) || !segsim_press(sim, keys))
        give_up("no press", "the board lacks that key");
}

static bool read_dio(void)
{
    return host.rig == BOARD ? segsim_read(sim, SEGSIM_DIO) : pin(SEGSIM_DIO);
}

/* Waveforms. Each of these plays one word, and returns what follows it. */

static const char *play_changes(const char *word)
{
    static const char lines[] = "cds", modes[] = "01zu";
    for (; *word && *word != ' '; word += 2) {
        const char *line = strchr(lines, word[0]), *mode = strchr(modes, word[1]);
        if (!line || !mode || !*mode)
            give_up("not a change", word);
        host.modes[line - lines] = (segsim_drive_mode)(mode - modes);
    }
    apply_modes();
    return word;
}

static const char *play_pause(const char *word)
{
    char *unit;
    segsim_ps duration_ps = strtoll(word, &unit, 10);
    for (const char *prefix = "pnum"; *prefix != *unit; prefix++, duration_ps *= 1000)
        if (!*prefix)
            give_up("not a pause", word);
    run_for(duration_ps);
    return unit + strcspn(unit, " ");
}

bool play(const char *waveform)
{
    bool level = false;
    while (*(waveform += strspn(waveform, " "))) {
        if (*waveform == '?')
            level = read_dio(), waveform++;
        else if (*waveform >= '0' && *waveform <= '9')
            waveform = play_pause(waveform);
        else
            waveform = play_changes(waveform);
    }
    return level;
}

/* Bits, bytes and frames */

void begin_frame(void)
{
    drive(has_three_wires() ? SEGSIM_STB : SEGSIM_DIO, SEGSIM_LOW);
    run_for(pace.framing_ps);
}

void end_frame(void)
{
    if (!has_three_wires() && !host.stops_early)
        put_bit(false);
    drive(has_three_wires() ? SEGSIM_STB : SEGSIM_DIO, SEGSIM_HIGH);
    run_for(pace.framing_ps);
}

void put_bit(bool level)
{
    drive(SEGSIM_CLK, SEGSIM_LOW);
    run_for(pace.low_ps - pace.setup_ps);
    drive(SEGSIM_DIO, level ? SEGSIM_HIGH : SEGSIM_LOW);
    run_for(pace.setup_ps);
    drive(SEGSIM_CLK, SEGSIM_HIGH);
    run_for(pace.high_ps);
}

bool get_bit(void)
{
    drive(SEGSIM_CLK, SEGSIM_LOW);
    drive(SEGSIM_DIO, SEGSIM_RELEASE);
    run_for(pace.low_ps);
    bool level = read_dio();
    drive(SEGSIM_CLK, SEGSIM_HIGH);
    run_for(pace.high_ps);
    return level;
}

static int bit_position(int clock)
{
    return has_registers() ? 7 - clock : clock;
}

void put_bits(uint8_t byte, int first, int count)
{
    for (int clock = first; clock < first + count; clock++)
        put_bit(byte >> bit_position(clock) & 1);
}

static bool get_ack(void)
{
    if (!has_ack())
        return false;
    if (host.rig != RECORDING)
        return !get_bit();
    put_bit(false);
    return true;
}

bool put_byte(uint8_t byte)
{
    put_bits(byte, 0, 8);
    return get_ack();
}

uint8_t get_byte(void)
{
    unsigned byte = 0;
    for (int clock = 0; clock < 8; clock++)
        byte |= (unsigned)get_bit() << bit_position(clock);
    get_ack();
    return (uint8_t)byte;
}

void send_frames(const char *frames)
{
    while (*frames) {
        begin_frame();
        for (char *end; *frames && *frames != ','; frames = end) {
            put_byte((uint8_t)strtoul(frames, &end, 16));
            if (end == frames)
                give_up("not a byte", frames);
        }
        end_frame();
        frames += *frames == ',';
    }
}

static const char *read_keys_at(struct pace command_pace, int count)
{
    struct pace usual = pace;
    char *text = new_text();

    pace = command_pace;
    begin_frame();
    put_bits(read_command(), 0, 8);
    pace = usual;
    get_ack();
    for (int n = 0; n < count; n++)
        add(text, n ? " %02X" : "%02X", get_byte());
    end_frame();
    return text;
}

const char *read_keys(int count)
{
    return read_keys_at(pace, count);
}

const char *peek_keys(int count)
{
    struct snapshot before = take_snapshot();
    const char *text = read_keys_at((struct pace){0}, count);
    restore(&before);
    return text;
}

void fill_ram(uint8_t byte)
{
    char *frames = new_text();
    if (has_registers()) {
        add(frames, "68 %X, 6A %X, 6C %X, 6E %X", byte, byte, byte, byte);
    } else {
        add(frames, protocol_of(host.part)->has_modes ? "00, 40, C0" : "40, C0");
        for (int address = 0; address < protocol_of(host.part)->ram_bytes; address++)
            add(frames, " %X", byte);
    }
    send_frames(frames);
}

void light_display(void)
{
    send_frames(has_registers() ? "48 01" : "8F");
}

const segsim_result *verdict(void)
{
    static segsim_result result;
    if (segsim_check(sim, &result) != result.ok)
        give_up("two verdicts", "segsim_check() did not return result.ok");
    return &result;
}
