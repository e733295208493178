// Puts every part in a segsim_board, lights it, and watches each of its grids come on in turn.
module parts_testbench;
  timeunit 1us; timeprecision 1ns;

  typedef enum {
    ThreeWires,
    TwoWires,
    TwoWiresNoAck,
    Registers
  } bus_e;

  localparam int Parts = 13;
  localparam string Names[Parts] = '{
      "et6202", "etk6207", "et6218r", "tm1628", "pt6964", "tm1620", "tm1638",
      "et1651", "tm1651", "tm1637", "tm1640", "et6226", "tm1650"
  };
  localparam int GridPins[Parts] = '{7, 7, 5, 7, 7, 6, 8, 4, 4, 6, 16, 4, 4};

  int finished = 0;

  // A long literal delay is cut to 32 bits by Verilator 5.006.
  task automatic pause(time microseconds);
    #(microseconds);
  endtask

  for (genvar part = 0; part < Parts; part++) begin : gen_parts
    localparam bus_e Bus =
        part < 7 ? ThreeWires : part < 10 ? TwoWires : part < 11 ? TwoWiresNoAck : Registers;
    localparam logic [16:1] Fitted = ~('1 << GridPins[part]);
    localparam logic [16:1] Dark = Bus == TwoWires ? '0 : Fitted;

    logic stb = 1'b1, clk = 1'b1, dio = 1'b1, unused_clk, dio_wire;
    logic [16:1] grids;
    logic [14:1] unused_segments;

    segsim_board #(
        .Chip (Names[part]),
        .Grids(16)
    ) board (
        .stb_i    (stb),
        .clk_i    (clk),
        .clk_oe_i (1'b1),
        .clk_o    (unused_clk),
        .dio_i    (1'b0),
        .dio_oe_i (!dio),
        .dio_o    (dio_wire),
        .grid_o   (grids),
        .segment_o(unused_segments)
    );

    // Every part is in its power-on mode, with all its grids. The frame is one or two bytes.
    initial begin
      automatic logic [15:0] frame = Bus == Registers ? 16'h4811 : 16'h8800;

      pause(200_000);
      if (Bus == ThreeWires) stb = 1'b0;
      else dio = 1'b0;
      repeat (Bus == Registers ? 2 : 1) begin
        for (int n = 0; n < (Bus inside {TwoWires, Registers} ? 9 : 8); n++) begin
          #5 clk = 1'b0;
          #5 dio = n == 8 || frame[Bus==Registers ? 15-n : 8+n];
          #5 clk = 1'b1;
          if (n == 8 && dio_wire) $fatal(1, "%s gave no ACK", Names[part]);
        end
        frame <<= 8;
      end
      if (Bus != ThreeWires) begin
        #5 clk = 1'b0;
        #5 dio = 1'b0;
        #5 clk = 1'b1;
      end
      #5 {stb, dio} = 2'b11;

      wait (grids == (Dark ^ 16'd1));
      for (int grid = 2; grid <= GridPins[part]; grid++) begin
        wait (grids == Dark);
        wait (grids != Dark);
        if (grids != (Dark ^ 16'd1 << grid - 1))
          $fatal(1, "%s shows %b for grid %0d", Names[part], grids, grid);
      end
      finished++;
    end
  end

  // A module brings its own load: 10 kOhm and 10 nF take 69.3 us to reach half of VDD.
  logic pulled = 1'b0, unused_slow_clk, slow_dio;
  logic [4:1] unused_slow_grids;
  logic [14:1] unused_slow_segments;

  segsim_board #(
      .Chip ("tm1637"),
      .Board("clock-10nf")
  ) loaded (
      .stb_i    (1'b0),
      .clk_i    (1'b0),
      .clk_oe_i (1'b1),
      .clk_o    (unused_slow_clk),
      .dio_i    (1'b0),
      .dio_oe_i (pulled),
      .dio_o    (slow_dio),
      .grid_o   (unused_slow_grids),
      .segment_o(unused_slow_segments)
  );

  initial begin
    #1000 pulled = 1'b1;
    #1000 pulled = 1'b0;
    #69 if (slow_dio) $fatal(1, "DIO rose too soon for 10 nF");
    #1 if (!slow_dio) $fatal(1, "DIO rose too late for 10 nF");
    void'(loaded.check());  // fails, for it has seen no frame

    pause(250_000);
    if (finished != Parts) $fatal(1, "only %0d parts lit all their grids", finished);
    $finish;
  end

endmodule
