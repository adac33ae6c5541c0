#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "lib/formats/errors.hpp"
#include "lib/formats/options.hpp"

namespace bioconaid::formats {

/// Bytes from a file, a pipe, memory or an archive, read once from front to back.
class ByteReader {
 public:
  /// Fills part of a buffer. Returns the number of bytes, or 0 at the end.
  using ReadSome = std::function<std::size_t(char* buffer, std::size_t size)>;

  ByteReader(std::string name, ReadSome read_some, std::uint64_t size, Progress progress = {});
  static ByteReader file(const std::filesystem::path& path, Progress progress = {});
  /// `bytes` must outlive the result.
  static ByteReader memory(std::string_view bytes, std::string name);

  /// Returns at least `count` unread bytes, or fewer at the end, without consuming them. Valid until the next call.
  std::string_view peek(std::size_t count);
  void skip(std::size_t count) { position_ += count; }
  /// The next `count` bytes, or fewer at the end. Valid until the next call.
  std::string_view take(std::size_t count);
  /// Returns all the bytes that are left. Throws if there are more than `limit`.
  std::string rest(std::size_t limit);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The total size in bytes, or 0 if it is unknown.
  [[nodiscard]] std::uint64_t size() const { return size_; }

 private:
  std::string name_;
  ReadSome read_some_;
  std::uint64_t size_;
  Progress progress_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::uint64_t bytes_read_ = 0;
  bool ended_ = false;
};

}  // namespace bioconaid::formats
