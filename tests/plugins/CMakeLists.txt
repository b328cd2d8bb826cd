bodkin_add_test(host)
