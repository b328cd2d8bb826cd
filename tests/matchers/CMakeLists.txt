bodkin_add_test(conformance PkgConfig::Highway)
bodkin_add_test(kinds)
bodkin_add_test(regex PkgConfig::Highway PkgConfig::Pcre2)
