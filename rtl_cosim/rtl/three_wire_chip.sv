// The logic that ET6202, ETK6207 and ET6218R have in common. Each brings some of its pins out.
module three_wire_chip
  import etek_pkg::*;
#(
    parameter int Strobes          = 10,
    parameter bit ScansFromPowerOn = 1'b0
) (
    input logic rst_ni,
    input logic osc_i,

    input  logic stb_i,
    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,

    input  logic [ 2:1] k_i,
    output logic [ 4:1] gr_no,
    output logic [10:1] sg_o,
    output logic        sg12_gr7_o,
    output logic        sg13_gr6_o,
    output logic        sg14_gr5_o,

    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  localparam int KeyBytes = (Strobes + 1) / 2;

  logic [7:0] bus_byte;
  logic in_frame, command_valid, data_valid, read;
  logic [7:1] grid;
  logic [14:1] segment;
  scan_position_t position;
  logic [Strobes:1] strobe;
  logic [Strobes:1][2:1] pressed;

  three_wire_bus #(
      .KeyBytes(KeyBytes)
  ) u_bus (
      .in_frame_o     (in_frame),
      .byte_o         (bus_byte),
      .command_valid_o(command_valid),
      .data_valid_o   (data_valid),
      .read_i         (read),
      .keys_i         (keys_o[KeyBytes-1:0]),
      .*
  );

  addressed_display #(
      .Grids           (7),
      .Segments        (14),
      .RamBytes        (14),
      .HasModes        (1'b1),
      .ScansFromPowerOn(ScansFromPowerOn)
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
      .Strobes  (Strobes),
      .KeyInputs(2),
      .Frames   (2)
  ) u_keys (
      .position_i(position),
      .stopped_i (!registers_o.scanning),
      .key_i     (k_i),
      .strobe_o  (strobe),
      .pressed_o (pressed),
      .*
  );

  // A grid is active low and a segment active high, so a shared pin idles at the level of its job.
  assign gr_no      = ~grid[4:1];
  assign sg_o       = segment[10:1] | 10'(strobe);
  assign sg14_gr5_o = registers_o.grids >= 5'd5 ? !grid[5] : segment[14];
  assign sg13_gr6_o = registers_o.grids >= 5'd6 ? !grid[6] : segment[13];
  assign sg12_gr7_o = registers_o.grids == 5'd7 ? !grid[7] : segment[12];

  logic unused_sg11;  // the RAM has a bit for it, but no chip has the pin
  assign unused_sg11 = segment[11];

  // Two strobes a byte: K1 and K2 of the first in bits 0 and 1, of the second in bits 3 and 4 (D).
  // The other bits read 0 (S).
  logic [4:0][3:0] key_pairs;
  assign key_pairs = 20'(pressed);

  for (genvar n = 0; n < 5; n++) begin : gen_key_bytes
    assign keys_o[n] = {3'b000, key_pairs[n][3:2], 1'b0, key_pairs[n][1:0]};
  end

endmodule
