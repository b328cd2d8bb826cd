bodkin_add_test(trace bodkin_trace)
