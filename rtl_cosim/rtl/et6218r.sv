// ET6218R: 4 grids of 8 segments or 5 of 7, and keys on KS1 to KS7 by K1 (D).
// Its key scan waits for the first display control (D).
//
// Its datasheet has it power on with 7 grids, for two of which it has no pin. That is taken
// literally, and modes 2 and 3 give 6 and 7 grids. In the slots of those grids the segment pins
// still show their RAM, with no grid on (all A).
module et6218r
  import etek_pkg::*;
(
    input logic rst_ni,
    input logic osc_i,

    input  logic stb_i,
    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,

    input  logic       k1_i,
    output logic [4:1] gr_no,
    output logic [7:1] sg_o,
    output logic       sg14_gr5_o,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  logic [10:8] unused_sg;
  logic unused_sg12_gr7, unused_sg13_gr6;

  three_wire_chip #(
      .Strobes         (7),
      .ScansFromPowerOn(1'b0)
  ) u_chip (
      .k_i       ({1'b0, k1_i}),
      .sg_o      ({unused_sg, sg_o}),
      .sg12_gr7_o(unused_sg12_gr7),
      .sg13_gr6_o(unused_sg13_gr6),
      .*
  );

endmodule
