bodkin_add_library(bodkin_replace
    SOURCES choice.cpp expander.cpp linebreaks.cpp replaceall.cpp replacementtemplate.cpp replacer.cpp
    PUBLIC bodkin_calculation bodkin_scan
    PRIVATE bodkin_syntax)
