// TM1637: 6 common-anode digits of 8 segments, and keys on KS1 to KS8 by K1 and K2 (D).
// It is a larger ET1651. One key slot reads all its keys (A).
//
// Its rising address goes from 05 back to 00 (S: jasonacox/TM1637TinyDisplay writes six digits
// from address 03, and its issue 43 shows the result on a real chip).
module tm1637
  import etek_pkg::*;
(
    input logic rst_ni,
    input logic osc_i,

    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,

    input  logic [2:1] k_ni,   // pulled up (A)
    output logic [6:1] gr_o,
    output logic [8:1] sg_no,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  et1651 #(
      .Digits      (6),
      .Segments    (8),
      .KeyInputs   (2),
      .AddressWraps(1'b1)
  ) u_chip (
      .dig_o(gr_o),
      .*
  );

endmodule
