bodkin_add_library(bodkin_sieve
    SOURCES pass.cpp sieve.cpp
    PUBLIC Bodkin::Matcher
    PRIVATE bodkin_vectors)

if(BODKIN_BUILD_TESTS)
    bodkin_add_library(bodkin_plainsieve SOURCES plainsieve.cpp PUBLIC bodkin_sieve)
endif()
