cmake_minimum_required(VERSION 3.13)
project(tree-sitter-modcfg VERSION 0.3.0 LANGUAGES C)

option(BUILD_SHARED_LIBS "Build a shared library" ON)

add_library(tree-sitter-modcfg src/parser.c src/scanner.c)
target_include_directories(tree-sitter-modcfg PRIVATE src INTERFACE bindings/c)
set_target_properties(tree-sitter-modcfg PROPERTIES C_STANDARD 11 POSITION_INDEPENDENT_CODE ON)

set(PREFIX ${CMAKE_INSTALL_PREFIX})
configure_file(bindings/c/tree-sitter-modcfg.pc.in tree-sitter-modcfg.pc @ONLY)

install(TARGETS tree-sitter-modcfg DESTINATION lib)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tree-sitter-modcfg.pc DESTINATION lib/pkgconfig)
install(DIRECTORY bindings/c/tree_sitter DESTINATION include)
install(DIRECTORY queries/ DESTINATION share/tree-sitter/queries/modcfg)
