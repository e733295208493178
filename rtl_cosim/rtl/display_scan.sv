// The scan of the three-wire chips and ET1651. A frame is a slot for each grid, then a key slot of
// eight strobes (S). A slot is 256 clocks, and ET1651 is timed like the others (A). Every signal
// here is active high, whatever its pin is.
//
//   slot     |    grid 1     |    grid 2     | .. |     keys      |
//   clock    0 16          255 16          255    0 32 64  ..   255
//   grid 1   __/~~~~~~~\______________________ .. _________________
//   grid 2   __________________/~~~~~~~\______ .. _________________
//   segment  <     row 1     X     row 2     > .. < 1X 2X  ..  X 8>   strobes
//
// A grid turns on at clock 16, for 16 clocks per sixteenth. Segments hold for the whole slot (S).
module display_scan
  import etek_pkg::*;
#(
    parameter int Grids     = 7,
    parameter int Segments  = 14,
    parameter int Strobes   = 10,
    parameter int KeyInputs = 2,
    parameter int KeyFrames = 2    // frames in one key scan: 1 or 2 (D)
) (
    input logic rst_ni,
    input logic osc_i,

    // A stop puts the scan back at grid 1. The first edge after it, with running_i still low,
    // begins clock 0 of that slot (A).
    input logic stopped_i,
    input logic running_i,

    input logic [      2:0]               grids_i,
    input logic                           display_on_i,
    input logic [      2:0]               dimming_i,
    input logic [Grids-1:0][Segments-1:0] rows_i,
    input logic [KeyInputs-1:0]           key_i,

    output logic [   Grids-1:0]                grid_o,
    output logic [Segments-1:0]                segment_o,  // lit segments and key strobes
    output logic [ Strobes-1:0][KeyInputs-1:0] keys_o
);

  localparam logic [7:0] GridOnClock = 8'd16;
  localparam int Samples = 8 * KeyFrames;

  // Position

  logic [7:0] clock_q;
  logic [2:0] slot_q, slot_d;
  logic second_frame_q;
  logic scan_rst_n, key_slot, slot_ends, slot_starts, frame_ends, last_frame;

  assign scan_rst_n  = rst_ni && !stopped_i;
  assign key_slot    = slot_q == grids_i;
  assign slot_ends   = clock_q == 8'd255;
  assign slot_starts = slot_ends || !running_i;
  assign frame_ends  = slot_ends && key_slot;
  assign last_frame  = KeyFrames == 1 || second_frame_q;
  assign slot_d      = frame_ends ? 3'd0 : slot_q + 3'(slot_ends);

  // A restart begins with the first of the key scan's two frames (A).
  always_ff @(posedge osc_i or negedge scan_rst_n) begin
    if (!scan_rst_n) begin
      clock_q        <= '0;
      slot_q         <= '0;
      second_frame_q <= 1'b0;
    end else begin
      clock_q <= clock_q + 8'(running_i);
      slot_q  <= slot_d;
      if (frame_ends) second_frame_q <= !last_frame;
    end
  end

  // Display

  logic [Segments-1:0] segments_q;
  logic [3:0] sixteenths_q;
  logic [7:0] grid_off_clock;
  logic display_rst_n, grid_on;

  // Segments, dimming and turning on are taken at the start of a slot, and turning off acts at
  // once. So off and on again within a slot leaves the rest of that slot dark (A).
  assign display_rst_n = rst_ni && display_on_i;

  always_ff @(posedge osc_i or negedge display_rst_n) begin
    if (!display_rst_n) begin
      segments_q   <= '0;
      sixteenths_q <= '0;
    end else if (slot_starts) begin
      if (slot_d == grids_i) begin
        segments_q   <= '0;
        sixteenths_q <= '0;
      end else begin
        segments_q   <= rows_i[slot_d[$clog2(Grids)-1:0]];
        sixteenths_q <= dimming_sixteenths(dimming_i);
      end
    end
  end

  assign grid_off_clock = GridOnClock + {sixteenths_q, 4'd0};
  assign grid_on = clock_q >= GridOnClock && clock_q < grid_off_clock;
  assign grid_o = Grids'(grid_on) << slot_q;

  // Keys

  logic [Strobes-1:0] strobe;
  logic [Samples-1:0][KeyInputs-1:0] samples_d;
  logic [Samples-1:1][KeyInputs-1:0] samples_q;

  // KS9 and KS10 are strobed in the second frame (S), as its first two strobes (A). A strobe beyond
  // the chip's last KS takes its 32 clocks, but moves no pin and reads no key (A).
  assign strobe = Strobes'(key_slot) << {second_frame_q, clock_q[7:5]};
  assign segment_o = segments_q | Segments'(strobe);
  assign samples_d = {key_i, samples_q};

  // K is sampled by the edge that ends a strobe's last clock (A). The keys become readable at the
  // edge that ends the last key slot (A; D for ET1651). A stop keeps them, and wastes the scan that
  // it cuts (A).
  always_ff @(posedge osc_i or negedge rst_ni) begin
    if (!rst_ni) begin
      samples_q <= '0;
      keys_o    <= '0;
    end else if (key_slot && clock_q[4:0] == 5'd31) begin
      samples_q <= samples_d[Samples-1:1];
      if (frame_ends && last_frame) keys_o <= samples_d[Strobes-1:0];
    end
  end

endmodule
