// ETK6207: 4 grids of 9 segments to 7 of 6, and keys on KS1 to KS6 by K2 (D).
// Its key scan waits for the first display control (D).
module etk6207
  import etek_pkg::*;
(
    input logic rst_ni,
    input logic osc_i,

    input  logic stb_i,
    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,

    input  logic       k2_i,
    output logic [4:1] gr_no,
    output logic [6:1] sg_o,
    output logic       sg12_gr7_o,
    output logic       sg13_gr6_o,
    output logic       sg14_gr5_o,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  logic [10:7] unused_sg;

  three_wire_chip #(
      .Strobes         (6),
      .ScansFromPowerOn(1'b0)
  ) u_chip (
      .k_i ({k2_i, 1'b0}),
      .sg_o({unused_sg, sg_o}),
      .*
  );

endmodule
