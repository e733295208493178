segsim_unit_test(properties SOURCES properties.c traffic.c faults.c grammar.c waveform.c)
