bodkin_add_library(bodkin_sieve
    SOURCES pass.cpp sieve.cpp
    PUBLIC Bodkin::Matcher
    PRIVATE bodkin_vectors)
