bodkin_add_test(streaming bodkin_batch)
bodkin_add_test(walk bodkin_batch)
bodkin_add_test(transaction bodkin_batch)
