# shellcheck shell=bash
# shellcheck disable=SC2034
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# The parts that have a Verilog module of their own, and then those that share one.
MODULES=(et6202 etk6207 et6218r et1651 et6226 tm1637 tm1638 tm1640 tm1650 tm1620)
PARTS=("${MODULES[@]}" tm1651 tm1628 pt6964)
