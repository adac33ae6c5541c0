bioconaid_python_test(cli cli_test.py)
