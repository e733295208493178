// The STB, CLK, DIO interface: bytes in on rising CLK, key bits out on falling CLK, LSB first.
// The first byte after STB falls is the command, and CLK is ignored while STB is high (D).
//
//   STB  ~~\_________________________________________________/~~
//   CLK  ~~~~\__/~~\__/~ .. \__/~~~~~\__/~~\__/~ .. \__/~~~~~~~~
//   DIO  ----< b0  X b1  .. X b7     X k0  X k1  .. X k7     >--
//               ^     ^        ^     v     v        v
//   ^ the chip takes a bit; at b7 the byte takes effect (A)
//   v the chip sends a key bit, if the command was a read
module three_wire_bus #(
    parameter int KeyBytes = 5
) (
    input  logic rst_ni,
    input  logic stb_i,
    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,
    output logic in_frame_o,

    // The byte that the coming rise of CLK completes, if it completes one.
    output logic [7:0] byte_o,
    output logic       command_valid_o,
    output logic       data_valid_o,

    // That byte is the read command: copy the keys now (A), and send them until the frame ends.
    input logic                     read_i,
    input logic [KeyBytes-1:0][7:0] keys_i
);

  logic [8*KeyBytes-1:0] unsent_q;
  logic stb_has_fallen_q, frame_rst_n, sending_q;

  // A frame needs a fall of STB, so STB that is low when reset ends opens none (A).
  always_ff @(negedge stb_i or negedge rst_ni) begin
    if (!rst_ni) stb_has_fallen_q <= 1'b0;
    else stb_has_fallen_q <= 1'b1;
  end

  // STB high drops a cut byte, and only that byte (S). It also lets go of DIO.
  assign frame_rst_n = stb_has_fallen_q && !stb_i;
  assign in_frame_o  = frame_rst_n;

  // Key bytes count as data too, which a chip that is set to read drops.
  byte_receiver u_receiver (
      .frame_rst_ni(frame_rst_n),
      .*
  );

  always_ff @(posedge clk_i or negedge frame_rst_n) begin
    if (!frame_rst_n) begin
      sending_q <= 1'b0;
      unsent_q  <= '0;
    end else begin
      sending_q <= sending_q || read_i;
      // Zeros follow the last key byte (A).
      unsent_q  <= read_i ? keys_i : unsent_q >> 1;
    end
  end

  // Only the frame of the read command carries keys, though the read setting outlasts it (A).
  always_ff @(negedge clk_i or negedge frame_rst_n) begin
    if (!frame_rst_n) dio_pull_o <= 1'b0;
    else dio_pull_o <= sending_q && !unsent_q[0];
  end

endmodule
