#include "lib/formats/byte_reader.hpp"

#include <cerrno>
#include <system_error>

#include "lib/system/files.hpp"

namespace bioconaid::formats {

ByteReader::ByteReader(std::string name, ReadSome read_some, std::uint64_t size, Progress progress)
    : name_(std::move(name)), read_some_(std::move(read_some)), size_(size), progress_(std::move(progress)) {}

ByteReader ByteReader::file(const std::filesystem::path& path, Progress progress) {
  const std::string name = path == "-" ? "standard input" : path.string();
  const system::Readable file = system::open_for_reading(path);
  if (!file.read) refuse(name, "cannot open: {}", std::generic_category().message(errno));
  if (file.is_folder) refuse(name, "is a folder; name a file in it");

  auto read_some = [file, name](char* buffer, std::size_t size) {
    const std::ptrdiff_t count = file.read(buffer, size);
    if (count < 0) throw std::system_error(errno, std::generic_category(), name + ": cannot read");
    return static_cast<std::size_t>(count);
  };
  return {name, read_some, file.size, std::move(progress)};
}

ByteReader ByteReader::memory(std::string_view bytes, std::string name) {
  auto read_some = [bytes](char* buffer, std::size_t size) mutable {
    const std::size_t count = bytes.copy(buffer, size);
    bytes.remove_prefix(count);
    return count;
  };
  return {std::move(name), read_some, bytes.size()};
}

std::string_view ByteReader::peek(std::size_t count) {
  constexpr std::size_t chunk_bytes = std::size_t{1} << 16;
  while (buffer_.size() - position_ < count && !ended_) {
    buffer_.erase(0, position_);
    position_ = 0;
    const std::size_t held = buffer_.size();
    buffer_.resize(held + chunk_bytes);
    const std::size_t added = read_some_(buffer_.data() + held, chunk_bytes);
    buffer_.resize(held + added);
    ended_ = added == 0;
    bytes_read_ += added;
    if (progress_) progress_(bytes_read_, ended_ ? bytes_read_ : size_);
  }
  return std::string_view(buffer_).substr(position_);
}

std::string_view ByteReader::take(std::size_t count) {
  const std::string_view bytes = peek(count).substr(0, count);
  skip(bytes.size());
  return bytes;
}

std::string ByteReader::rest(std::size_t limit) {
  if (size_ > limit || peek(limit + 1).size() > limit) refuse(name_, "is larger than the limit of {} MiB", limit >> 20);
  return std::string(take(limit));
}

}  // namespace bioconaid::formats
