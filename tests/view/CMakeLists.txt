bodkin_add_test(view bodkin_view)
bodkin_add_test(cursors bodkin_app)
bodkin_add_test(commands bodkin_editing Qt6::Gui)
