// Writes four digits to a TM1637, once, through open-drain pads. A step takes one clock.
module pad_controller (
    input  logic            clk_i,
    input  logic [3:0][7:0] digits_i,
    output logic            done_o,
    output logic            missed_ack_o,
    inout  wire             scl_io,
    inout  wire             dio_io
);
  timeunit 1ns; timeprecision 1ps;

  typedef enum logic [1:0] {Start, Bits, Stop, Done} state_e;

  state_e state_q = Start;
  logic [2:0] byte_q = '0;
  logic [3:0] bit_q = '0;
  logic [1:0] step_q = '0;
  logic scl_low_q = 1'b0, dio_low_q = 1'b0, missed_ack_q = 1'b0;

  // Three frames: the data command, the address with the digits, and the display control.
  localparam logic [6:0] EndsFrame = 7'b110_0001;
  wire [6:0][7:0] bytes = {8'h8f, digits_i[0], digits_i[1], digits_i[2], digits_i[3], 16'hc040};
  wire is_ack = bit_q == 4'd8;

  assign scl_io = scl_low_q ? 1'b0 : 1'bz;
  assign dio_io = dio_low_q ? 1'b0 : 1'bz;
  assign done_o = state_q == Done;
  assign missed_ack_o = missed_ack_q;

  always_ff @(posedge clk_i) begin
    step_q <= step_q + 2'd1;
    if (state_q == Bits || state_q == Stop) begin
      if (step_q == 2'd0) scl_low_q <= 1'b1;
      if (step_q == 2'd1) dio_low_q <= state_q == Stop || !(is_ack || bytes[byte_q][bit_q[2:0]]);
      if (step_q == 2'd2) scl_low_q <= 1'b0;
    end
    if (step_q == 2'd3) begin
      unique case (state_q)
        Start: {dio_low_q, state_q} <= {1'b1, Bits};
        Bits: begin
          bit_q <= is_ack ? '0 : bit_q + 4'd1;
          if (is_ack) byte_q <= byte_q + 3'd1;
          if (is_ack && dio_io) missed_ack_q <= 1'b1;
          if (is_ack && EndsFrame[byte_q]) state_q <= Stop;
        end
        Stop: {dio_low_q, state_q} <= {1'b0, byte_q == 3'd7 ? Done : Start};
        Done: ;
      endcase
    end
  end

endmodule
