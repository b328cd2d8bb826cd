bodkin_add_test(rope PkgConfig::Highway)
