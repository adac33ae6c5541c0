#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace bioconaid::testing {

/// A file of this repository.
std::filesystem::path source_file(std::string_view relative);

/// One of the real recordings, which are not part of the repository.
std::filesystem::path shared_data(std::string_view relative = "");

std::string read_file(const std::filesystem::path& path);

/// A fresh folder that is removed with everything in it.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(std::string_view name, std::string_view bytes) const;

 private:
  std::filesystem::path path_;
};

}  // namespace bioconaid::testing

#define SKIP_WITHOUT_SHARED_DATA()                                   \
  if (!std::filesystem::exists(::bioconaid::testing::shared_data())) \
  GTEST_SKIP() << "no real recordings at " << ::bioconaid::testing::shared_data()
