add_executable(victim victim.cpp)
target_link_libraries(victim PRIVATE bodkin_files)

bodkin_add_test(encodings bodkin_files)
bodkin_add_test(saving bodkin_files)
bodkin_add_test(recovery bodkin_files)
add_dependencies(tst_saving victim)
add_dependencies(tst_recovery victim)
