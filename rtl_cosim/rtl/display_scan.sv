// The scan of a chip with addressed commands. A frame is a slot for each grid, then a key slot (S)
// on all but TM1640 (D). A sixteenth of a slot is 16 clocks, or 14 on TM1640 (A). Every signal here
// is active high, whatever its pin is.
//
//   slot       |    grid 1     |    grid 2     | .. |     keys      |
//   sixteenth  0 1           15 0 1          15
//   grid 1     __/~~~~~~~\______________________ .. _________________
//   grid 2     __________________/~~~~~~~\______ .. _________________
//   segment    <     row 1     X     row 2     > .. _________________
//
// A grid turns on after the first sixteenth. Segments hold for the whole slot (S).
module display_scan
  import etek_pkg::*;
#(
    parameter int Grids           = 7,
    parameter int Segments        = 14,
    parameter int SixteenthClocks = 16,
    parameter bit HasKeySlot      = 1'b1
) (
    input logic rst_ni,
    input logic osc_i,

    // A stop puts the scan back at grid 1. The first edge after it, with running_i still low,
    // begins clock 0 of that slot (A).
    input logic stopped_i,
    input logic running_i,

    input logic [      4:0]               grids_i,
    input logic                           display_on_i,
    input logic [      2:0]               dimming_i,
    input logic [Grids-1:0][Segments-1:0] rows_i,

    output logic [   Grids-1:0] grid_o,
    output logic [Segments-1:0] segment_o,
    output scan_position_t      position_o
);

  localparam logic [7:0] Sixteenth = 8'(SixteenthClocks);
  localparam logic [7:0] LastClock = 8'(16 * SixteenthClocks - 1);

  // Position

  logic [7:0] clock_q;
  logic [4:0] slot_q, slot_d, last_slot;
  logic scan_rst_n, slot_ends, slot_starts;

  assign scan_rst_n  = rst_ni && !stopped_i;
  assign last_slot   = HasKeySlot ? grids_i : grids_i - 5'd1;
  assign slot_ends   = clock_q == LastClock;
  assign slot_starts = slot_ends || !running_i;
  assign slot_d      = slot_ends && slot_q == last_slot ? '0 : slot_q + 5'(slot_ends);

  always_ff @(posedge osc_i or negedge scan_rst_n) begin
    if (!scan_rst_n) begin
      clock_q <= '0;
      slot_q  <= '0;
    end else begin
      clock_q <= slot_starts ? '0 : clock_q + 8'd1;
      slot_q  <= slot_d;
    end
  end

  assign position_o = '{key_slot: slot_q == grids_i, clock: clock_q};

  // Display

  logic [3:0] sixteenths_q;
  logic [7:0] grid_off_clock;
  logic display_rst_n, grid_is_next, grid_on;

  // Segments, dimming and turning on are taken at the start of a slot, and turning off acts at
  // once. So off and on again within a slot leaves the rest of that slot dark (A).
  assign display_rst_n = rst_ni && display_on_i;
  assign grid_is_next  = slot_d < grids_i;

  always_ff @(posedge osc_i or negedge display_rst_n) begin
    if (!display_rst_n) begin
      segment_o    <= '0;
      sixteenths_q <= '0;
    end else if (slot_starts) begin
      segment_o    <= grid_is_next ? rows_i[slot_d[$clog2(Grids)-1:0]] : '0;
      sixteenths_q <= grid_is_next ? dimming_sixteenths(dimming_i) : '0;
    end
  end

  assign grid_off_clock = Sixteenth + Sixteenth * 8'(sixteenths_q);
  assign grid_on = clock_q >= Sixteenth && clock_q < grid_off_clock;
  assign grid_o = Grids'(grid_on) << slot_q;

endmodule
