// ET6226: 4 grids of 8 segments, or of 7 and a key flag, and keys on KS1 to KS7 by GR1 to GR4 (D).
// It does not ACK the key byte (S), and it ignores the bus during its power-on reset (D, A).
//
// The parameters are for TM1650.
module et6226
  import etek_pkg::*;
#(
    parameter bit FourReadCommands = 1'b0,
    parameter bit KeysNeedEnable   = 1'b0,
    parameter bit EarlierKeyWins   = 1'b0
) (
    input logic rst_ni,  // held low for the power-on reset time
    input logic osc_i,

    input  logic clk_i,
    input  logic dio_i,  // DAT
    output logic dio_pull_o,

    input  logic [7:1] ks_i,  // the segment pins as read in a key scan, when their drivers are off
    output logic [4:1] gr_no,
    output logic [7:1] sg_o,
    output logic       sg_oe_o,
    output logic       dp_kp_o,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  logic [7:0] bus_byte, key_code;
  logic in_frame, command_valid, data_valid, read;
  logic [2:0] brightness;
  logic [3:0] eighths;
  logic seven_segment, sleep, enable, wake;
  logic [1:0] strobed_grid;
  logic keys_on, strobing, last_tick, point, unread_press;

  two_wire_bus #(
      .MsbFirst    (1'b1),
      .AcksKeyBytes(1'b0)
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
      .key_code_i     (key_code)
  );

  et6226_commands #(
      .FourReadCommands(FourReadCommands)
  ) u_commands (
      .rst_ni,
      .ram_init_i,
      .clk_i,
      .byte_i         (bus_byte),
      .command_valid_i(command_valid),
      .data_valid_i   (data_valid),
      .read_o         (read),
      .osc_i,
      .wake_i         (wake),
      .ram_o,
      .written_o,
      .brightness_o   (brightness),
      .seven_segment_o(seven_segment),
      .sleep_o        (sleep),
      .enable_o       (enable)
  );

  // ET6226 scans its keys in sleep whatever the enable bit is (A), because its datasheet's own
  // sleep command, 48 04, clears it.
  assign keys_on = enable || (sleep && !KeysNeedEnable);

  // Brightness 0 is level 8 (D), and a level is an eighth of the slot (S).
  assign eighths = brightness == 3'd0 ? 4'd8 : 4'(brightness);

  et6226_scan u_scan (
      .rst_ni,
      .osc_i,
      .display_on_i  (enable && !sleep),
      .keys_on_i     (keys_on),
      .eighths_i     (eighths),
      .ram_i         (ram_o[3:0]),
      .gr_no,
      .segment_o     ({point, sg_o}),
      .strobing_o    (strobing),
      .strobed_grid_o(strobed_grid),
      .last_tick_o   (last_tick)
  );

  et6226_keys #(
      .EarlierKeyWins(EarlierKeyWins)
  ) u_keys (
      .rst_ni,
      .osc_i,
      .strobing_i    (strobing),
      .strobed_grid_i(strobed_grid),
      .last_tick_i   (last_tick),
      .ks_i,
      .clk_i,
      .read_i        (read),
      .enable_i      (enable),
      .key_code_o    (key_code),
      .unread_press_o(unread_press),
      .wake_o        (wake)
  );

  assign keys_o  = key_bytes_t'(key_code);
  assign sg_oe_o = !strobing;

  // In 7-segment mode the pin is low while a press is unread (S). It changes its job at once, in
  // mid-slot, and the display stays on (A).
  assign dp_kp_o = seven_segment ? !unread_press : point;

  assign registers_o = '{
          in_frame: in_frame,
          grids: 5'd4,
          display_on: enable,
          sixteenths: {eighths, 1'b0},
          scanning: keys_on,
          sleep: sleep,
          seven_segment: seven_segment,
          default: '0
      };

endmodule
