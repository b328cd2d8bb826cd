bodkin_add_test(conformance)
bodkin_add_test(kinds)
bodkin_add_test(regex PkgConfig::Pcre2)
