// The data, address and display-control commands, and the RAM behind them (D). Bits 5 and 4 of a
// command are ignored (D for ETK6207, ET6218R and PT6964; A for the rest, whose datasheets ask
// for 0).
module command_decoder
  import etek_pkg::*;
#(
    parameter int RamBytes     = 14,
    parameter bit AddressWraps = 1'b0,
    parameter bit HasKeys      = 1'b1
) (
    input logic rst_ni,
    input ram_t ram_init_i,

    input  logic       clk_i,
    input  logic [7:0] byte_i,
    input  logic       command_valid_i,
    input  logic       data_valid_i,
    output logic       read_o,

    output ram_t       ram_o,
    output written_t   written_o,
    output logic       display_on_o,
    output logic [2:0] dimming_o,
    output logic [4:0] address_o,
    output logic       fixed_address_o,
    output logic       read_mode_o,
    output logic       test_mode_o
);

  command_e command;
  logic valid_setting, takes_data_q, write, wraps;

  assign command = command_e'(byte_i[7:6]);

  // Read/write bits 01 and 11 void the whole command and the bytes after it, and so does 10 on a
  // chip with no keys. A valid read command sets the test and fixed-address bits just as a write
  // command does. Test mode changes nothing else (all A).
  assign valid_setting = command == DataSetting && !byte_i[0] && (HasKeys || !byte_i[1]);
  assign read_o = command_valid_i && valid_setting && byte_i[1];

  // Data past the RAM is dropped (D; A for TM1620 and TM1640), and so is data sent while the chip
  // is set to read (A). A dropped byte leaves the address alone (A).
  assign write = data_valid_i && takes_data_q && !read_mode_o && address_o < 5'(RamBytes);

  // TM1637 counts on from its last byte to its first (S). The rest stop one past the last (A).
  assign wraps = AddressWraps && address_o == 5'(RamBytes - 1);

  // The address is 0 at power-on (D). The other values are A for ET1651, and D or S for the rest.
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      takes_data_q    <= 1'b0;
      display_on_o    <= 1'b0;
      dimming_o       <= '0;
      address_o       <= '0;
      fixed_address_o <= 1'b0;
      read_mode_o     <= 1'b0;
      test_mode_o     <= 1'b0;
    end else if (command_valid_i) begin
      // Bytes after a write command go to the current address (A).
      takes_data_q <= valid_setting || command == AddressSetting;
      if (valid_setting) {test_mode_o, fixed_address_o, read_mode_o} <= byte_i[3:1];
      if (command == DisplayControl) {display_on_o, dimming_o} <= byte_i[3:0];
      if (command == AddressSetting) address_o <= 5'(byte_i[3:0]);
    end else if (write && !fixed_address_o) begin
      address_o <= wraps ? '0 : address_o + 5'd1;
    end
  end

  display_ram #(
      .Bytes(RamBytes)
  ) u_ram (
      .rst_ni,
      .ram_init_i,
      .clk_i,
      .write_i  (write),
      .address_i(address_o[3:0]),
      .byte_i,
      .ram_o,
      .written_o
  );

endmodule
