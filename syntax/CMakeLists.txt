# It needs no Qt, so that the regex matcher can share it with the host.
bodkin_add_library(bodkin_syntax SOURCES regexsyntax.cpp)
