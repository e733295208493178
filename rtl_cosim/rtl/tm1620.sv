// TM1620: 4 grids of 10 segments to 6 of 8. It has no keys, and never drives DIN (D).
//
// Its datasheet gives no scan and no power-on mode, so they are TM1628's. A frame has a key slot,
// in which no pin moves. Power-on and mode 3 give a seventh grid, with no pin and no RAM (all A).
module tm1620
  import etek_pkg::*;
(
    input logic rst_ni,
    input logic osc_i,

    input logic stb_i,
    input logic clk_i,
    input logic dio_i,  // DIN

    output logic [4:1] gr_no,
    output logic [8:1] sg_o,
    output logic       sg13_gr6_o,
    output logic       sg14_gr5_o,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output registers_t registers_o
);

  logic [7:0] bus_byte;
  logic in_frame, command_valid, data_valid, read, unused_dio_pull;
  logic [7:1] grid;
  logic [14:1] segment;
  scan_position_t unused_position;

  three_wire_bus #(
      .KeyBytes(1)
  ) u_bus (
      .dio_pull_o     (unused_dio_pull),
      .in_frame_o     (in_frame),
      .byte_o         (bus_byte),
      .command_valid_o(command_valid),
      .data_valid_o   (data_valid),
      .read_i         (read),
      .keys_i         ('0),
      .*
  );

  addressed_display #(
      .Grids   (7),
      .Segments(14),
      .RamBytes(12),
      .HasModes(1'b1),
      .HasKeys (1'b0)
  ) u_display (
      .in_frame_i     (in_frame),
      .byte_i         (bus_byte),
      .command_valid_i(command_valid),
      .data_valid_i   (data_valid),
      .read_o         (read),
      .grid_o         (grid),
      .segment_o      (segment),
      .position_o     (unused_position),
      .*
  );

  // Of a grid's odd byte, only bits 4 and 5 have a pin (D).
  assign gr_no      = ~grid[4:1];
  assign sg_o       = segment[8:1];
  assign sg14_gr5_o = registers_o.grids >= 5'd5 ? !grid[5] : segment[14];
  assign sg13_gr6_o = registers_o.grids >= 5'd6 ? !grid[6] : segment[13];

  logic unused_pins;
  assign unused_pins = ^{grid[7], segment[12:9]};

endmodule
