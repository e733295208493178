// ET1651: 4 common-anode digits of 7 segments, and keys on KS1 to KS7 by K1 (D).
// Byte n is DIG n + 1, with SG1 in bit 0, and the key byte is ACKed (S). The key scan runs from
// power-on (A).
module et1651
  import etek_pkg::*;
(
    input logic rst_ni,
    input logic osc_i,

    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,

    input  logic       k1_ni,  // pulled up; a pressed key passes a low strobe to it
    output logic [4:1] dig_o,
    output logic [7:1] sg_no,

    // For testbenches
    input  logic [3:0][7:0] ram_init_i,
    output logic [3:0][7:0] ram_o,
    output logic [3:0]      written_o,
    output logic [7:0]      keys_o,
    output registers_t      registers_o
);

  logic [7:0] bus_byte;
  logic in_frame, command_valid, data_valid, read;
  logic [2:0] dimming;
  logic [3:0] address;
  logic display_on, fixed_address, read_mode, test_mode;

  two_wire_bus #(
      .MsbFirst    (1'b0),
      .AcksKeyBytes(1'b1)
  ) u_bus (
      .rst_ni,
      .clk_i,
      .dio_i,
      .dio_pull_o,
      .in_frame_o     (in_frame),
      .byte_o         (bus_byte),
      .command_valid_o(command_valid),
      .data_valid_o   (data_valid),
      .read_i         (read),
      .key_code_i     (keys_o)
  );

  command_decoder #(
      .RamBytes(4)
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
      .display_on_o   (display_on),
      .dimming_o      (dimming),
      .address_o      (address),
      .fixed_address_o(fixed_address),
      .read_mode_o    (read_mode),
      .test_mode_o    (test_mode)
  );

  logic [7:1] segment, pressed;

  display_scan #(
      .Grids    (4),
      .Segments (7),
      .Strobes  (7),
      .KeyInputs(1),
      .KeyFrames(1)
  ) u_scan (
      .rst_ni,
      .osc_i,
      .stopped_i   (1'b0),
      .running_i   (1'b1),
      .grids_i     (3'd4),
      .display_on_i(display_on),
      .dimming_i   (dimming),
      .rows_i      ({ram_o[3][6:0], ram_o[2][6:0], ram_o[1][6:0], ram_o[0][6:0]}),
      .key_i       (!k1_ni),
      .grid_o      (dig_o),
      .segment_o   (segment),
      .keys_o      (pressed)
  );

  assign sg_no = ~segment;

  // The datasheet's table, which is written lowest bit first (D). One key is reported (S), the one
  // with the lowest KS (A).
  always_comb begin
    unique casez (pressed)
      7'b??????1: keys_o = 8'hf7;
      7'b?????10: keys_o = 8'hf6;
      7'b????100: keys_o = 8'hf5;
      7'b???1000: keys_o = 8'hf4;
      7'b??10000: keys_o = 8'hf3;
      7'b?100000: keys_o = 8'hf2;
      7'b1000000: keys_o = 8'hf1;
      default:    keys_o = 8'hff;
    endcase
  end

  assign registers_o = '{
          in_frame: in_frame,
          grids: 3'd4,
          display_on: display_on,
          sixteenths: 5'(dimming_sixteenths(dimming)),
          address: address,
          fixed_address: fixed_address,
          read_mode: read_mode,
          test_mode: test_mode,
          scanning: 1'b1,
          default: '0
      };

endmodule
