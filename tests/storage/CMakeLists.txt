add_executable(victim victim.cpp)
target_link_libraries(victim PRIVATE bodkin_openfile)

bodkin_add_test(encodings bodkin_openfile)
bodkin_add_test(saving bodkin_openfile)
bodkin_add_test(recovery bodkin_openfile)
add_dependencies(tst_saving victim)
add_dependencies(tst_recovery victim)

bodkin_add_test(streaming bodkin_transaction)
bodkin_add_test(walk bodkin_transaction)
bodkin_add_test(transaction bodkin_transaction)
bodkin_add_test(foldersearch bodkin_transaction)
