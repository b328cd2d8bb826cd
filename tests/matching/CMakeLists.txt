bodkin_add_test(finding)
bodkin_add_test(replacing)

bodkin_add_test(calculation)
bodkin_add_test(pairs bodkin_recipe)
bodkin_add_test(recipes bodkin_transaction)
add_dependencies(tst_pairs bodkin-cli)
add_dependencies(tst_recipes bodkin-cli)
bodkin_add_test(narrowing)
add_dependencies(tst_narrowing bodkin-cli)
bodkin_add_test(recipewindow bodkin_app)

bodkin_add_test(trace bodkin_trace)
