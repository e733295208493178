// The key slot of a chip with addressed commands: eight strobes, back to back (S), of 32 clocks
// each (A). Every signal here is active high, whatever its pin is.
//
//   clock    0   32  64      224 255
//   KS1    __/~~~\_______ .. _________
//   KS2    ______/~~~\___ .. _________
//   KS8    ______________ .. __/~~~\__
module key_scan
  import etek_pkg::*;
#(
    parameter int Strobes   = 10,
    parameter int KeyInputs = 2,
    parameter int Frames    = 2    // in one key scan: 1 or 2 (D)
) (
    input logic rst_ni,
    input logic osc_i,

    input scan_position_t     position_i,
    input logic               stopped_i,
    input logic [KeyInputs:1] key_i,

    output logic [Strobes:1]              strobe_o,
    output logic [Strobes:1][KeyInputs:1] pressed_o
);

  localparam int Samples = 8 * Frames;

  logic [Samples:1][KeyInputs:1] samples_d;
  logic [Samples:2][KeyInputs:1] samples_q;
  logic scan_rst_n, strobe_ends, frame_ends, second_frame_q, last_frame;

  assign scan_rst_n  = rst_ni && !stopped_i;
  assign strobe_ends = position_i.key_slot && position_i.clock[4:0] == 5'd31;
  assign frame_ends  = strobe_ends && position_i.clock[7:5] == 3'd7;
  assign last_frame  = Frames == 1 || second_frame_q;

  // A restart begins with the first of the key scan's two frames (A).
  always_ff @(posedge osc_i or negedge scan_rst_n) begin
    if (!scan_rst_n) second_frame_q <= 1'b0;
    else if (frame_ends) second_frame_q <= !last_frame;
  end

  // KS9 and KS10 are strobed in the second frame (S), as its first two strobes (A). A strobe beyond
  // the chip's last KS takes its 32 clocks, but moves no pin and reads no key (A).
  assign strobe_o  = Strobes'(position_i.key_slot) << {second_frame_q, position_i.clock[7:5]};
  assign samples_d = {key_i, samples_q};

  // K is sampled by the edge that ends a strobe's last clock (A). The keys become readable at the
  // edge that ends the last key slot (A; D for ET1651, TM1637 and TM1651). A stop keeps them, and
  // wastes the scan that it cuts (A).
  always_ff @(posedge osc_i or negedge rst_ni) begin
    if (!rst_ni) begin
      samples_q <= '0;
      pressed_o <= '0;
    end else if (strobe_ends) begin
      samples_q <= samples_d[Samples:2];
      if (frame_ends && last_frame) pressed_o <= samples_d[Strobes:1];
    end
  end

endmodule
