#pragma once

#include <optional>
#include <string_view>

namespace bioconaid::formats {

struct ClockTime {
  enum class Form {
    two_fields,   ///< "2:30", taken as minutes and seconds.
    time_of_day,  ///< Restarts at midnight. Also used after an ambiguous date such as 01/02/2024.
    dated,        ///< With an ISO date, or IRIG's day of the year.
  };
  double whole_s = 0;
  double fraction_s = 0;  ///< Kept apart, since the sum would lose digits.
  Form form = Form::time_of_day;
  std::size_t date_hash = 0;  ///< The hash of a date that was not understood. It changes at midnight.
};

/// Reads "2:30.5", "14:05:09,25", "2:05:09 PM", "234:15:35:50.7" or "2024-08-21T15:35:50.7+02:00".
std::optional<ClockTime> parse_clock(std::string_view text);

}  // namespace bioconaid::formats
