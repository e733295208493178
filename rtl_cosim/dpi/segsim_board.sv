// segsim in your testbench: a chip on a board, with wires, LEDs and keys, held to its datasheet.
//
//     segsim_board #(.Chip("et6202")) board (...);
//     board.press_key(3, 2);
//     if (!board.check() || board.text() != "1234") $fatal;
//
// The board is powered on at time 0, and works under any timescale. Link with libsegsim_dpi and
// libsegsim.
module segsim_board #(
    parameter string Chip          = "",
    parameter string Board         = "default",  // a built-in board
    parameter string Corner        = "typical",  // or "slow" or "fast"
    parameter real   VddVolts      = 5.0,
    parameter real   HostVolts     = VddVolts,   // your design's high level
    parameter real   PullupOhms    = 10.0e3,     // on each bus line; 0 for none
    // On each bus line. 0 is the board's own, and so the default for a ready-made module.
    parameter real   CapacitancePf =
        Board == "default" || Board == "clock" || Board == "reversed" || Board == "bargraph" ||
        Board == "matrix" ? 100.0 : 0.0,
    parameter bit    Strict        = 1'b0,       // warnings fail
    parameter int    Grids         = 4           // how many grid_o shows, up to 16
) (
    // Your design drives a line with _i while _oe_i is 1. Otherwise, or for X and Z, the line is
    // released. _o is the level on the wire, with the pull-up's rise time and the chip's own pull.
    input  logic stb_i,     // ignored by the two-wire chips
    input  logic clk_i,
    input  logic clk_oe_i,
    output logic clk_o,
    input  logic dio_i,
    input  logic dio_oe_i,
    output logic dio_o,

    // Pin levels, for waveforms. A pin that is a grid or a segment by mode shows in both, and one
    // that the chip lacks is 0.
    output logic [Grids:1] grid_o,
    output logic [   14:1] segment_o
);
  timeunit 1ps; timeprecision 1ps;

  // Inlined by Verilator 5.006, this module would have its delays taken in its parent's time unit.
  /* verilator no_inline_module */

  import "DPI-C" function chandle segsim_dpi_open(
    string chip, string board, string corner, real vdd_volts, real host_volts, real pullup_ohms,
    real capacitance_pf, bit strict, output string problem);
  import "DPI-C" function void segsim_dpi_close(chandle sim);
  import "DPI-C" function void segsim_dpi_wait_until(chandle sim, longint time_ps);
  import "DPI-C" function void segsim_dpi_drive(chandle sim, int driven, int levels);
  import "DPI-C" function void segsim_dpi_pins(
    chandle sim, output bit clk, output bit dio,
    output bit [3:0] grids, output bit [13:0] segments);
  import "DPI-C" function int segsim_dpi_grids(chandle sim);
  import "DPI-C" function longint segsim_dpi_next_change(chandle sim);
  import "DPI-C" function bit segsim_dpi_move_key(chandle sim, int row, int column, bit down);
  import "DPI-C" function string segsim_dpi_text(chandle sim);
  import "DPI-C" function int segsim_dpi_breaches(chandle sim, string rule);
  import "DPI-C" function bit segsim_dpi_check(chandle sim, string name);

  if (Grids < 1 || Grids > 16) begin : gen_wrong_grids
    $fatal(1, "segsim: Grids must be 1 to 16");
  end

  // The model is software, which is called in order.
  // verilator lint_off BLKSEQ

  string  path = $sformatf("%m");
  chandle sim;
  longint alarm_ps, rung_ps;
  int     key_moves;
  bit     checked;

  // The model, brought up to the present.
  function automatic chandle model();
    if (sim == null) begin
      string problem;
      sim = segsim_dpi_open(Chip, Board, Corner, VddVolts, HostVolts, PullupOhms, CapacitancePf,
                            Strict, problem);
      if (sim == null) $fatal(1, "segsim: %s", problem);
    end
    segsim_dpi_wait_until(sim, $time);
    return sim;
  endfunction

  function automatic bit drives(logic level, logic enable);
    return enable === 1'b1 && !$isunknown(level);
  endfunction

  function automatic void move_key(int row, int column, bit down);
    if (!segsim_dpi_move_key(model(), row, column, down))
      $fatal(1, "segsim: the board has no key in row %0d and column %0d", row, column);
    key_moves++;
  endfunction

  // `row` is the KS number, and `column` the K number (ET6226 and TM1650: the grid's).
  function automatic void press_key(int row, int column);
    move_key(row, column, 1'b1);
  endfunction

  function automatic void release_key(int row, int column);
    move_key(row, column, 1'b0);
  endfunction

  // What the digits spell.
  function automatic string text();
    return segsim_dpi_text(model());
  endfunction

  // How often a rule, such as "clk-pulse-width", has been broken.
  function automatic int breaches(string rule);
    breaches = segsim_dpi_breaches(model(), rule);
    if (breaches < 0) $fatal(1, "segsim: there is no rule \"%s\"", rule);
  endfunction

  // Prints the findings so far. Returns 1 if none of them fails, and the chip has seen a frame.
  function automatic bit check();
    checked = 1'b1;
    return segsim_dpi_check(model(), path);
  endfunction

  always begin
    bit [2:0] driven;
    bit [3:0] unused_four_grids;
    longint next_ps;

    driven = {drives(stb_i, 1'b1), drives(dio_i, dio_oe_i), drives(clk_i, clk_oe_i)};
    segsim_dpi_drive(model(), 32'(driven), 32'({stb_i, dio_i, clk_i}));
    segsim_dpi_pins(sim, clk_o, dio_o, unused_four_grids, segment_o);
    grid_o = Grids'(segsim_dpi_grids(sim));

    // An alarm that has been overtaken still rings, and does no harm.
    next_ps = segsim_dpi_next_change(sim);
    if (next_ps >= 0 && next_ps != alarm_ps) rung_ps <= #(next_ps - $time) next_ps;
    alarm_ps = next_ps;
    @(stb_i, clk_i, clk_oe_i, dio_i, dio_oe_i, key_moves, rung_ps);
  end

  // A testbench that never asks for the verdict does not pass by that.
  final begin
    if (!checked) begin
      if (!check()) $fatal(1, "segsim: the check failed");
    end
    segsim_dpi_close(sim);
  end

endmodule
