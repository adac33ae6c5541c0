foreach(test buf_breaking command_line grpc_client http_routes replay_rows stored_files)
  bioconaid_python_test(compatibility ${test}_test.py)
endforeach()
