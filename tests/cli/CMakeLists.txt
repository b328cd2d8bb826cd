bodkin_add_test(cli)
add_dependencies(tst_cli bodkin-cli)
