#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::plot {

struct Point {
  double x;
  double y;  ///< NaN breaks a line.
};

struct Series {
  enum class Style { solid, dashed, dotted, markers };

  std::string label;  ///< A series without a label is left out of the legend.
  std::vector<Point> points;
  Style style = Style::solid;
  int colour = -1;  ///< An index into the palette. By default, the series' place in its panel.
};

/// A labelled stretch of the x axis, shaded behind every panel. One of no length is drawn as a line.
struct Span {
  double from;
  double to;
  std::string label;
  std::string colour = "#888888";
};

struct Range {
  double low;
  double high;
};

struct Panel {
  std::string label;  ///< Quantity and unit.
  std::vector<Series> series;
  std::optional<Range> y_range;  ///< By default, the range of the data.
  double height_px = 130.0;
};

/// Panels stacked over one x axis.
struct Figure {
  std::string title;
  std::string subtitle;
  std::string x_label;
  std::vector<Panel> panels;
  std::vector<Span> spans;
  std::optional<Range> x_range;
};

/// A self-contained SVG. All text is escaped, and long series are thinned without losing their peaks.
std::string to_svg(const Figure& figure);

/// Throws std::system_error if the file cannot be written.
void write_svg(const Figure& figure, const std::filesystem::path& path);

/// Text made safe to stand in XML or HTML, also inside a quoted attribute.
std::string escape_markup(std::string_view text);

}  // namespace bioconaid::plot
