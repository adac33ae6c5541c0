#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "sortie/store/reader.hpp"

namespace bioconaid::sortie {

struct CsvPage {
  std::string text;                       ///< Whole rows; the page from tick 0 starts with the header.
  std::optional<std::int64_t> next_tick;  ///< Empty on the last page.
};

/// Writes one row for each tick, until the page has `enough_bytes`. Each number reads back as the exact recorded value.
CsvPage csv_page(const Reader& reader, std::int64_t from_tick, std::size_t enough_bytes = 2'000'000);

/// Writes one row for each sample of a signal, in pieces. Throws std::invalid_argument if the sortie lacks the signal.
void write_signal_csv(const Reader& reader, const std::string& name,
                      const std::function<void(std::string_view)>& write);

/// Quotes text as a cell that has no line breaks, and that no spreadsheet will read as a formula.
std::string csv_cell(std::string_view text);

}  // namespace bioconaid::sortie
