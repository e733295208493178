// START and STOP: DIO falling and rising while CLK is high (D).
//
//                   START                       STOP
//   CLK           ~~~~~~~~\___/~~~\___ .. ___/~~~~~~~~
//   DIO           ~~~~\_____X_______X_ .. _______/~~~~
//   frame_rst_no  ________/~~~~~~~~~~~ .. ~~~~~~~\____
//
// A key bit of 1 may rise so slowly that CLK is high first. So while the chip sends its key code,
// a rise is no STOP if DIO has not changed since CLK fell (S for ET1651, A for ET6226). A host that
// wants to stop there pulls DIO low while CLK is low, and that is a change.
//
//                  a slow 1          a STOP
//   CLK           ~~\____/~~~~~     ~~\____/~~~~~
//   DIO           __________/~~     ~~~~\_____/~~
//
// Any other edge of the chip's own making counts like the host's, should CLK be high again by the
// time that it arrives. Levels at the end of reset are not edges (A).
//
// A flip-flop has one clock, so a flag that one edge sets and another clears is a pair of them,
// and is set while they differ.
module two_wire_framing (
    input  logic rst_ni,
    input  logic clk_i,
    input  logic dio_i,
    input  logic sends_key_bit_i,
    // Low outside a frame, and from any START, repeated or not, to the fall of CLK after it.
    output logic frame_rst_no
);

  logic opened_q, closed_q;
  logic start_seen_q, start_over_q;
  logic dio_fell_q, dio_fell_cleared_q, own_rise;

  // DIO is low before a rise, so if it has changed at all since CLK fell, it has fallen.
  assign own_rise = sends_key_bit_i && dio_fell_q == dio_fell_cleared_q;

  always_ff @(negedge dio_i or negedge rst_ni) begin
    if (!rst_ni) dio_fell_q <= 1'b0;
    else dio_fell_q <= !dio_fell_cleared_q;
  end

  always_ff @(negedge clk_i or negedge rst_ni) begin
    if (!rst_ni) dio_fell_cleared_q <= 1'b0;
    else dio_fell_cleared_q <= dio_fell_q;
  end

  always_ff @(negedge dio_i or negedge rst_ni) begin
    if (!rst_ni) begin
      opened_q     <= 1'b0;
      start_seen_q <= 1'b0;
    end else if (clk_i) begin
      opened_q     <= !closed_q;
      start_seen_q <= !start_over_q;
    end
  end

  always_ff @(posedge dio_i or negedge rst_ni) begin
    if (!rst_ni) closed_q <= 1'b0;
    else if (clk_i && !own_rise) closed_q <= opened_q;
  end

  always_ff @(negedge clk_i or negedge rst_ni) begin
    if (!rst_ni) start_over_q <= 1'b0;
    else start_over_q <= start_seen_q;
  end

  assign frame_rst_no = opened_q != closed_q && start_seen_q == start_over_q;

endmodule
