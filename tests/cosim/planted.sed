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
  bit key_order_fault = $c1("getenv(\\"PLANT_KEY_ORDER\\") != nullptr");\
  bit wrap_fault = $c1("getenv(\\"PLANT_WRAP\\") != nullptr");\
  bit last_byte_fault = $c1("getenv(\\"PLANT_LAST_BYTE\\") != nullptr");\
  bit keyless_read_fault = $c1("getenv(\\"PLANT_KEYLESS_READ\\") != nullptr");\
  bit key_slot_fault = $c1("getenv(\\"PLANT_KEY_SLOT\\") != nullptr");\
  bit early_stop_fault = $c1("getenv(\\"PLANT_EARLY_STOP\\") != nullptr");\
  bit one_read_fault = $c1("getenv(\\"PLANT_ONE_READ\\") != nullptr");\
  bit asleep_keys_fault = $c1("getenv(\\"PLANT_ASLEEP_KEYS\\") != nullptr");\
  bit earlier_key_fault = $c1("getenv(\\"PLANT_EARLIER_KEY\\") != nullptr");\
  bit earlier_pair_fault = $c1("getenv(\\"PLANT_EARLIER_PAIR\\") != nullptr");\
  bit cut_scan_fault = $c1("getenv(\\"PLANT_CUT_SCAN\\") != nullptr");\
  bit stale_key_fault = $c1("getenv(\\"PLANT_STALE_KEY\\") != nullptr");\
  int wake_fault = $c32("getenv(\\"PLANT_WAKE\\") ? atoi(getenv(\\"PLANT_WAKE\\")) : 0");

# The grid goes off one clock early.
s/clock_q < grid_off_clock/& - 8'(duty_fault)/
s/ < grid_off_tick/ + 6'(etek_pkg::duty_fault)&/

# Two bits of a key byte change places: two K inputs, two bits of the KS number, or of the GR number.
s/key_pairs\[n\]\[1:0\]/key_fault ? {key_pairs[n][0], key_pairs[n][1]} : &/
s/pressed\[ks\]\[2\], pressed\[ks\]\[3\]/key_fault ? {pressed[ks][3], pressed[ks][2]} : {&}/
s/8'(ks - 1)/(key_fault \&\& ks == 2 ? 8'd2 : &)/
s/1'b1, key_q.grid}/1'b1, etek_pkg::key_fault ? {key_q.grid[0], key_q.grid[1]} : key_q.grid}/

# The ACK waits for the ninth rise of CLK.
s/dio_pull_o = ack_q/& \&\& (clk_i || !etek_pkg::ack_fault)/

# One key of ET6226 wakes it and should not, or should and does not. 53 is KS5 on GR3.
s/(winner.ks <= 3'd3 .*)/& != (etek_pkg::wake_fault == 10 * int'(winner.ks) + int'(winner.grid) + 11)/

# While the key code goes out, the chip's own slow rise is a STOP, or the host's STOP is not.
s/own_rise = sends_key_bit_i/& \&\& !etek_pkg::own_rise_fault/
s/dio_fell_q == dio_fell_cleared_q/(& || etek_pkg::host_rise_fault)/

# The first or the last key bit is left out of that time, or the byte after the key code is let in.
/sends_key_bit_q <= key_bit_is_next/ {
    s/;/ \&\& !(etek_pkg::first_bit_fault \&\& bit_count_q == 0);/
    s/;/ \&\& !(etek_pkg::last_bit_fault \&\& last_bit);/
    s/;/ || etek_pkg::second_byte_fault \&\& phase_q == PastKeyCode \&\& !ack_clock;/
}

# A key on TM1637's K2 wins over one on K1.
s/if (pressed\[ks\]\[k\]/& \&\& !(key_order_fault \&\& k == 1 \&\& key_code < 8'hf0)/

# The address goes from the sixteenth byte back to the first.
s/address_o + 5'd1/(&) \& {!wrap_fault, 4'hf}/

# TM1637's address stops after the last byte, or another part's goes back to the first.
s/wraps = AddressWraps/wraps = (AddressWraps != last_byte_fault)/

# A chip with no keys takes the read command, or TM1640 has a key slot.
s/(HasKeys || /&keyless_read_fault || /
s/= HasKeySlot ?/= HasKeySlot || key_slot_fault ?/

# A STOP inside an eighth clock leaves TM1640's frame open.
s/\.sends_key_bit_i(1'b0)/.sends_key_bit_i(early_stop_fault \&\& u_receiver.bit_count_q == 0)/

# TM1650 acts as ET6226 does: it does not know 4B, or scans its keys in any sleep, or takes the
# lowest code though an earlier key is held.
s/(FourReadCommands /&\&\& !(one_read_fault \&\& byte_i == 8'h4b) /
s/!KeysNeedEnable/(& || asleep_keys_fault)/
s/earlier_wins = EarlierKeyWins/& \&\& !etek_pkg::earlier_key_fault/

# Its earlier key wins over KS1 with KS2, or is chosen by a scan that was cut, or outlasts a time
# with the keys off.
s/best_d.ks != Ks1AndKs2/(& || etek_pkg::earlier_pair_fault)/
s/last_scan_whole_q && earlier_held_d/(last_scan_whole_q || etek_pkg::cut_scan_fault || etek_pkg::stale_key_fault) \&\& earlier_held_d/
s/last_scan_q *<= winner/if (strobing_i || !etek_pkg::stale_key_fault) &/
