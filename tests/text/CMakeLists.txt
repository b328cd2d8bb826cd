bodkin_add_test(rope)
