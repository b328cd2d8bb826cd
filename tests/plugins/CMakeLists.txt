bodkin_add_test(host bodkin_language)
