// Tests segsim_board from an open-drain host. +case=NAME chooses what goes wrong, if anything.
// TIMEUNIT and TIMEPRECISION set the timescale, and MICROSECOND is that long in the unit.
`ifndef MICROSECOND
`define TIMEUNIT 1ns
`define TIMEPRECISION 1ps
`define MICROSECOND 1000
`endif

module wrapper_testbench;
  timeunit `TIMEUNIT; timeprecision `TIMEPRECISION;

  localparam time Microsecond = `MICROSECOND;

  logic clk_low = 1'b0, dat_low = 1'b0, clk, dat;
  logic [4:1] grids;
  logic [14:1] segments;

  segsim_board #(
      .Chip         ("ET6226"),
      .Corner       ("fast"),
      .CapacitancePf(50.0),
      .Strict       (1'b1)
  ) board (
      .stb_i    (1'b0),
      .clk_i    (1'b0),
      .clk_oe_i (clk_low),
      .clk_o    (clk),
      .dio_i    (1'b0),
      .dio_oe_i (dat_low),
      .dio_o    (dat),
      .grid_o   (grids),
      .segment_o(segments)
  );

  // The ninth bit is the ACK.
  task automatic transfer(input logic [7:0] sent, output logic [8:0] seen);
    for (int n = 8; n >= 0; n--) begin
      #Microsecond clk_low = 1'b1;
      dat_low = n > 0 && !sent[n-1];
      #Microsecond clk_low = 1'b0;
      wait (clk) seen[n] = dat;
    end
  endtask

  task automatic frame(input logic [7:0] command, data, input logic [8:0] expected);
    logic [8:0] seen;
    #Microsecond dat_low = 1'b1;
    transfer(command, seen);
    if (seen != {command, 1'b0}) $fatal(1, "%h had no ACK", command);
    transfer(data, seen);
    if (seen != expected) $fatal(1, "%h gave %b", command, seen);
    #Microsecond {clk_low, dat_low} = 2'b11;
    #Microsecond clk_low = 1'b0;
    #Microsecond dat_low = 1'b0;
    #Microsecond;
  endtask

  task automatic write(input logic [7:0] command, data);
    frame(command, data, {data, 1'b0});
  endtask

  task automatic work();
    #(60_000 * Microsecond);
    write(8'h68, 8'h06);
    write(8'h6a, 8'h5b);
    write(8'h6c, 8'h4f);
    write(8'h6e, 8'h66);
    write(8'h48, 8'h09);
    if (board.text() != "1234") $fatal(1, "the text is \"%s\"", board.text());

    // At the fast corner reset takes 10 ms, and a slot 1 ms. The second key scan ends at 50.25 ms.
    wait (grids == 4'b1011);
    if ($time != 60_250 * Microsecond) $fatal(1, "GR3 came on at %0d", $time);
    if (segments != 14'h00cf) $fatal(1, "GR3 shows %h", segments);

    // KP falls at the end of the second key scan, which are 20.125 ms apart.
    board.press_key(3, 2);
    wait (!segments[8]);
    if ($time != 90_500 * Microsecond) $fatal(1, "KP fell at %0d", $time);
    frame(8'h4f, 8'hff, {8'h55, 1'b1});
    board.release_key(3, 2);
    #(41_000 * Microsecond) frame(8'h4f, 8'hff, {8'h15, 1'b1});
  endtask

  initial begin
    string name;
    if (!$value$plusargs("case=%s", name)) name = "";
    if (name != "silent") work();
    if (name == "warning" || name == "unasked") write(8'h4a, 8'h00);
    if (name == "no-such-key") board.press_key(8, 1);
    if (name == "no-such-rule") $display(board.breaches("clock-pulse"));
    if (name != "unasked") begin
      $display("undocumented: %0d", board.breaches("undocumented-command"));
      $display("verdict: %0d", board.check());
    end
    $finish;
  end

endmodule
