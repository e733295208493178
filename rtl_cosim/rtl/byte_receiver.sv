// Bytes of eight clocks, taken LSB first on rising CLK. The first of a frame is its command (D).
module byte_receiver (
    input logic frame_rst_ni,  // low outside a frame
    input logic clk_i,
    input logic dio_i,

    // The byte that the coming rise of CLK completes, if it completes one.
    output logic [7:0] byte_o,
    output logic       command_valid_o,
    output logic       data_valid_o
);

  logic [2:0] bit_count_q;
  logic [6:0] received_q;
  logic past_command_q;

  assign byte_o = {dio_i, received_q};
  assign command_valid_o = bit_count_q == 3'd7 && !past_command_q;
  assign data_valid_o = bit_count_q == 3'd7 && past_command_q;

  always_ff @(posedge clk_i or negedge frame_rst_ni) begin
    if (!frame_rst_ni) begin
      bit_count_q    <= '0;
      received_q     <= '0;
      past_command_q <= 1'b0;
    end else begin
      bit_count_q <= bit_count_q + 3'd1;
      received_q  <= byte_o[7:1];
      if (command_valid_o) past_command_q <= 1'b1;
    end
  end

endmodule
