// TM1650: ET6226's pins, RAM, sleep and scan (D, S), with three differences in its keys (D).
// 49, 4B and 4D read them as 4F does. They are scanned only while the enable bit is set, asleep or
// not (A). A key that is held wins over one that is pressed later.
module tm1650
  import etek_pkg::*;
(
    input logic rst_ni,  // held low for the power-on reset time
    input logic osc_i,

    input  logic clk_i,
    input  logic dio_i,  // DAT
    output logic dio_pull_o,

    input  logic [7:1] ks_i,  // the segment pins as read in a key scan, when their drivers are off
    output logic [4:1] dig_no,
    output logic [7:1] sg_o,  // A to G
    output logic       sg_oe_o,
    output logic       dp_kp_o,

    // For testbenches
    input  ram_t       ram_init_i,
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,
    output registers_t registers_o
);

  et6226 #(
      .FourReadCommands(1'b1),
      .KeysNeedEnable  (1'b1),
      .EarlierKeyWins  (1'b1)
  ) u_chip (
      .gr_no(dig_no),
      .*
  );

endmodule
