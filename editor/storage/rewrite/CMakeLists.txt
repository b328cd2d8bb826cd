bodkin_add_library(bodkin_rewrite
    SOURCES byteedits.cpp chain.cpp rewrite.cpp rewritesteps.cpp splicejoiner.cpp
    PUBLIC bodkin_filesearch bodkin_recipe)
