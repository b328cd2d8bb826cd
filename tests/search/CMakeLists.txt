bodkin_add_test(finding)
bodkin_add_test(replacing)
