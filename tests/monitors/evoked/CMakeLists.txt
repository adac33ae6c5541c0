bioconaid_test(evoked LIBRARIES bioconaid_monitors)
bioconaid_python_test(evoked evoked_recordings.py)
set_property(TEST evoked_recordings APPEND PROPERTY ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/monitors)
