// ET1651: 4 common-anode digits of 7 segments, and keys on KS1 to KS7 by K1 (D).
// Byte n is DIG n + 1, with SG1 in bit 0, and the key byte is ACKed (S). The key scan runs from
// power-on, and the scan is timed like ET6202's (A).
//
// TM1651 is the same logic (D, S). The parameters are for TM1637.
module et1651
  import etek_pkg::*;
#(
    parameter int Digits       = 4,
    parameter int Segments     = 7,  // each is a key strobe too
    parameter int KeyInputs    = 1,
    parameter bit AddressWraps = 1'b0
) (
    input logic rst_ni,
    input logic osc_i,

    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,

    input  logic [KeyInputs:1] k_ni,   // pulled up; a pressed key passes a low strobe to it
    output logic [   Digits:1] dig_o,
    output logic [ Segments:1] sg_no,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  logic [7:0] bus_byte;
  logic in_frame, command_valid, data_valid, read;
  logic [Segments:1] segment, strobe;
  scan_position_t position;
  logic [Segments:1][KeyInputs:1] pressed;
  logic [7:0] key_code;

  two_wire_bus #(
      .MsbFirst    (1'b0),
      .AcksKeyBytes(1'b1)
  ) u_bus (
      .in_frame_o     (in_frame),
      .byte_o         (bus_byte),
      .command_valid_o(command_valid),
      .data_valid_o   (data_valid),
      .read_i         (read),
      .key_code_i     (key_code),
      .*
  );

  addressed_display #(
      .Grids       (Digits),
      .Segments    (Segments),
      .RamBytes    (Digits),
      .AddressWraps(AddressWraps)
  ) u_display (
      .in_frame_i     (in_frame),
      .byte_i         (bus_byte),
      .command_valid_i(command_valid),
      .data_valid_i   (data_valid),
      .read_o         (read),
      .grid_o         (dig_o),
      .segment_o      (segment),
      .position_o     (position),
      .*
  );

  key_scan #(
      .Strobes  (Segments),
      .KeyInputs(KeyInputs),
      .Frames   (1)
  ) u_keys (
      .position_i(position),
      .stopped_i (1'b0),
      .key_i     (~k_ni),
      .strobe_o  (strobe),
      .pressed_o (pressed),
      .*
  );

  assign sg_no = ~(segment | strobe);

  // The codes count down from KS1's. The datasheets write them lowest bit first (D).
  localparam logic [7:0] Ks1Code[1:2] = '{8'hf7, 8'hef};  // on K1, and on K2
  localparam logic [7:0] NoKeyCode = 8'hff;

  // One key is reported (S; D for TM1637). K1 wins, and then the lowest KS (A), so they come last.
  always_comb begin
    key_code = NoKeyCode;
    for (int k = KeyInputs; k >= 1; k--) begin
      for (int ks = Segments; ks >= 1; ks--) begin
        if (pressed[ks][k]) key_code = Ks1Code[k] - 8'(ks - 1);
      end
    end
  end

  assign keys_o = key_bytes_t'(key_code);

endmodule
