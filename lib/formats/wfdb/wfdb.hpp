#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "lib/formats/byte_reader.hpp"
#include "lib/formats/signal.hpp"

/// PhysioNet's WFDB formats: a text header, signal files that it names, and annotation files beside it.
namespace bioconaid::formats {

/// Whether a path may be the name of a record or one of its files, and is not a table.
bool is_wfdb_file(const std::filesystem::path& path);

/// Judges by the start of the text.
bool is_wfdb_header(std::string_view head);

/// `header` is decoded text; `open` is given the bare name of each signal file that is needed.
Recording read_wfdb(std::string_view header, const std::string& name,
                    const std::function<ByteReader(const std::string&)>& open, const SignalOptions& options);

/// Whether all of `bytes` is a well-formed annotation file.
bool is_wfdb_annotations(std::string_view bytes);

/// `rate_hz` may be 0 if the file states its own.
Recording read_wfdb_annotations(std::string_view bytes, const std::string& name, double rate_hz);

}  // namespace bioconaid::formats
