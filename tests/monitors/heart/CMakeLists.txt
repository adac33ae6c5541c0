bioconaid_test(heart PROGRAM LIBRARIES bioconaid_monitors)
bioconaid_python_test(heart heart_commands.py)
