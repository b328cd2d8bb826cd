bodkin_add_test(view bodkin_view)
bodkin_add_test(cursors bodkin_app)
