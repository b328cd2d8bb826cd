bodkin_add_test(view bodkin_view)
