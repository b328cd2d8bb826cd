bodkin_add_test(conformance PkgConfig::Highway)
bodkin_add_test(kinds PkgConfig::Pcre2)
