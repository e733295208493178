/* The rules' names, severities and meanings. docs/rules.md has an entry for each. */
#include "model/chip/descriptor.h"

/* clang-format off */
static const segsim_rule_info rules[SEGSIM_RULE_COUNT] = {
    [SEGSIM_CLK_PULSE_WIDTH] = {"clk-pulse-width", SEGSIM_ERROR, "ps",
        "CLK was high or low for too short a time, wholly or partly inside a frame",
        "add a delay after each clock edge"},
    [SEGSIM_DATA_SETUP] = {"data-setup", SEGSIM_ERROR, "ps",
        "the data line changed too shortly before CLK rose",
        "set the data, wait, and only then raise CLK"},
    [SEGSIM_DATA_HOLD] = {"data-hold", SEGSIM_ERROR, "ps",
        "the data line changed too soon after CLK rose",
        "wait after raising CLK before you touch the data line, in a STOP too"},
    [SEGSIM_STB_PULSE_WIDTH] = {"stb-pulse-width", SEGSIM_ERROR, "ps",
        "STB was high for too short a time between frames",
        "add a delay after raising STB"},
    [SEGSIM_CLK_TO_STB] = {"clk-to-stb", SEGSIM_ERROR, "ps",
        "STB rose too soon after the last rise of CLK",
        "add a delay before raising STB"},
    [SEGSIM_READ_WAIT] = {"read-wait", SEGSIM_ERROR, "ps",
        "CLK fell too soon after the last clock of a read command",
        "keep CLK high for a while after the read command, before the first key bit"},
    [SEGSIM_CLK_FREQUENCY] = {"clk-frequency", SEGSIM_ERROR, "ps",
        "the clock ran faster than the chip allows",
        "lengthen each clock cycle"},
    [SEGSIM_START_SETUP] = {"start-setup", SEGSIM_ERROR, "ps",
        "a START came too soon after CLK rose",
        "add a delay between raising CLK and lowering the data line"},
    [SEGSIM_START_HOLD] = {"start-hold", SEGSIM_ERROR, "ps",
        "CLK fell too soon after a START",
        "add a delay between lowering the data line and lowering CLK"},
    [SEGSIM_STOP_SETUP] = {"stop-setup", SEGSIM_ERROR, "ps",
        "a STOP came too soon after CLK rose",
        "add a delay between raising CLK and raising the data line"},
    [SEGSIM_STOP_HOLD] = {"stop-hold", SEGSIM_ERROR, "ps",
        "CLK or the data line fell too soon after a STOP",
        "leave both lines high for a while after a STOP"},
    [SEGSIM_PARTIAL_BYTE] = {"partial-byte", SEGSIM_ERROR, "bits",
        "a frame ended inside one of the host's bytes, or a byte was clocked outside any frame",
        "send 8 clocks for each byte (9 with an ACK); on two wires, change the data only while "
        "CLK is low"},
    [SEGSIM_INVALID_COMMAND] = {"invalid-command", SEGSIM_ERROR, NULL,
        "a data command had 01 or 11 in its read/write bits",
        "use 40 or 44 to write, and 42 to read"},
    [SEGSIM_TEST_MODE] = {"test-mode", SEGSIM_ERROR, NULL,
        "a data command had the test bit set",
        "clear bit 3 of the data command"},
    [SEGSIM_DURING_RESET] = {"during-reset", SEGSIM_ERROR, "ps",
        "a command came during the chip's power-on reset, and was lost",
        "wait 60 ms after power-on, the longest that the reset can take"},
    [SEGSIM_FLOATING_LINE] = {"floating-line", SEGSIM_ERROR, NULL,
        "a line was sampled while nothing drove or pulled it",
        "fit a pull-up of 1k to 10k, turn on the MCU's own, or drive the line"},
    [SEGSIM_SLOW_EDGE] = {"slow-edge", SEGSIM_ERROR, "ps",
        "a released line rose so slowly that a pulse, a START, a STOP or a bit was lost",
        "use longer delays, a stronger pull-up or less capacitance"},
    [SEGSIM_EARLY_SAMPLE] = {"early-sample", SEGSIM_ERROR, "ps",
        "the host read the data line before the chip's bit was valid",
        "read just before CLK next falls, or use a stronger pull-up"},
    [SEGSIM_STUCK] = {"stuck", SEGSIM_ERROR, NULL,
        "the firmware waited for ever inside a frame, or never sent one",
        "give each wait for an ACK a time-out; if no frame came, check --pins and --chip, and that "
        "the run outlasts the MCU's boot and the firmware's first delay; if it waits for a button or "
        "for serial input, give a scenario"},
    [SEGSIM_CRASH] = {"crash", SEGSIM_ERROR, NULL,
        "the firmware crashed",
        "look for a bad pointer or index, a failed assertion, or endless recursion"},
    [SEGSIM_UNDOCUMENTED_COMMAND] = {"undocumented-command", SEGSIM_WARNING, NULL,
        "a command is not in this chip's datasheet",
        "use only the datasheet's commands, and check --chip"},
    [SEGSIM_ADDRESS_RANGE] = {"address-range", SEGSIM_WARNING, "address",
        "display data went to an address past the RAM, and was dropped",
        "send no more bytes than the RAM holds, and set the address before each run of them"},
    [SEGSIM_READ_OVERRUN] = {"read-overrun", SEGSIM_WARNING, "bytes",
        "more key bytes were read than the chip has",
        "end the frame after the last key byte"},
    [SEGSIM_UNEXPECTED_DATA] = {"unexpected-data", SEGSIM_WARNING, NULL,
        "a byte followed a command that takes none, or no more",
        "give each command a frame of its own"},
    [SEGSIM_WRITE_IN_READ_MODE] = {"write-in-read-mode", SEGSIM_WARNING, NULL,
        "display data came while the chip was set to read keys, and was dropped",
        "send 40 or 44 after a key read, before any display data"},
    [SEGSIM_MISSING_STOP] = {"missing-stop", SEGSIM_WARNING, NULL,
        "a frame with bytes in it was not closed",
        "end each frame: with a STOP on two wires, or by raising STB on three"},
    [SEGSIM_NO_ACK] = {"no-ack", SEGSIM_WARNING, NULL,
        "a capture shows no ACK where the chip gives one",
        "check the chip's supply and wiring, and that the host releases the data line for the "
        "ninth clock"},
    [SEGSIM_BUS_CONTENTION] = {"bus-contention", SEGSIM_WARNING, "ps",
        "the host drove the data line high while the chip pulled it low",
        "release the data line before the clock edge at which the chip takes it, or use an "
        "open-drain output"},
    [SEGSIM_POWER_ON_WAIT] = {"power-on-wait", SEGSIM_WARNING, "ps",
        "a command came sooner after power-on than the datasheets advise",
        "wait after power-on before the first command: 200 ms, or 60 ms on ET6226 and TM1650"},
    [SEGSIM_MODE_NOT_SET] = {"mode-not-set", SEGSIM_WARNING, NULL,
        "the display was lit in a power-on mode that has more grids than the chip has pins",
        "send a mode command (00 for 4 grids, 01 for 5) before turning the display on"},
    [SEGSIM_UNINITIALISED_RAM] = {"uninitialised-ram", SEGSIM_WARNING, NULL,
        "LEDs were lit from RAM that had not been written since power-on",
        "write all of the display RAM before turning the display on, after a brown-out too"},
    [SEGSIM_HIDDEN_DATA] = {"hidden-data", SEGSIM_WARNING, NULL,
        "the RAM was left with set bits that the mode or the pins cannot show",
        "check the mode, and which bits of each byte have a segment pin"},
    [SEGSIM_DISPLAY_LEFT_OFF] = {"display-left-off", SEGSIM_WARNING, NULL,
        "a change of mode turned the display off, and it was not turned on again",
        "send a display command (88 to 8F) after each change of mode"},
    [SEGSIM_KEYS_NOT_SCANNING] = {"keys-not-scanning", SEGSIM_WARNING, NULL,
        "keys were read while the key scan was stopped",
        "send a display command (ET6226: 48 with bit 0 set) after power-on and after each change "
        "of mode"},
    [SEGSIM_LOGIC_LEVEL] = {"logic-level", SEGSIM_WARNING, "mV",
        "the host's high level is under the chip's input threshold",
        "run the chip from the host's supply, shift the levels, or use open-drain outputs with "
        "pull-ups to the chip's supply"},
    [SEGSIM_OVER_CURRENT] = {"over-current", SEGSIM_WARNING, "mA",
        "the lit segments' typical current is over an absolute maximum",
        "light fewer segments of a grid at once, or fit series resistors and give the board's "
        "segment current"},
    [SEGSIM_UNPROVEN_TIMING] = {"unproven-timing", SEGSIM_NOTE, "ps",
        "a capture's sample rate is too low to prove or clear a timing rule",
        "capture again at a higher rate; for a simulator's trace, use --sample-rate exact"},
    [SEGSIM_MARGINAL_EDGE] = {"marginal-edge", SEGSIM_WARNING, "ps",
        "a released line rose in time for a typical input, but not for the guaranteed threshold",
        "use longer delays, a stronger pull-up or less capacitance"},
    [SEGSIM_OVER_VOLTAGE] = {"over-voltage", SEGSIM_ERROR, "mV",
        "the host took a line more than 0.5 V above the chip's supply",
        "run the chip from the host's supply, shift the levels, or use open-drain outputs with "
        "pull-ups to the chip's supply"},
    [SEGSIM_ACK_CUT_SHORT] = {"ack-cut-short", SEGSIM_WARNING, NULL,
        "a STOP or a START came inside the ninth clock of a byte, while the chip holds the data line",
        "give each byte 8 clocks and a ninth for its ACK; then lower CLK, and make the STOP with a "
        "clock of its own"},
    [SEGSIM_PARTIAL_READ] = {"partial-read", SEGSIM_WARNING, "bits",
        "a key read lost or gained a clock, so the host may have the wrong bits",
        "clock 8 bits for each key byte, and look for a glitch on CLK"},
    [SEGSIM_NOTHING_UNDERSTOOD] = {"nothing-understood", SEGSIM_ERROR, NULL,
        "there were frames, and the chip carried out none of them",
        "check --chip, the order of the bits, and that the chip has power"},
    [SEGSIM_NEVER_SHOWN] = {"never-shown", SEGSIM_WARNING, NULL,
        "the RAM holds lit segments, and the display was never on to show any",
        "turn the display on: 88 to 8F, or on ET6226 and TM1650 48 with bit 0 set"},
    [SEGSIM_FLICKER] = {"flicker", SEGSIM_WARNING, "ps",
        "again and again, a digit went dark for long enough to see, and came back as it was",
        "write the new digits over the old ones, without clearing them or turning the display off "
        "first"},
    [SEGSIM_BUS_COLLISION] = {"bus-collision", SEGSIM_ERROR, NULL,
        "an interrupt or another task drove the bus inside someone else's frame",
        "use the bus from one place only, and let the others set a flag; or hold a lock, or mask "
        "the interrupt, for each whole frame"},
    [SEGSIM_MISSING_SETUP] = {"missing-setup", SEGSIM_WARNING, NULL,
        "the firmware left out a clock, a pin's function, an init call or an interrupt's enable",
        "add the missing step before the first use; the real MCU does not supply it"},
    [SEGSIM_ASSUMED_TIMING] = {"assumed-timing", SEGSIM_WARNING, NULL,
        "a limit is broken if the MCU is as quick as it may be, and met if it is as slow",
        "add a delay that meets the limit by itself, or measure the figure on your board"},
    [SEGSIM_STRAPPING_PIN] = {"strapping-pin", SEGSIM_WARNING, NULL,
        "a bus line is on a pin whose level at reset decides how the MCU boots",
        "move the line to another pin"},
    [SEGSIM_UNCHECKED_BUS] = {"unchecked-bus", SEGSIM_WARNING, NULL,
        "the firmware also sends this chip's commands on other pins, which were not checked",
        "name a chip for each display, as in --chip left=tm1637 --chip right=tm1637; or choose "
        "one with --pins"},
};
/* clang-format on */

const segsim_rule_info *segsim_rule_about(segsim_rule rule)
{
    return (unsigned)rule < SEGSIM_RULE_COUNT ? &rules[rule] : NULL;
}

segsim_rule segsim_find_rule(const char *name)
{
    segsim_rule rule = 0;
    while (rule < SEGSIM_RULE_COUNT && !segsim_same_name(name, rules[rule].name))
        rule++;
    return rule;
}

const char *segsim_severity_name(segsim_severity severity)
{
    return severity == SEGSIM_ERROR ? "error" : severity == SEGSIM_WARNING ? "warning" : "note";
}

segsim_ps segsim_limit(segsim_part part, segsim_rule rule)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    return descriptor && (unsigned)rule < SEGSIM_TIMING_RULES ? descriptor->limits_ps[rule] : 0;
}

bool segsim_is_too_short_a_time(segsim_rule rule)
{
    return (unsigned)rule < SEGSIM_TIMING_RULES || rule == SEGSIM_SLOW_EDGE ||
           rule == SEGSIM_EARLY_SAMPLE;
}
