bodkin_add_test(rope)
bodkin_add_test(changeset)
