// ET6202: 4 grids of 13 segments to 7 of 10, and keys on KS1 to KS10 by K1 and K2 (D).
// Its key scan runs from power-on (S).
//
// TM1628 and PT6964 are the same logic (D, S).
module et6202
  import etek_pkg::*;
(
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

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  three_wire_chip #(
      .Strobes         (10),
      .ScansFromPowerOn(1'b1)
  ) u_chip (
      .*
  );

endmodule
