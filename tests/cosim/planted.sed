# Plants faults in a copy of the reference. Each acts only if its variable is in the environment.

/^endpackage/i\
  bit duty_fault = $c1("getenv(\\"PLANT_DUTY\\") != nullptr");\
  bit key_fault = $c1("getenv(\\"PLANT_KEY\\") != nullptr");\
  bit ack_fault = $c1("getenv(\\"PLANT_ACK\\") != nullptr");\
  bit own_rise_fault = $c1("getenv(\\"PLANT_OWN_RISE\\") != nullptr");\
  bit host_rise_fault = $c1("getenv(\\"PLANT_HOST_RISE\\") != nullptr");\
  bit first_bit_fault = $c1("getenv(\\"PLANT_FIRST_BIT\\") != nullptr");\
  bit last_bit_fault = $c1("getenv(\\"PLANT_LAST_BIT\\") != nullptr");\
  bit second_byte_fault = $c1("getenv(\\"PLANT_SECOND_BYTE\\") != nullptr");\
  int wake_fault = $c32("getenv(\\"PLANT_WAKE\\") ? atoi(getenv(\\"PLANT_WAKE\\")) : 0");

# The grid goes off one clock early.
s/clock_q < grid_off_clock/& - 8'(duty_fault)/
s/ < grid_off_tick/ + 6'(etek_pkg::duty_fault)&/

# Two bits of a key byte change places: K1 and K2, two bits of the KS number, or of the GR number.
s/key_pairs\[n\]\[1:0\]/key_fault ? {key_pairs[n][0], key_pairs[n][1]} : &/
s/8'hf6/key_fault ? 8'hf5 : &/
s/1'b1, key_q.grid}/1'b1, etek_pkg::key_fault ? {key_q.grid[0], key_q.grid[1]} : key_q.grid}/

# The ACK waits for the ninth rise of CLK.
s/dio_pull_o = ack_q/& \&\& (clk_i || !etek_pkg::ack_fault)/

# One key of ET6226 wakes it and should not, or should and does not. 53 is KS5 on GR3.
s/(best_d.ks <= 3'd3 .*)/& != (etek_pkg::wake_fault == 10 * int'(best_d.ks) + int'(best_d.grid) + 11)/

# While the key code goes out, the chip's own slow rise is a STOP, or the host's STOP is not.
s/own_rise = sends_key_bit_i/& \&\& !etek_pkg::own_rise_fault/
s/dio_fell_q == dio_fell_cleared_q/(& || etek_pkg::host_rise_fault)/

# The first or the last key bit is left out of that time, or the byte after the key code is let in.
/sends_key_bit_q <= key_bit_is_next/ {
    s/;/ \&\& !(etek_pkg::first_bit_fault \&\& bit_count_q == 0);/
    s/;/ \&\& !(etek_pkg::last_bit_fault \&\& last_bit);/
    s/;/ || etek_pkg::second_byte_fault \&\& phase_q == PastKeyCode \&\& !ack_clock;/
}
