add_executable(bodkin-cli
    arguments.cpp checkplugin.cpp contextlines.cpp diffprinter.cpp explain.cpp find.cpp inorder.cpp input.cpp
    languages.cpp main.cpp matchers.cpp matchprinter.cpp output.cpp passes.cpp paths.cpp
    progressline.cpp replace.cpp undo.cpp)
target_link_libraries(bodkin-cli PRIVATE bodkin_transaction bodkin_hints bodkin_matches bodkin_trace bodkin_usage)
add_dependencies(bodkin-cli bodkin_matchers)
