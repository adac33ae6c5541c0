version: v2
lint:
  use: [STANDARD, COMMENT_ENUM, COMMENT_FIELD, COMMENT_MESSAGE, COMMENT_RPC, COMMENT_SERVICE]
breaking:
  use: [FILE]
  # Release 0.1 had no go_package, and buf counts adding one as a change. generated_code_test.py holds it fixed instead.
  except: [FILE_SAME_GO_PACKAGE]
