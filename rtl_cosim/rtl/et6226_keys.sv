// ET6226's key code, and the two things that a key can do besides: pull KP low and wake the chip.
module et6226_keys #(
    parameter bit EarlierKeyWins = 1'b0
) (
    input logic rst_ni,
    input logic osc_i,

    input logic       strobing_i,
    input logic [1:0] strobed_grid_i,
    input logic       last_tick_i,
    input logic [7:1] ks_i,

    input logic clk_i,
    input logic read_i,
    input logic enable_i,

    output logic [7:0] key_code_o,
    output logic       unread_press_o,
    output logic       wake_o
);

  typedef struct packed {
    logic       pressed;
    logic [2:0] ks;       // KS - 1, or Ks1AndKs2
    logic [1:0] grid;     // GR - 1
  } key_t;

  localparam logic [2:0] Ks1AndKs2 = 3'd7;
  localparam key_t NoKey = '0;
  localparam key_t PowerOnKey = '{pressed: 1'b0, ks: 3'd5, grid: 2'd2};  // reads 2E (S)

  // The winner on the grid that is being strobed

  key_t strobed;

  always_comb begin
    unique casez (ks_i)
      7'b?????11: strobed = {1'b1, Ks1AndKs2, strobed_grid_i};
      7'b?????01: strobed = {1'b1, 3'd0, strobed_grid_i};
      7'b?????10: strobed = {1'b1, 3'd1, strobed_grid_i};
      7'b????100: strobed = {1'b1, 3'd2, strobed_grid_i};
      7'b???1000: strobed = {1'b1, 3'd3, strobed_grid_i};
      7'b??10000: strobed = {1'b1, 3'd4, strobed_grid_i};
      7'b?100000: strobed = {1'b1, 3'd5, strobed_grid_i};
      7'b1000000: strobed = {1'b1, 3'd6, strobed_grid_i};
      default:    strobed = NoKey;
    endcase
  end

  // The winner of the scan

  key_t best_q, best_d, winner, last_scan_q;
  logic last_scan_whole_q, strobed_wins, earlier_held_q, earlier_held_d, earlier_wins, confirmed;

  // KS1 and KS2 together win, and otherwise the lowest code (S). Adding one, modulo 8, ranks
  // Ks1AndKs2 ahead of KS1. A tie goes to the lower grid, seen first.
  assign strobed_wins =
      strobed.pressed && (!best_q.pressed || strobed.ks + 3'd1 < best_q.ks + 3'd1);
  assign best_d = strobed_wins ? strobed : best_q;

  // On TM1650 an earlier key comes between the two (D). It is the single key that won the scan
  // before, if that scan counted and the key is still held (A).
  logic [7:0] held;  // on this grid, by key_t's ks; Ks1AndKs2 is no single key

  assign held = {1'b0, ks_i};
  assign earlier_held_d = earlier_held_q ||
      (last_scan_q.pressed && last_scan_q.grid == strobed_grid_i && held[last_scan_q.ks]);
  assign earlier_wins = EarlierKeyWins && last_scan_whole_q && earlier_held_d &&
      best_d.ks != Ks1AndKs2;
  assign winner = earlier_wins ? last_scan_q : best_d;

  // A scan counts only if the keys are on all through it, and one that does not breaks the row.
  // Turning the keys off between two scans loses nothing, and the key code stays (all A).
  always_ff @(posedge osc_i or negedge rst_ni) begin
    if (!rst_ni) begin
      best_q            <= NoKey;
      earlier_held_q    <= 1'b0;
      last_scan_q       <= NoKey;
      last_scan_whole_q <= 1'b0;
    end else if (last_tick_i) begin
      best_q            <= NoKey;
      earlier_held_q    <= 1'b0;
      last_scan_q       <= winner;
      last_scan_whole_q <= strobing_i;
    end else if (strobing_i) begin
      best_q         <= best_d;
      earlier_held_q <= earlier_held_d;
    end
  end

  // Two scans in a row must agree (S). They do if their winners do, whatever else is held, and a
  // release needs two as well (A).
  assign confirmed = last_tick_i && strobing_i && last_scan_whole_q && winner == last_scan_q;

  // The key code (D, S). A release only clears its pressed bit (S).

  key_t key_q;

  always_ff @(posedge osc_i or negedge rst_ni) begin
    if (!rst_ni) key_q <= PowerOnKey;
    else if (confirmed && winner.pressed) key_q <= winner;
    else if (confirmed) key_q.pressed <= 1'b0;
  end

  assign key_code_o = {1'b0, key_q.pressed, key_q.ks, 1'b1, key_q.grid};

  // A key on KS1 to KS4 that is held for two scans wakes the chip (S). It must win both scans, and
  // it may have been held before the sleep began (A).
  assign wake_o = confirmed && winner.pressed && (winner.ks <= 3'd3 || winner.ks == Ks1AndKs2);

  // KP: the key scan sets the flag and the bus clears it, so it is the difference of two flip-flops

  logic flag_rst_n, press_seen_q, press_read_q;

  // A confirmed press sets the flag, and a read or disabling the display clears it (S). A press
  // counts when it changes the key code, so a held key counts once. It counts in 8-segment mode
  // too, where no pin shows it, but never while the enable bit is clear (A).
  assign flag_rst_n = rst_ni && enable_i;

  always_ff @(posedge osc_i or negedge flag_rst_n) begin
    if (!flag_rst_n) press_seen_q <= 1'b0;
    else if (confirmed && winner.pressed && winner != key_q) press_seen_q <= !press_read_q;
  end

  always_ff @(posedge clk_i or negedge flag_rst_n) begin
    if (!flag_rst_n) press_read_q <= 1'b0;
    else if (read_i) press_read_q <= press_seen_q;
  end

  assign unread_press_o = press_seen_q != press_read_q;

endmodule
