#include "lib/system/files.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace bioconaid::system {

File create_private_file(const std::filesystem::path& path, bool follow_link) {
  const int flags = O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | (follow_link ? 0 : O_NOFOLLOW);
  const int descriptor = ::open(path.c_str(), flags, S_IRUSR | S_IWUSR);
  return {descriptor < 0 ? nullptr : ::fdopen(descriptor, "wb"), std::fclose};
}

bool replace_private_file(const std::filesystem::path& path, std::string_view content) {
  const std::string part = path.string() + ".part";
  const File file = create_private_file(part, /*follow_link=*/false);
  return file && std::fwrite(content.data(), 1, content.size(), file.get()) == content.size() &&
         std::fflush(file.get()) == 0 && ::fsync(::fileno(file.get())) == 0 &&
         std::rename(part.c_str(), path.c_str()) == 0;
}

bool create_private_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (std::filesystem::is_directory(folder, error)) return true;
  const std::filesystem::path named = folder.has_filename() ? folder : folder.parent_path();
  std::filesystem::create_directories(named.parent_path(), error);
  return ::mkdir(named.c_str(), S_IRWXU) == 0;
}

Readable open_for_reading(const std::filesystem::path& path) {
  const int descriptor = path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {};
  const std::shared_ptr<void> closer(nullptr, [descriptor](void* /*nothing*/) { ::close(descriptor); });
  const auto read_some = [descriptor, closer](char* buffer, std::size_t size) {
    for (;;) {
      const ssize_t count = ::read(descriptor, buffer, size);
      if (count >= 0 || errno != EINTR) return count;
    }
  };
  struct stat status {};
  ::fstat(descriptor, &status);
  return {read_some, S_ISREG(status.st_mode) ? static_cast<std::uint64_t>(status.st_size) : 0, S_ISDIR(status.st_mode)};
}

std::filesystem::path program_path() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

const char* sqlite_vfs_without_locks() { return "unix-none"; }

bool is_writable(const std::filesystem::path& path) { return ::access(path.c_str(), W_OK) == 0; }

bool is_terminal(std::FILE* stream) { return ::isatty(::fileno(stream)) != 0; }

std::size_t allow_many_open_files() {
  constexpr std::size_t usual_limit = 1024;
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return usual_limit;
  const rlimit raised{limit.rlim_max, limit.rlim_max};
  return setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur;
}

}  // namespace bioconaid::system
