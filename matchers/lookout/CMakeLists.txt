bodkin_add_library(bodkin_lookout
    SOURCES aim.cpp lookout.cpp probes.cpp
    PUBLIC Bodkin::Matcher
    PRIVATE bodkin_vectors)
