// The display-mode command. A change of mode stops the scan, and the next display control, on or
// off, starts it again (S). The same mode does nothing (D). There are 7 grids at power-on (D; S for
// ET6202, A for TM1620).
//
//                  new mode   display control
//   stopped_o  ________/~~~~~~~~~~~~~~\__________
//   osc_i      _/~\_/~\_/~\_/~\_/~\_/~\_/~\_/~\_/
//   running_o  ~~~~~~~~\________________/~~~~~~~~
module display_mode
  import etek_pkg::*;
#(
    parameter bit ScansFromPowerOn = 1'b0
) (
    input logic rst_ni,
    input logic osc_i,

    input logic       clk_i,
    input logic       command_valid_i,
    input command_e   command_i,
    input logic [1:0] mode_i,

    output logic [4:0] grids_o,
    output logic       stopped_o,  // follows the commands at once
    output logic       running_o   // falls at once, rises at the next oscillator edge
);

  logic [1:0] mode_q;
  logic ever_stopped_q, scan_rst_n, ticked_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      mode_q         <= 2'b11;
      stopped_o      <= !ScansFromPowerOn;
      ever_stopped_q <= !ScansFromPowerOn;
    end else if (command_valid_i && command_i == DisplayMode && mode_i != mode_q) begin
      mode_q         <= mode_i;
      stopped_o      <= 1'b1;
      ever_stopped_q <= 1'b1;
    end else if (command_valid_i && command_i == DisplayControl) begin
      stopped_o <= 1'b0;
    end
  end

  // A stop counts even if it is over before the next oscillator edge (A).
  assign scan_rst_n = rst_ni && !stopped_o;

  always_ff @(posedge osc_i or negedge scan_rst_n) begin
    if (!scan_rst_n) ticked_q <= 1'b0;
    else ticked_q <= 1'b1;
  end

  assign grids_o   = 5'd4 + 5'(mode_q);
  assign running_o = ticked_q || !ever_stopped_q;

endmodule
