// A chip with addressed commands, less its bus, its keys and its pads: bytes come in, and the grids
// and segments go out, active high.
module addressed_display
  import etek_pkg::*;
#(
    parameter int Grids            = 7,     // the most that it scans
    parameter int Segments         = 14,
    parameter int RamBytes         = 14,
    parameter bit AddressWraps     = 1'b0,
    parameter bit HasModes         = 1'b0,  // without, it ignores a mode command's frame (A)
    parameter bit ScansFromPowerOn = 1'b1,
    parameter bit HasKeys          = 1'b1,
    parameter bit HasKeySlot       = 1'b1,
    parameter int SixteenthClocks  = 16
) (
    input logic rst_ni,
    input logic osc_i,

    input  logic       clk_i,
    input  logic       in_frame_i,
    input  logic [7:0] byte_i,
    input  logic       command_valid_i,
    input  logic       data_valid_i,
    output logic       read_o,

    output logic [   Grids:1] grid_o,
    output logic [Segments:1] segment_o,
    output scan_position_t    position_o,

    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output registers_t registers_o
);

  logic [4:0] grids, address;
  logic [2:0] dimming;
  logic last_control_on, display_on, fixed_address, read_mode, test_mode, stopped, running;

  command_decoder #(
      .RamBytes    (RamBytes),
      .AddressWraps(AddressWraps),
      .HasKeys     (HasKeys)
  ) u_commands (
      .display_on_o   (last_control_on),
      .dimming_o      (dimming),
      .address_o      (address),
      .fixed_address_o(fixed_address),
      .read_mode_o    (read_mode),
      .test_mode_o    (test_mode),
      .*
  );

  if (HasModes) begin : gen_modes
    display_mode #(
        .ScansFromPowerOn(ScansFromPowerOn)
    ) u_mode (
        .command_i(command_e'(byte_i[7:6])),
        .mode_i   (byte_i[1:0]),
        .grids_o  (grids),
        .stopped_o(stopped),
        .running_o(running),
        .*
    );
  end else begin : gen_one_mode
    assign grids   = 5'(Grids);
    assign stopped = 1'b0;
    assign running = 1'b1;
  end

  // A change of mode turns the display off (D) for just as long as it stops the scan (S).
  assign display_on = last_control_on && !stopped;

  // A grid's first byte is SG1 to SG8. Where there are more segments, a second byte goes on from
  // SG9 (D, S).
  localparam int BytesPerGrid = (Segments + 7) / 8;

  logic [Grids-1:0][Segments-1:0] rows;

  for (genvar g = 0; g < Grids; g++) begin : gen_rows
    assign rows[g] = Segments'(ram_o[BytesPerGrid*g+:BytesPerGrid]);
  end

  display_scan #(
      .Grids          (Grids),
      .Segments       (Segments),
      .SixteenthClocks(SixteenthClocks),
      .HasKeySlot     (HasKeySlot)
  ) u_scan (
      .stopped_i   (stopped),
      .running_i   (running),
      .grids_i     (grids),
      .display_on_i(display_on),
      .dimming_i   (dimming),
      .rows_i      (rows),
      .*
  );

  assign registers_o = '{
          in_frame: in_frame_i,
          grids: grids,
          display_on: display_on,
          sixteenths: 5'(dimming_sixteenths(dimming)),
          address: address,
          fixed_address: fixed_address,
          read_mode: read_mode,
          test_mode: test_mode,
          scanning: HasKeys && !stopped,
          default: '0
      };

endmodule
