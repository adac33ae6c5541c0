#include "sortie/report/html.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/plot/figure.hpp"

namespace bioconaid::sortie {

Html::Html(const std::string& text) : markup_(plot::escape_markup(text)) {}

Html Html::trusted(std::string markup) {
  Html html;
  html.markup_ = std::move(markup);
  return html;
}

Html& Html::operator+=(const Html& more) {
  markup_ += more.markup_;
  return *this;
}

Html element(const char* tag, const Html& content) {
  const std::string_view opening = tag;
  return Html::trusted(fmt::format("<{}>{}</{}>", opening, content.markup(), opening.substr(0, opening.find(' '))));
}

Html table(const Cells& headings, const std::vector<Cells>& rows, std::size_t text_columns) {
  constexpr std::size_t most_rows = 300;
  constexpr std::size_t most_bytes = 150'000;
  const auto row_of = [&](const Cells& cells, const char* text_tag, const char* number_tag) {
    Html row;
    for (std::size_t i = 0; i < cells.size(); ++i) row += element(i < text_columns ? text_tag : number_tag, cells[i]);
    return element("tr", row) + "\n";
  };
  Html body;
  std::size_t shown = 0;
  while (shown < std::min(rows.size(), most_rows) && body.markup().size() < most_bytes) {
    body += row_of(rows[shown++], "td", "td class='n'");
  }
  Html result =
      element("div class='scroll'",
              element("table", element("thead", row_of(headings, "th", "th class='n'")) + element("tbody", body)));
  if (shown < rows.size()) result += element("p class='aside'", fmt::format("And {} more.", rows.size() - shown));
  return result;
}

}  // namespace bioconaid::sortie
