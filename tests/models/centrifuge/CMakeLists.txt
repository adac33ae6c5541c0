bioconaid_test(centrifuge PROGRAM LIBRARIES bioconaid_centrifuge bioconaid_config)
target_compile_definitions(centrifuge_test PRIVATE VALIDATION_PAGE="${PROJECT_SOURCE_DIR}/docs/validation.md")
