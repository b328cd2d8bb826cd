bodkin_add_library(bodkin_rewrite
    SOURCES byteedits.cpp chain.cpp rewrite.cpp splicejoiner.cpp stage.cpp
    PUBLIC bodkin_filesearch bodkin_recipe)
