pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# Each unit/test_*.c is a program; the other C files there are shared by all of them.
file(GLOB UNIT_TESTS CONFIGURE_DEPENDS unit/test_*.c)
file(GLOB UNIT_SUPPORT CONFIGURE_DEPENDS unit/*.c)
list(FILTER UNIT_SUPPORT EXCLUDE REGEX "/test_[^/]*$")
foreach(source ${UNIT_TESTS})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source} ${UNIT_SUPPORT})
  target_link_libraries(${name} PRIVATE engine PkgConfig::CMOCKA)
  target_compile_definitions(${name} PRIVATE TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
  add_test(NAME unit/${name} COMMAND ${name})
endforeach()

# Each e2e/test_*.sh drives the built program, which it finds in $JELIXIR.
file(GLOB E2E_TESTS CONFIGURE_DEPENDS e2e/test_*.sh)
foreach(script ${E2E_TESTS})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME e2e/${name} COMMAND bash ${script})
  set_tests_properties(e2e/${name} PROPERTIES ENVIRONMENT JELIXIR=$<TARGET_FILE:jelixir>)
endforeach()
