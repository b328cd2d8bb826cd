bodkin_add_library(bodkin_sieve
    SOURCES pass.cpp sieve.cpp
    PUBLIC Bodkin::Matcher
    PRIVATE PkgConfig::Highway)
