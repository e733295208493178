// The display RAM, and which of its bytes have been written since power-on.
module display_ram
  import etek_pkg::*;
#(
    parameter int Bytes = 14
) (
    input logic rst_ni,
    input ram_t ram_init_i,  // stands for the undefined contents at power-on

    input logic       clk_i,
    input logic       write_i,
    input logic [3:0] address_i,  // below Bytes
    input logic [7:0] byte_i,

    output ram_t     ram_o,
    output written_t written_o
);

  localparam ram_t Fitted = ~('1 << 8 * Bytes);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      ram_o     <= ram_init_i & Fitted;
      written_o <= '0;
    end else if (write_i) begin
      ram_o[address_i]     <= byte_i;
      written_o[address_i] <= 1'b1;
    end
  end

endmodule
