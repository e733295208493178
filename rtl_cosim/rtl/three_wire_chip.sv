// The logic that ET6202, ETK6207 and ET6218R have in common. Each brings some of its pins out.
module three_wire_chip
  import etek_pkg::*;
#(
    parameter int Strobes          = 10,
    parameter bit ScansFromPowerOn = 1'b0,

    localparam int KeyBytes = (Strobes + 1) / 2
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

    input  logic [        13:0][7:0] ram_init_i,
    output logic [        13:0][7:0] ram_o,
    output logic [        13:0]      written_o,
    output logic [KeyBytes-1:0][7:0] keys_o,
    output registers_t               registers_o
);

  logic [7:0] bus_byte;
  logic in_frame, command_valid, data_valid, read;
  logic [2:0] grids, dimming;
  logic [3:0] address;
  logic last_control_on, display_on, fixed_address, read_mode, test_mode, stopped, running;

  three_wire_bus #(
      .KeyBytes(KeyBytes)
  ) u_bus (
      .rst_ni,
      .stb_i,
      .clk_i,
      .dio_i,
      .dio_pull_o,
      .in_frame_o     (in_frame),
      .byte_o         (bus_byte),
      .command_valid_o(command_valid),
      .data_valid_o   (data_valid),
      .read_i         (read),
      .keys_i         (keys_o)
  );

  command_decoder #(
      .RamBytes(14)
  ) u_commands (
      .rst_ni,
      .ram_init_i,
      .clk_i,
      .byte_i         (bus_byte),
      .command_valid_i(command_valid),
      .data_valid_i   (data_valid),
      .read_o         (read),
      .ram_o,
      .written_o,
      .display_on_o   (last_control_on),
      .dimming_o      (dimming),
      .address_o      (address),
      .fixed_address_o(fixed_address),
      .read_mode_o    (read_mode),
      .test_mode_o    (test_mode)
  );

  display_mode #(
      .ScansFromPowerOn(ScansFromPowerOn)
  ) u_mode (
      .rst_ni,
      .osc_i,
      .clk_i,
      .command_valid_i(command_valid),
      .command_i      (command_e'(bus_byte[7:6])),
      .mode_i         (bus_byte[1:0]),
      .grids_o        (grids),
      .stopped_o      (stopped),
      .running_o      (running)
  );

  // A change of mode turns the display off (D) for just as long as it stops the scan (S).
  assign display_on = last_control_on && !stopped;

  logic [7:1][14:1] rows;
  logic [7:1] grid;
  logic [14:1] segment;
  logic [Strobes-1:0][2:1] keys;

  // A grid's even byte is SG1 to SG8 (D), and its odd byte goes on from SG9 (D, S).
  for (genvar g = 1; g <= 7; g++) begin : gen_rows
    assign rows[g] = {ram_o[2*g-1][5:0], ram_o[2*g-2]};
  end

  display_scan #(
      .Grids    (7),
      .Segments (14),
      .Strobes  (Strobes),
      .KeyInputs(2),
      .KeyFrames(2)
  ) u_scan (
      .rst_ni,
      .osc_i,
      .stopped_i   (stopped),
      .running_i   (running),
      .grids_i     (grids),
      .display_on_i(display_on),
      .dimming_i   (dimming),
      .rows_i      (rows),
      .key_i       (k_i),
      .grid_o      (grid),
      .segment_o   (segment),
      .keys_o      (keys)
  );

  // A grid is active low and a segment active high, so a shared pin idles at the level of its job.
  assign gr_no      = ~grid[4:1];
  assign sg_o       = segment[10:1];
  assign sg14_gr5_o = grids >= 3'd5 ? !grid[5] : segment[14];
  assign sg13_gr6_o = grids >= 3'd6 ? !grid[6] : segment[13];
  assign sg12_gr7_o = grids == 3'd7 ? !grid[7] : segment[12];

  logic unused_sg11;  // the RAM has a bit for it, but no chip has the pin
  assign unused_sg11 = segment[11];

  // Two strobes a byte: K1 and K2 of the first in bits 0 and 1, of the second in bits 3 and 4 (D).
  // The other bits read 0 (S).
  logic [KeyBytes-1:0][3:0] key_pairs;
  assign key_pairs = (4 * KeyBytes)'(keys);

  for (genvar n = 0; n < KeyBytes; n++) begin : gen_key_bytes
    assign keys_o[n] = {3'b000, key_pairs[n][3:2], 1'b0, key_pairs[n][1:0]};
  end

  assign registers_o = '{
          in_frame: in_frame,
          grids: grids,
          display_on: display_on,
          sixteenths: 5'(dimming_sixteenths(dimming)),
          address: address,
          fixed_address: fixed_address,
          read_mode: read_mode,
          test_mode: test_mode,
          scanning: !stopped,
          default: '0
      };

endmodule
