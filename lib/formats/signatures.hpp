#pragma once

#include <string_view>

/// Tells formats apart by how a file starts.
namespace bioconaid::formats {

constexpr std::size_t signature_bytes = 256;

inline bool is_zip(std::string_view head) { return head.starts_with("PK\x03\x04") || head.starts_with("PK\x05\x06"); }

inline bool is_bdf(std::string_view head) { return head.starts_with("\377BIOSEMI"); }

/// Recognises EDF or BDF. A table may also start with "0" and spaces, but it has a line end soon after.
inline bool is_edf(std::string_view head) {
  constexpr std::size_t min_header_bytes = 88;
  return is_bdf(head) || (head.starts_with("0       ") && head.size() >= min_header_bytes &&
                          head.substr(0, signature_bytes).find_first_of("\r\n") == std::string_view::npos);
}

inline bool is_tacview(std::string_view head) { return head.find("FileType=text/acmi/") != std::string_view::npos; }

}  // namespace bioconaid::formats
