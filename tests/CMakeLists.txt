pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# Each unit/test_*.c is a program; the other C files there are shared by all of them.
file(GLOB UNIT_TESTS CONFIGURE_DEPENDS unit/test_*.c)
file(GLOB UNIT_SUPPORT CONFIGURE_DEPENDS unit/*.c)
list(FILTER UNIT_SUPPORT EXCLUDE REGEX "/test_[^/]*$")
add_library(unit-support OBJECT EXCLUDE_FROM_ALL ${UNIT_SUPPORT})
target_link_libraries(unit-support PUBLIC engine PkgConfig::CMOCKA)
target_compile_definitions(unit-support PUBLIC TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
add_custom_target(unit-tests)
foreach(source ${UNIT_TESTS})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE unit-support)
  add_dependencies(unit-tests ${name})
  add_test(NAME unit/${name} COMMAND ${name})
endforeach()

add_plain_module(old_landlock EXCLUDE_FROM_ALL preload/old_landlock.c)
target_link_libraries(old_landlock PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(test_process old_landlock)
target_compile_definitions(unit-support PUBLIC OLD_LANDLOCK="$<TARGET_FILE:old_landlock>")

# Each e2e/test_*.sh drives the built program, which it finds in $JELIXIR.
file(GLOB E2E_TESTS CONFIGURE_DEPENDS e2e/test_*.sh)
foreach(script ${E2E_TESTS})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME e2e/${name} COMMAND bash ${script})
  set_tests_properties(e2e/${name} PROPERTIES ENVIRONMENT JELIXIR=$<TARGET_FILE:jelixir>)
endforeach()

# What is labelled "once" is not run again under the sanitizers, where it would add minutes and little else.
add_test(NAME worker/junit COMMAND mvn -B -f ${CMAKE_SOURCE_DIR}/worker/pom.xml test)
set_tests_properties(
  worker/junit unit/test_suite unit/test_suite_frameworks e2e/test_behaviour e2e/test_default_preset e2e/test_example e2e/test_experiments e2e/test_gradle e2e/test_grown
  e2e/test_html e2e/test_java e2e/test_kept_state e2e/test_locate e2e/test_maven e2e/test_mine e2e/test_old_formats e2e/test_presets e2e/test_put_off e2e/test_repair e2e/test_restart
  e2e/test_safety e2e/test_shards e2e/test_shared_files e2e/test_sharing e2e/test_shipped_models e2e/test_slow_tests e2e/test_slurm
  PROPERTIES LABELS once)

add_executable(fuzz EXCLUDE_FROM_ALL fuzz/fuzz.c)
target_link_libraries(fuzz PRIVATE engine)
target_compile_definitions(fuzz PRIVATE TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)

# Each builds/*/expect.sh says what a real build tool must make of the project around it.
file(GLOB BUILD_CASES CONFIGURE_DEPENDS builds/*/expect.sh)
foreach(case ${BUILD_CASES})
  get_filename_component(folder ${case} DIRECTORY)
  get_filename_component(name ${folder} NAME)
  add_test(NAME builds/${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/e2e/build_case.sh ${name})
  set_tests_properties(builds/${name} PROPERTIES ENVIRONMENT JELIXIR=$<TARGET_FILE:jelixir> SKIP_RETURN_CODE 77 LABELS once)
endforeach()
# That one takes the engine through a whole build under the sanitizers.
set_tests_properties(builds/leftover-file PROPERTIES LABELS "")

# The longest start first, so that no core idles at the end.
set_tests_properties(
  builds/affected-tests builds/checkstyle builds/gradle-spock builds/quarkus-test e2e/test_java e2e/test_maven e2e/test_mine e2e/test_repair e2e/test_slow_tests
  unit/test_schemas unit/test_suite_frameworks
  PROPERTIES COST 100)
