bodkin_add_test(conformance)
bodkin_add_test(kinds)
bodkin_add_test(regex PkgConfig::Pcre2)
bodkin_add_test(linear PkgConfig::Pcre2)
