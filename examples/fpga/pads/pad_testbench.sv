// Runs pad_controller, whose pads are `inout`, against a TM1637.
module pad_testbench;
  timeunit 1ns; timeprecision 1ps;

  logic clk = 1'b0, done, missed_ack;
  logic scl_level, dio_level;
  wire scl, dio;

  initial forever #5us clk = !clk;

  pad_controller controller (
      .clk_i       (clk),
      .digits_i    ({8'h06, 8'h5b, 8'h4f, 8'h66}),
      .done_o      (done),
      .missed_ack_o(missed_ack),
      .scl_io      (scl),
      .dio_io      (dio)
  );

  // verilator lint_off PINCONNECTEMPTY
  segsim_board #(
      .Chip ("tm1637"),
      .Board("clock")
  ) board (
      .stb_i    (1'b1),
      .clk_i    (1'b0),
      .clk_oe_i (controller.scl_low_q),
      .clk_o    (scl_level),
      .dio_i    (1'b0),
      .dio_oe_i (controller.dio_low_q),
      .dio_o    (dio_level),
      .grid_o   (),
      .segment_o()
  );
  assign scl = controller.scl_low_q ? 1'bz : scl_level;
  assign dio = controller.dio_low_q ? 1'bz : dio_level;
  // verilator lint_on PINCONNECTEMPTY

  initial begin
    @(posedge done) #100us;
    if (!board.check()) $fatal(1, "the controller breaks the datasheet");
    if (board.text() != "1234" || missed_ack) $fatal(1, "the chip did not take the digits");
    $finish;
  end

endmodule
