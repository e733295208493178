// TM1640: 16 grids of 8 segments, with no keys and no key slot (D). A slot is 224 clocks (A).
//
// It has ET1651's START and STOP, but a byte is eight clocks, and it never drives DIN (D). A byte
// takes effect on its eighth rise (A), so a STOP may come while that clock is still high (S).
//
//        START  1st      8th   STOP            8th STOP
//   SCLK ~~~~\__/~~ .. __/~~\__/~~~~~    or  __/~~~~~~~
//   DIN  ~~\__< b0  ..  b7   \____/~~        _______/~~
module tm1640
  import etek_pkg::*;
(
    input logic rst_ni,
    input logic osc_i,

    input logic clk_i,  // SCLK
    input logic dio_i,  // DIN

    output logic [16:1] gr_no,
    output logic [ 8:1] sg_o,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output registers_t registers_o
);

  logic [7:0] bus_byte;
  logic in_frame, command_valid, data_valid, unused_read;
  logic [16:1] grid;
  scan_position_t unused_position;

  two_wire_framing u_framing (
      .sends_key_bit_i(1'b0),
      .frame_rst_no   (in_frame),
      .*
  );

  byte_receiver u_receiver (
      .frame_rst_ni   (in_frame),
      .byte_o         (bus_byte),
      .command_valid_o(command_valid),
      .data_valid_o   (data_valid),
      .*
  );

  addressed_display #(
      .Grids          (16),
      .Segments       (8),
      .RamBytes       (16),
      .HasKeys        (1'b0),
      .HasKeySlot     (1'b0),
      .SixteenthClocks(14)
  ) u_display (
      .in_frame_i     (in_frame),
      .byte_i         (bus_byte),
      .command_valid_i(command_valid),
      .data_valid_i   (data_valid),
      .read_o         (unused_read),
      .grid_o         (grid),
      .segment_o      (sg_o),
      .position_o     (unused_position),
      .*
  );

  assign gr_no = ~grid;

endmodule
