bioconaid_test(validation PROGRAM LIBRARIES bioconaid_validation bioconaid_config)
target_compile_definitions(validation_test PRIVATE VALIDATION_PAGE="${PROJECT_SOURCE_DIR}/docs/validation.md")
