bodkin_add_library(bodkin_replace
    SOURCES choice.cpp replaceall.cpp replacementtemplate.cpp replacer.cpp
    PUBLIC bodkin_scan
    PRIVATE bodkin_syntax)
