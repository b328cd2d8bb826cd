bodkin_add_library(bodkin_trace
    SOURCES comparison.cpp trace.cpp
    PUBLIC bodkin_scan)
