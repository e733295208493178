// Any one of the chips behind one list of ports, so that a testbench can drive them all alike.
// An input that the chip lacks is ignored, and an output that it lacks is 0.
module reference
  import etek_pkg::*;
#(
    parameter string Chip = "et6202"  // the name of its module
) (
    // Power-on reset. A simulator acts on its fall, so take it high, low, and high again.
    input logic rst_ni,
    // One rise for each oscillator clock. Clock 0 lasts from the end of reset to the first rise.
    input logic osc_i,

    input  logic stb_i,
    input  logic clk_i,
    input  logic dio_i,      // the wire, the chip's own pull included
    output logic dio_pull_o, // changes at the bus edge: the pad's delay is the testbench's to add

    // Pin levels
    input  logic [ 6:0] key_i,     // K1 to K3 from bit 0; ET6226 and TM1650: KS1 to KS7
    output logic [15:0] grid_o,    // GR1 to GR16 from bit 0, but for shared pins
    output logic [13:0] segment_o, // SG1 to SG14 from bit 0, shared pins too; DP/KP is bit 7
    output logic        reads_segments_o,  // SG1 to SG7 are inputs for now (ET6226, TM1650)

    input  ram_t       ram_init_i,  // loaded during reset
    output ram_t       ram_o,
    output written_t   written_o,
    output key_bytes_t keys_o,

    // The fields of registers_t
    output logic       in_frame_o,
    output logic [4:0] grids_o,
    output logic       display_on_o,
    output logic [4:0] sixteenths_o,
    output logic [4:0] address_o,
    output logic       fixed_address_o,
    output logic       read_mode_o,
    output logic       test_mode_o,
    output logic       scanning_o,
    output logic       sleep_o,
    output logic       seven_segment_o
);

  registers_t registers;

  assign in_frame_o      = registers.in_frame;
  assign grids_o         = registers.grids;
  assign display_on_o    = registers.display_on;
  assign sixteenths_o    = registers.sixteenths;
  assign address_o       = registers.address;
  assign fixed_address_o = registers.fixed_address;
  assign read_mode_o     = registers.read_mode;
  assign test_mode_o     = registers.test_mode;
  assign scanning_o      = registers.scanning;
  assign sleep_o         = registers.sleep;
  assign seven_segment_o = registers.seven_segment;

  logic sg_oe;
  assign reads_segments_o = !sg_oe;

  if (Chip != "et6226" && Chip != "tm1650") begin : gen_segments_always_driven
    assign sg_oe = 1'b1;
  end

  if (Chip == "et6202") begin : gen_et6202
    logic unused_inputs;
    assign unused_inputs = ^key_i[6:2];
    assign grid_o[15:4]  = '0;
    assign segment_o[10] = 1'b0;

    et6202 u_chip (
        .k_i        (key_i[1:0]),
        .gr_no      (grid_o[3:0]),
        .sg_o       (segment_o[9:0]),
        .sg12_gr7_o (segment_o[11]),
        .sg13_gr6_o (segment_o[12]),
        .sg14_gr5_o (segment_o[13]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "etk6207") begin : gen_etk6207
    logic unused_inputs;
    assign unused_inputs   = ^{key_i[6:2], key_i[0]};
    assign grid_o[15:4]    = '0;
    assign segment_o[10:6] = '0;

    etk6207 u_chip (
        .k2_i       (key_i[1]),
        .gr_no      (grid_o[3:0]),
        .sg_o       (segment_o[5:0]),
        .sg12_gr7_o (segment_o[11]),
        .sg13_gr6_o (segment_o[12]),
        .sg14_gr5_o (segment_o[13]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "et6218r") begin : gen_et6218r
    logic unused_inputs;
    assign unused_inputs   = ^key_i[6:1];
    assign grid_o[15:4]    = '0;
    assign segment_o[12:7] = '0;

    et6218r u_chip (
        .k1_i       (key_i[0]),
        .gr_no      (grid_o[3:0]),
        .sg_o       (segment_o[6:0]),
        .sg14_gr5_o (segment_o[13]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "et1651") begin : gen_et1651
    logic unused_inputs;
    assign unused_inputs   = ^{stb_i, key_i[6:1]};
    assign grid_o[15:4]    = '0;
    assign segment_o[13:7] = '0;

    et1651 u_chip (
        .k_ni       (key_i[0]),
        .dig_o      (grid_o[3:0]),
        .sg_no      (segment_o[6:0]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "et6226") begin : gen_et6226
    logic unused_inputs;
    assign unused_inputs   = stb_i;
    assign grid_o[15:4]    = '0;
    assign segment_o[13:8] = '0;

    et6226 u_chip (
        .ks_i       (key_i),
        .gr_no      (grid_o[3:0]),
        .sg_o       (segment_o[6:0]),
        .sg_oe_o    (sg_oe),
        .dp_kp_o    (segment_o[7]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "tm1637") begin : gen_tm1637
    logic unused_inputs;
    assign unused_inputs   = ^{stb_i, key_i[6:2]};
    assign grid_o[15:6]    = '0;
    assign segment_o[13:8] = '0;

    tm1637 u_chip (
        .k_ni       (key_i[1:0]),
        .gr_o       (grid_o[5:0]),
        .sg_no      (segment_o[7:0]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "tm1638") begin : gen_tm1638
    logic unused_inputs;
    assign unused_inputs    = ^key_i[6:3];
    assign grid_o[15:8]     = '0;
    assign segment_o[13:10] = '0;

    tm1638 u_chip (
        .k_i        (key_i[2:0]),
        .gr_no      (grid_o[7:0]),
        .sg_o       (segment_o[9:0]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "tm1640") begin : gen_tm1640
    logic unused_inputs;
    assign unused_inputs   = ^{stb_i, key_i};
    assign segment_o[13:8] = '0;
    assign dio_pull_o      = 1'b0;
    assign keys_o          = '0;

    tm1640 u_chip (
        .gr_no      (grid_o),
        .sg_o       (segment_o[7:0]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "tm1650") begin : gen_tm1650
    logic unused_inputs;
    assign unused_inputs   = stb_i;
    assign grid_o[15:4]    = '0;
    assign segment_o[13:8] = '0;

    tm1650 u_chip (
        .ks_i       (key_i),
        .dig_no     (grid_o[3:0]),
        .sg_o       (segment_o[6:0]),
        .sg_oe_o    (sg_oe),
        .dp_kp_o    (segment_o[7]),
        .registers_o(registers),
        .*
    );
  end else if (Chip == "tm1620") begin : gen_tm1620
    logic unused_inputs;
    assign unused_inputs   = ^key_i;
    assign grid_o[15:4]    = '0;
    assign segment_o[11:8] = '0;
    assign dio_pull_o      = 1'b0;
    assign keys_o          = '0;

    tm1620 u_chip (
        .gr_no      (grid_o[3:0]),
        .sg_o       (segment_o[7:0]),
        .sg13_gr6_o (segment_o[12]),
        .sg14_gr5_o (segment_o[13]),
        .registers_o(registers),
        .*
    );
  end else begin : gen_no_such_chip
    $error("Chip must be the name of a chip's module");
  end

endmodule
