# Plants faults in a copy of the reference. Each acts only if its variable is in the environment.

/^endpackage/i\
  bit duty_fault = $c1("getenv(\\"PLANT_DUTY\\") != nullptr");\
  bit key_fault = $c1("getenv(\\"PLANT_KEY\\") != nullptr");\
  bit ack_fault = $c1("getenv(\\"PLANT_ACK\\") != nullptr");\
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
