add_executable(victim victim.cpp)
target_link_libraries(victim PRIVATE bodkin_openfile)

bodkin_add_test(encodings bodkin_openfile)
bodkin_add_test(saving bodkin_openfile)
bodkin_add_test(recovery bodkin_openfile)
add_dependencies(tst_saving victim)
add_dependencies(tst_recovery victim)
