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

/// A row a tick, until the page has `enough_bytes`. Each number reads back as the bits that were recorded.
CsvPage csv_page(const Reader& reader, std::int64_t from_tick, std::size_t enough_bytes = 2'000'000);

/// A row a sample of one signal, a piece at a time. Throws std::invalid_argument if the sortie has no such signal.
void write_signal_csv(const Reader& reader, const std::string& name,
                      const std::function<void(std::string_view)>& write);

/// Text as a cell that no spreadsheet will take for a formula, and that stays on its row.
std::string csv_cell(std::string_view text);

}  // namespace bioconaid::sortie
