// ET6226's scan. A frame is four equal slots with no blanking, and in a key scan the grids go high
// in turn while the segment pins are read (S). A slot is 32 ticks, a key scan of one tick for each
// grid follows every fifth frame, and the count never stops (A).
//
//   slot     |  grid 1   |  grid 2   | .. |  grid 4   |   key scan    |
//   tick     0         31 0        31     0         31  0   1   2   3
//   GR1      \______/~~~~~~~~~~~~~~~~~ .. ~~~~~~~~~~~~~~~~\____________
//   GR2      ~~~~~~~~~~~~\______/~~~~~ .. ~~~~~~~~~~~~\___/~~~\________
//   GR4      ~~~~~~~~~~~~~~~~~~~~~~~~~ .. \______/~~~~\___________/~~~~
//   segment  <  digit 1  X  digit 2  > .. <  digit 4  >---- inputs ----
//
// A grid is low for four ticks per level of brightness.
module et6226_scan (
    input logic rst_ni,
    input logic osc_i,

    input logic            display_on_i,
    input logic            keys_on_i,
    input logic [3:0]      eighths_i,
    input logic [3:0][7:0] ram_i,

    output logic [3:0] gr_no,
    output logic [7:0] segment_o,
    output logic       strobing_o,     // this tick belongs to a key scan
    output logic [1:0] strobed_grid_o,
    output logic       last_tick_o     // of a key scan's four, be the keys on or off
);

  // Position

  localparam logic [2:0] KeyScan = 3'd5;  // counted as a short sixth frame

  typedef struct packed {
    logic [2:0] frame;
    logic [1:0] slot;
    logic [4:0] tick;
  } position_t;

  localparam position_t LastPosition = '{frame: KeyScan, slot: 2'd0, tick: 5'd3};

  position_t position_q, position_d;

  assign last_tick_o = position_q == LastPosition;
  assign position_d = last_tick_o ? '0 : position_q + 10'd1;

  always_ff @(posedge osc_i or negedge rst_ni) begin
    if (!rst_ni) position_q <= '0;
    else position_q <= position_d;
  end

  // Display

  logic [3:0] eighths_q;
  logic [5:0] grid_off_tick;
  logic display_rst_n, grid_on;

  // Off and on again within a slot leaves the rest of that slot dark. The edge at which a key wakes
  // the chip also starts grid 1's slot, and finds it asleep, so grid 2 lights first (A).
  assign display_rst_n = rst_ni && display_on_i;

  // Segments are taken at the start of a slot and hold for all of it: only the grid dims (A).
  always_ff @(posedge osc_i or negedge display_rst_n) begin
    if (!display_rst_n) begin
      segment_o <= '0;
      eighths_q <= '0;
    end else if (position_d.tick == '0) begin
      if (position_d.frame == KeyScan) begin
        segment_o <= '0;
        eighths_q <= '0;
      end else begin
        segment_o <= ram_i[position_d.slot];
        eighths_q <= eighths_i;
      end
    end
  end

  assign grid_off_tick = {eighths_q, 2'd0};
  assign grid_on = 6'(position_q.tick) < grid_off_tick;

  // Key strobes

  logic keys_rst_n;

  // With the keys off, a key scan's four ticks pass with every grid inactive. As with the display,
  // turning on is taken at the start of a scan, and turning off acts at once (A).
  assign keys_rst_n = rst_ni && keys_on_i;

  always_ff @(posedge osc_i or negedge keys_rst_n) begin
    if (!keys_rst_n) strobing_o <= 1'b0;
    else if (position_d.tick == '0) strobing_o <= position_d.frame == KeyScan;
  end

  assign strobed_grid_o = position_q.tick[1:0];
  assign gr_no = strobing_o ? 4'b0001 << strobed_grid_o : ~(4'(grid_on) << position_q.slot);

endmodule
