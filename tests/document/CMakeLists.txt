bodkin_add_test(rope)
bodkin_add_test(changeset)

bodkin_add_test(lexer bodkin_language)
bodkin_add_test(code bodkin_app)
bodkin_add_test(regions bodkin_language)
