# cmake -D VERILATOR=program -D RTL=folder -D OUTPUT=folder [-D OPTIONS=list] -P verilate.cmake
#
# Verilates the reference once for each chip's module. OUTPUT/models.cpp includes all that comes of
# it, because compiling a piece takes less time than reading Verilator's headers for it.

# Parts that are the same logic share one of these: see ports.cpp.
set(chips et6202 etk6207 et6218r et1651 et6226 tm1637 tm1638 tm1640 tm1650 tm1620)

file(REMOVE_RECURSE ${OUTPUT})
foreach(chip ${chips})
  execute_process(
    COMMAND ${VERILATOR} --cc -O3 --x-assign fast --x-initial 0 -Wno-fatal ${OPTIONS}
            --prefix V${chip} --Mdir ${OUTPUT} --top-module reference "-GChip=\"${chip}\""
            -y ${RTL} ${RTL}/etek_pkg.sv ${RTL}/reference.sv
    COMMAND_ERROR_IS_FATAL ANY)
endforeach()

file(GLOB pieces RELATIVE ${OUTPUT} ${OUTPUT}/*.cpp)
list(TRANSFORM pieces REPLACE ".+" "#include \"\\0\"\n")
file(WRITE ${OUTPUT}/models.cpp ${pieces})
