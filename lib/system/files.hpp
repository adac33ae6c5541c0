#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>

/// What the standard library cannot do with files. A function that fails leaves the reason in errno.
namespace bioconaid::system {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// Creates or empties a file that only its owner can read. Returns null on failure.
File create_private_file(const std::filesystem::path& path, bool follow_link = true);

/// Gives a file this content, all at once even if the power fails, and lets only its owner read it. Returns false on
/// failure, and then leaves the file as it was.
bool replace_private_file(const std::filesystem::path& path, std::string_view content);

/// Creates a folder that only its owner can enter, unless it exists. Returns false on failure.
bool create_private_folder(const std::filesystem::path& folder);

/// A file or pipe that is open for reading.
struct Readable {
  /// Fills some of a buffer without waiting for the rest. Returns the count, 0 at the end, or -1 on failure.
  std::function<std::ptrdiff_t(char* buffer, std::size_t size)> read;
  std::uint64_t size = 0;  ///< 0 unless it is a regular file.
  bool is_folder = false;
};

/// The path "-" is standard input. On failure `read` is empty.
Readable open_for_reading(const std::filesystem::path& path);

/// The file of the running program, or an empty path if the system does not say.
std::filesystem::path program_path();

/// The name of SQLite's file layer (VFS) that takes no locks.
const char* sqlite_vfs_without_locks();

bool is_writable(const std::filesystem::path& path);
bool is_terminal(std::FILE* stream);

/// Raises this process's limit on open files as far as the system allows, and returns the limit.
std::size_t allow_many_open_files();

}  // namespace bioconaid::system
