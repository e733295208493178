/*
 * A host for tests of the model. It knows each part's bus from the datasheets, and drives one chip
 * at a time through the public API.
 *
 * At its usual pace a frame begins, and 5 us later its bits follow, 10 us each: CLK falls, the data
 * changes 2.5 us later, and CLK rises at 5 us. So a first byte is whole 80 us into its frame, and
 * each further one 80 us later (with an ACK: 90 us). A frame of one byte and the pause after it
 * take 90 us (two wires: 110 us, or 100 us with no ACK).
 */
#ifndef TESTS_CONFORMANCE_HOST_H
#define TESTS_CONFORMANCE_HOST_H

#include "segsim/segsim.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define NS           SEGSIM_NS
#define US           SEGSIM_US
#define MS           SEGSIM_MS
#define KEY          SEGSIM_KEY
#define GR(n)        SEGSIM_GRID_PIN(n)
#define SG(n)        (SEGSIM_SG1 + (n)-1)

enum rig {
    BARE_CHIP, /* `chip`, on ideal wires */
    BOARD,     /* `sim` */
    RECORDING, /* `sim`, given the host's levels as a capture, with the ACKs drawn in */
};

enum bus {
    THREE_WIRES = 1,
    TWO_WIRES,
    TWO_WIRES_NO_ACK,
    LIKE_I2C, /* the highest bit first, and a command for each register */
};

/* What a driver has to know of a part. None of it comes from the model. */
struct protocol {
    enum bus bus;
    int ram_bytes;
    bool has_modes;
};

const struct protocol *protocol_of(segsim_part part);

struct pace {
    segsim_ps low_ps, high_ps; /* of CLK */
    segsim_ps setup_ps;        /* from the data to CLK rising */
    segsim_ps framing_ps;      /* after a frame begins, and after it ends */
};

struct host {
    enum rig rig;
    segsim_part part;
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    segsim_ps now_ps; /* of a bare chip */
    bool stops_early; /* a two-wire frame ends in its last bit's clock, as it may on TM1640 */
};

extern struct host host;
extern segsim_chip *const chip;
extern segsim *const sim;
extern struct pace pace;

/* Starts afresh, at time 0. POWER_ON(BOARD, SEGSIM_ET6202, .vdd_volts = 3.3). */
void power_on(enum rig rig, const segsim_config *config);
#define POWER_ON(rig, ...) power_on(rig, &(segsim_config){.chip = __VA_ARGS__})

/* As above, and waits until every chip is ready. AT() is a time in microseconds from then. */
#define READY(rig, ...) (POWER_ON(rig, __VA_ARGS__), run_until(MS(200)))
#define AT(us)          (MS(200) + US(us))

bool has_three_wires(void);
bool has_ack(void);
bool has_registers(void);

uint8_t read_command(void);

/* A bare chip and its host, to come back to. */
struct snapshot {
    segsim_chip chip;
    struct host host;
};

struct snapshot take_snapshot(void);
void restore(const struct snapshot *snapshot);

segsim_ps now(void);
void run_until(segsim_ps time_ps);
void run_for(segsim_ps duration_ps);

uint32_t pins(void);
uint64_t wide_pins(void);
bool pin(int number);

/* Runs until some pin may have changed, but not past `limit_ps`. Returns whether time is left. */
bool step(segsim_ps limit_ps);

/* Runs until a pin changes to `level`, and returns the time; SEGSIM_NEVER after a second. */
segsim_ps await_edge(int number, bool level);

/* Holds down exactly these keys. */
void hold_keys(uint64_t keys);

/*
 * Plays a waveform: "c0 2us d1 500ns c1 ?". The letters c, d and s are CLK, DIO and STB, and each
 * takes 0, 1, z (released) or u (released, with the host's pull-up). Changes in one word, as in
 * "c0d0", come in one instant. A question mark reads DIO. Returns the last level read.
 */
bool play(const char *waveform);

void begin_frame(void);
void end_frame(void);

void put_bit(bool level);

/* Clocks out `count` of a byte's bits, from the `first` on the wire, and no ACK. */
void put_bits(uint8_t byte, int first, int count);

/* One clock with DIO released. Returns its level just before CLK rises. */
bool get_bit(void);

/* These include the ninth clock, if there is one. put_byte() returns whether it was ACKed. */
bool put_byte(uint8_t byte);
uint8_t get_byte(void);

/* Sends frames of bytes in hex, with commas between them: "40, C0 06 5B, 8F". */
void send_frames(const char *frames);

/* Reads the keys with the chip's own command, and returns the bytes in hex: "00 02 00". */
const char *read_keys(int count);

/* As above, for a bare chip: what a read would give at this instant. It leaves no trace. */
const char *peek_keys(int count);

/* Fills the RAM with one byte, and lights the display at its brightest. Any mode is 4 grids. */
void fill_ram(uint8_t byte);
void light_display(void);

/* The verdict so far. It lasts until the next call. */
const segsim_result *verdict(void);

/* A string to build on with add(). It lasts for the next 15 calls of new_text(). */
char *new_text(void);
__attribute__((format(printf, 2, 3))) char *add(char *text, const char *format, ...);

#endif
