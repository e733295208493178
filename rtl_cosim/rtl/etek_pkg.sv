// Types that the chips share.
//
// In these files a mark gives the source of a fact: (D) the chip's own datasheet, (S) a sibling
// part's datasheet or a measurement of one, and (A) an assumption, where no source says.
package etek_pkg;

  // Bits 7 and 6 of a command, on every chip but ET6226 and TM1650 (D).
  typedef enum logic [1:0] {
    DisplayMode    = 2'b00,
    DataSetting    = 2'b01,
    DisplayControl = 2'b10,
    AddressSetting = 2'b11
  } command_e;

  // A grid's share of its slot for each dimming step, on the same chips (D).
  function automatic logic [3:0] dimming_sixteenths(logic [2:0] dimming);
    localparam logic [3:0] Steps[8] = '{4'd1, 4'd2, 4'd4, 4'd10, 4'd11, 4'd12, 4'd13, 4'd14};
    return Steps[dimming];
  endfunction

  // Where the scan is, on the same chips.
  typedef struct packed {
    logic       key_slot;
    logic [7:0] clock;     // of the slot
  } scan_position_t;

  // What a chip shows a testbench of its RAM and its keys. Bytes that the chip lacks read 0.
  typedef logic [15:0][7:0] ram_t;
  typedef logic [15:0] written_t;  // since power-on, a bit for each byte
  typedef logic [4:0][7:0] key_bytes_t;  // what a read command would copy now

  // What a chip shows a testbench of its registers. One that the chip lacks reads 0.
  typedef struct packed {
    logic       in_frame;       // the bus is taking bits
    logic [4:0] grids;          // 4 to 16
    logic       display_on;     // ET6226 and TM1650: the enable bit, asleep or not
    logic [4:0] sixteenths;     // of a slot
    logic [4:0] address;        // up to one past the RAM
    logic       fixed_address;
    logic       read_mode;
    logic       test_mode;
    logic       scanning;       // the key scan is enabled
    logic       sleep;
    logic       seven_segment;
  } registers_t;

endpackage
