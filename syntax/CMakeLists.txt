# It needs no Qt, so that the matchers can share it with the host.
bodkin_add_library(bodkin_syntax SOURCES codepattern.cpp regexsyntax.cpp)
