// The CLK, DIO interface: nine clocks a byte, the ninth for ACK (D). Bits come in on rising CLK.
// ACK lasts from the eighth fall of CLK to the ninth, and key bits change on falling CLK (S).
//
//        START  1st      8th   9th   1st      8th   9th        STOP
//   CLK  ~~~~\__/~~ .. __/~~\__/~~\__/~~ .. __/~~\__/~~\__/~~~~~~~~
//   DIO  ~~\__< b0  ..  b7  \_ACK_< k0  ..   k7  \_ACK_______/~~~~~
//               ^        ^        v
//   ^ the chip takes a bit; at the eighth the byte takes effect (A)
//   v the chip sends its first key bit, if the command was a read
module two_wire_bus #(
    parameter bit MsbFirst     = 1'b0,
    parameter bit AcksKeyBytes = 1'b1
) (
    input  logic rst_ni,
    input  logic clk_i,
    input  logic dio_i,
    output logic dio_pull_o,
    output logic in_frame_o,

    // The byte that the coming rise of CLK completes, if it completes one.
    output logic [7:0] byte_o,
    output logic       command_valid_o,
    output logic       data_valid_o,

    // That byte is the read command: copy the key code now (A), and send it after the ACK.
    input logic       read_i,
    input logic [7:0] key_code_i
);

  typedef enum logic [2:0] {
    Command,
    Data,
    ReadAck,
    KeyCode,
    PastKeyCode
  } phase_e;

  phase_e     phase_q;
  logic [3:0] bit_count_q;  // rises of CLK in this byte so far
  logic [6:0] received_q;
  logic [7:0] unsent_q;
  logic frame_rst_n, last_bit, ack_clock, host_reads, key_bit_is_next, next_key_bit;
  logic ack_q, sends_key_bit_q, sending_zero_q;

  // START and STOP drop a cut byte and let go of DIO at once. Whole bytes stand (A).
  two_wire_framing u_framing (
      .rst_ni,
      .clk_i,
      .dio_i,
      .sends_key_bit_i(sends_key_bit_q),
      .frame_rst_no   (frame_rst_n)
  );

  assign in_frame_o = frame_rst_n;

  assign last_bit = bit_count_q == 4'd7;
  assign ack_clock = bit_count_q == 4'd8;

  assign byte_o = MsbFirst ? {received_q, dio_i} : {dio_i, received_q};
  assign command_valid_o = last_bit && phase_q == Command;
  assign data_valid_o = last_bit && phase_q == Data;

  // DIO stays free after the key code, for with it held low the host could send no STOP (A).
  assign host_reads = phase_q == KeyCode || phase_q == PastKeyCode;
  assign key_bit_is_next = phase_q == KeyCode && !ack_clock;
  assign next_key_bit = MsbFirst ? unsent_q[7] : unsent_q[0];

  always_ff @(posedge clk_i or negedge frame_rst_n) begin
    if (!frame_rst_n) begin
      phase_q     <= Command;
      bit_count_q <= '0;
      received_q  <= '0;
      unsent_q    <= '0;
    end else if (ack_clock) begin
      bit_count_q <= '0;
      if (phase_q == ReadAck) phase_q <= KeyCode;
      if (phase_q == KeyCode) phase_q <= PastKeyCode;
    end else begin
      bit_count_q <= bit_count_q + 4'd1;
      received_q  <= MsbFirst ? byte_o[6:0] : byte_o[7:1];
      if (command_valid_o) begin
        phase_q  <= read_i ? ReadAck : Data;
        unsent_q <= key_code_i;
      end else begin
        unsent_q <= MsbFirst ? unsent_q << 1 : unsent_q >> 1;
      end
    end
  end

  // Every byte from the host is ACKed, even one that is ignored (A; S for ET6226's first byte).
  // Bytes clocked after the key code are ACKed if the key code is (A).
  always_ff @(negedge clk_i or negedge frame_rst_n) begin
    if (!frame_rst_n) begin
      ack_q           <= 1'b0;
      sends_key_bit_q <= 1'b0;
      sending_zero_q  <= 1'b0;
    end else begin
      ack_q           <= ack_clock && (AcksKeyBytes || !host_reads);
      sends_key_bit_q <= key_bit_is_next;
      sending_zero_q  <= key_bit_is_next && !next_key_bit;
    end
  end

  assign dio_pull_o = ack_q || sending_zero_q;

endmodule
