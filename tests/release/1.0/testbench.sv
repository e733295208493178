// Every parameter, port and function of segsim_board, on three boards that hear the same traffic.
// A user may leave outputs unconnected.
/* verilator lint_off PINNOCONNECT */
module testbench;
  timeunit 1us; timeprecision 1ns;

  logic stb = 1, clk = 1, dio = 1, dio_oe = 1;
  logic clk_wire, dio_wire, dio_ordered;
  logic [4:1] grids, grids_ordered;
  logic [14:1] segments, segments_ordered;

  segsim_board #(
      .Chip("et6202"), .Board("reversed"), .Corner("fast"), .VddVolts(3.3), .HostVolts(3.3),
      .PullupOhms(4.7e3), .CapacitancePf(47.0), .Strict(1'b1)
  ) named (
      .stb_i(stb), .clk_i(clk), .clk_oe_i(1'b1), .clk_o(clk_wire),
      .dio_i(dio), .dio_oe_i(dio_oe), .dio_o(dio_wire), .grid_o(grids), .segment_o(segments)
  );

  // Its host's level is far too low, which is a warning.
  segsim_board #("et6202", "clock", "slow", 5.0, 2.5, 2.2e3, 22.0, 1'b1) ordered (
      stb, clk, 1'b1, , dio, dio_oe, dio_ordered, grids_ordered, segments_ordered
  );

  segsim_board #(.Chip("et6202")) plain (stb, clk, 1'b1, , dio, dio_oe, , , );

  `define CHECK(condition) if (!(condition)) $fatal(1, "this held in release 1.0")

  // A long literal delay is cut to 32 bits by Verilator 5.006.
  task automatic pause(time microseconds);
    #(microseconds);
  endtask

  task automatic write_byte(logic [7:0] value);
    for (int n = 0; n < 8; n++) begin
      #5 clk = 0;
      #5 dio = value[n];
      `CHECK(!clk_wire);
      #5 clk = 1;
    end
  endtask

  // The first byte is the leftmost.
  task automatic send(logic [71:0] bytes, int count);
    #5 stb = 0;
    for (int n = count - 1; n >= 0; n--) write_byte(bytes[8*n+:8]);
    #5 stb = 1;
  endtask

  task automatic expect_keys(logic [7:0] wanted);
    pause(20000);
    stb = 0;
    write_byte(8'h42);
    #5 dio_oe = 0;
    for (int n = 0; n < 8; n++) begin
      #5 clk = 0;
      #5 clk = 1;
      `CHECK(dio_wire == wanted[n]);
      `CHECK(!dio_ordered);
    end
    #5 stb = 1;
    #5 dio_oe = 1;
  endtask

  initial begin
    `CHECK(plain.Board == "default" && plain.Corner == "typical" && !plain.Strict);
    `CHECK(plain.VddVolts == 5.0 && plain.HostVolts == 5.0);
    `CHECK(plain.PullupOhms == 10.0e3 && plain.CapacitancePf == 100.0);
    `CHECK(ordered.Board == "clock" && ordered.Corner == "slow" && ordered.Strict);
    `CHECK(ordered.VddVolts == 5.0 && ordered.HostVolts == 2.5);
    `CHECK(ordered.PullupOhms == 2.2e3 && ordered.CapacitancePf == 22.0);

    pause(200000);
    send(72'h00, 1);
    send(72'h40, 1);
    send(72'hC0_06_00_DB_00_4F_00_66_00, 9);
    send(72'h8F, 1);
    pause(10000);
    `CHECK(plain.text() == "12.34" && named.text() == "   432.1" && ordered.text() == "12:34");

    // GR1 is on when low, and then shows a 1.
    wait (grids == 4'b1110);
    #1 `CHECK(segments == 14'h06);
    wait (grids_ordered == 4'b1110);
    #1 `CHECK(segments_ordered == 14'h06);

    named.press_key(2, 1);
    named.press_key(.row(1), .column(2));
    expect_keys(8'h0A);
    named.release_key(.row(2), .column(1));
    expect_keys(8'h02);

    `CHECK(named.breaches("logic-level") == 0 && ordered.breaches(.rule("logic-level")) > 0);
    `CHECK(named.check());
    `CHECK(plain.check());
    `CHECK(!ordered.check());
    $display("the module of release 1.0 holds");
    $finish;
  end

  initial begin
    pause(1000000);
    $fatal(1, "the testbench waits for a pin that never changes");
  end
endmodule
