# Fills the man page's template from what the command says of itself, so that the two agree.

# Sets `variable` to the command's output, with its two-column lines as tagged paragraphs.
function(as_roff variable)
  execute_process(COMMAND ${SEGSIM} ${ARGN} OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE "^Usage:.*\nCommands:" "" text "${text}")
  string(REGEX REPLACE "\n   +" " " text "${text}") # roff does its own wrapping
  string(REPLACE "-" "\\-" text "${text}")
  string(REGEX REPLACE "\n\n([^\n]+):" "\n.SS \"\\1\"" text "${text}")
  string(REGEX REPLACE "\n(  )?(([^ \n]+ )*[^ \n]+)  +" "\n.TP\n.B \\2\n" text "\n${text}")
  string(REGEX REPLACE "  +" ": " text "${text}")
  string(STRIP "${text}" text)
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

as_roff(HELP --help)
as_roff(CHIPS chips)
as_roff(RULES rules)
configure_file(${TEMPLATE} ${PAGE} @ONLY)
file(TOUCH ${PAGE})
