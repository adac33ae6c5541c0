bioconaid_test(reg PROGRAM LIBRARIES bioconaid_monitors)
bioconaid_python_test(reg reg_command.py)
