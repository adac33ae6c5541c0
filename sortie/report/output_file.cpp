#include "sortie/report/output_file.hpp"

#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "lib/system/files.hpp"
#include "sortie/store/reader.hpp"

namespace bioconaid::sortie {

void check_output_path(const std::filesystem::path& path) {
  if (is_sortie(path)) throw std::invalid_argument(path.string() + ": is a sortie; give -o another name");
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw std::invalid_argument(path.string() + ": is a folder; give -o the name of a file");
  }
  if (path.has_parent_path() && !std::filesystem::is_directory(path.parent_path(), ignored)) {
    throw std::invalid_argument(path.string() + ": there is no folder " + path.parent_path().string());
  }
}

OutputFile::OutputFile(std::filesystem::path path) : path_(path == "-" ? "" : std::move(path)) {
  check_output_path(path_);
}

void OutputFile::write(std::string_view bytes) {
  if (!path_.empty() && !file_) file_ = system::create_private_file(path_);
  std::FILE* stream = path_.empty() ? stdout : file_.get();
  if (stream == nullptr || std::fwrite(bytes.data(), 1, bytes.size(), stream) != bytes.size() ||
      std::fflush(stream) != 0) {
    throw std::system_error(errno, std::generic_category(),
                            (path_.empty() ? "standard output" : path_.string()) + ": cannot write");
  }
}

}  // namespace bioconaid::sortie
