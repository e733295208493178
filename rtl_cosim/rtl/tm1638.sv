// TM1638: 8 grids of 10 segments, and keys on KS1 to KS8 by K1 to K3. It has no mode command and
// no shared pins (D). Its key scan runs from power-on (S), and one frame reads every key (D).
module tm1638
  import etek_pkg::*;
(
    input logic rst_ni,
    input logic osc_i,

    input  logic stb_i,
    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,

    input  logic [ 3:1] k_i,
    output logic [ 8:1] gr_no,
    output logic [10:1] sg_o,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  logic [7:0] bus_byte;
  logic in_frame, command_valid, data_valid, read;
  logic [8:1] grid, strobe;
  logic [10:1] segment;
  scan_position_t position;
  logic [8:1][3:1] pressed;
  logic [8:1][3:0] key_nibbles;

  three_wire_bus #(
      .KeyBytes(4)
  ) u_bus (
      .in_frame_o     (in_frame),
      .byte_o         (bus_byte),
      .command_valid_o(command_valid),
      .data_valid_o   (data_valid),
      .read_i         (read),
      .keys_i         (key_nibbles),
      .*
  );

  addressed_display #(
      .Grids   (8),
      .Segments(10),
      .RamBytes(16)
  ) u_display (
      .in_frame_i     (in_frame),
      .byte_i         (bus_byte),
      .command_valid_i(command_valid),
      .data_valid_i   (data_valid),
      .read_o         (read),
      .grid_o         (grid),
      .segment_o      (segment),
      .position_o     (position),
      .*
  );

  key_scan #(
      .Strobes  (8),
      .KeyInputs(3),
      .Frames   (1)
  ) u_keys (
      .position_i(position),
      .stopped_i (1'b0),
      .key_i     (k_i),
      .strobe_o  (strobe),
      .pressed_o (pressed),
      .*
  );

  assign gr_no = ~grid;
  assign sg_o  = segment | 10'(strobe);

  // A nibble for each strobe, with K3 in its lowest bit (D). Its top bit reads 0 (S).
  for (genvar ks = 1; ks <= 8; ks++) begin : gen_key_nibbles
    assign key_nibbles[ks] = {1'b0, pressed[ks][1], pressed[ks][2], pressed[ks][3]};
  end

  assign keys_o = key_bytes_t'(key_nibbles);

endmodule
