// ET6226's commands, each with one data byte, and the RAM behind them (D). Other commands and
// further data bytes do nothing, and the parameter is 00 at power-on (A).
module et6226_commands
  import etek_pkg::*;
#(
    parameter bit FourReadCommands = 1'b0  // 49, 4B and 4D as well as 4F
) (
    input logic rst_ni,
    input ram_t ram_init_i,

    input  logic       clk_i,
    input  logic [7:0] byte_i,
    input  logic       command_valid_i,
    input  logic       data_valid_i,
    output logic       read_o,

    input logic osc_i,
    input logic wake_i,

    output ram_t       ram_o,
    output written_t   written_o,
    output logic [2:0] brightness_o,
    output logic       seven_segment_o,
    output logic       sleep_o,
    output logic       enable_o
);

  // Where the next data byte goes.
  typedef enum logic [1:0] {
    Nowhere,
    Control,
    Digit
  } target_e;

  target_e target_q;
  logic [1:0] digit_q;
  logic slept_q, woken_q;

  assign read_o = command_valid_i &&
      (byte_i == 8'h4f || (FourReadCommands && byte_i inside {8'h49, 8'h4b, 8'h4d}));

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      target_q        <= Nowhere;
      digit_q         <= '0;
      brightness_o    <= '0;
      seven_segment_o <= 1'b0;
      slept_q         <= 1'b0;
      enable_o        <= 1'b0;
    end else if (command_valid_i) begin
      digit_q <= byte_i[2:1];
      unique case (byte_i)
        8'h48:                      target_q <= Control;
        8'h68, 8'h6a, 8'h6c, 8'h6e: target_q <= Digit;
        default:                    target_q <= Nowhere;
      endcase
    end else if (data_valid_i) begin
      target_q <= Nowhere;
      // The parameter is 0 bbb 7 s 0 e (D, S).
      if (target_q == Control) begin
        brightness_o    <= byte_i[6:4];
        seven_segment_o <= byte_i[3];
        slept_q         <= byte_i[2] ^ woken_q;
        enable_o        <= byte_i[0];
      end
    end
  end

  // Both the bus and the key scan write the sleep bit, so it is the difference of two flip-flops.
  always_ff @(posedge osc_i or negedge rst_ni) begin
    if (!rst_ni) woken_q <= 1'b0;
    else if (wake_i) woken_q <= slept_q;
  end

  assign sleep_o = slept_q ^ woken_q;

  display_ram #(
      .Bytes(4)
  ) u_ram (
      .rst_ni,
      .ram_init_i,
      .clk_i,
      .write_i  (data_valid_i && target_q == Digit),
      .address_i(4'(digit_q)),
      .byte_i,
      .ram_o,
      .written_o
  );

endmodule
