segsim_script_test(layers layers.sh)
