#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace bioconaid::sortie {

/// Throws std::invalid_argument if writing there would destroy a sortie, or if its folder is missing.
void check_output_path(const std::filesystem::path& path);

/// Where a report or an export goes: a file that is private to its owner, as the sortie is, or standard output for an
/// empty path or "-". The file is not touched before the first write.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);

  /// Throws std::system_error unless every byte reaches the operating system.
  void write(std::string_view bytes);

 private:
  std::filesystem::path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
};

}  // namespace bioconaid::sortie
