/* The rows that the model leaves out, and why. */
#include "rows.h"

/* clang-format off */
static const struct row not_modelled_rows[] = {
{"t_TZH, t_TZL, t_THZ, t_TLZ: output slew", ETEK_THREE_WIRE, "D", "1 µs and 10 µs at most", .reason = "Analogue: a grid or segment edge is instant"},
{"T_TZH1, T_TZH2, T_THZ: output slew", ET1651, "D", "2, 0.5 and 120 µs at most", .reason = "As above"},
{"V_IL, for a falling line", ALL, "D", "0.2 to 0.3 VDD; 0.8 V on ET6226 and TM1650", .reason = "A line that is driven low is at 0 V at once"},
{"V_IL in the operating conditions", ET6202, "D", "0.25 VDD", .reason = "The 0.3 VDD of its electrical tables is used"},
{"V_H, input hysteresis", ET1651, "D", "0.35 V", .reason = "The wires have no noise, so one threshold serves"},
{"Input capacitance and leakage", ET1651, "D", "15 pF, ±1 µA", .reason = "Add the capacitance to the board's"},
{"DIO sink current", ETEK_THREE_WIRE | ET1651, "D", "4 mA at least", .reason = "The chip pulls any pull-up low"},
{"Grid drive current", ETEK, "D", "80 to 150 mA at least", .reason = "Analogue: brightness is on-time alone"},
{"Segment current: least, most, at 3 V across the pin, and matching", ETEK_THREE_WIRE | ET1651, "D", "15 to 50 mA; 5 %", .reason = "One figure for each supply is used, or the board's own"},
{"Segment current: least and most", TITAN | PT6964, "D", "20 to 60 mA", .reason = "As above"},
{"Total driver current", ETEK_THREE_WIRE, "D", "250 mA; 400 mA on ETK6207 and ET6218R", .reason = "One grid is on at a time, so its limit comes first"},
{"Total driver current", PT6964, "D", "400 mA", .reason = "As above"},
{"Output voltages of GR and KS; KP pull-up current", ET6226, "D", "0.5 to 4.5 V; 2 mA", .reason = "Analogue: outputs are logic levels"},
{"Key inputs: pull resistors and thresholds", ETEK, "D", "40 to 100 kΩ; 15 kΩ; 50 µA, 0.5 and 1.8 V", .reason = "A contact is open or closed, and an open input is inactive"},
{"Key inputs: pull resistors", TM1637 | TM1651 | TM1638 | PT6964, "D", "10 kΩ; 40 to 100 kΩ on PT6964", .reason = "As above"},
{"Pull-downs on segments, and pull-ups on grids", TM1638, "D", "3.6 kΩ; 2.8 kΩ", .reason = "Analogue: outputs are logic levels"},
{"Strobe width, wait time and output delays", TM1640, "D", "listed", .reason = "It has no STB and no output for them to apply to"},
{"Supply current and power dissipation", ETEK, "D", "0.05 to 150 mA; 400 mW", .reason = "Nothing at the pins depends on them"},
{"V_R, reset threshold", ET6226, "D", "2.3 to 2.9 V", .reason = "The supply is on or off, with no ramp"},
{"Absolute maximum supply", ALL, "D", "6.5 or 7 V", .reason = "A supply over 5.5 V (TM1620: 6 V) is refused"},
{"Absolute minimum input", ETEK, "D", "−0.5 V", .reason = "No line goes under 0 V"},
{"Temperatures", ETEK, "D", "−40 to 85 °C in use", .reason = "The corners stand for them"},
{"What test mode does", ADDRESSED, "D", "not stated", .reason = "It is reported, and the chip goes on as normal"},
};
const struct table not_modelled_table = {"Not modelled", 0, not_modelled_rows, COUNT(not_modelled_rows)};
/* clang-format on */
