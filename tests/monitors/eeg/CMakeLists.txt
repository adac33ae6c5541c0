bioconaid_test(eeg LIBRARIES bioconaid_monitors)
bioconaid_python_test(eeg eeg_recordings.py)
set_property(TEST eeg_recordings APPEND PROPERTY ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/monitors)
