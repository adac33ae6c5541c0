#pragma once

#include <functional>
#include <mutex>
#include <thread>

#include "emg/sources/descriptor.hpp"
#include "emg/sources/line_parser.hpp"
#include "emg/sources/source.hpp"

namespace bioconaid::emg {

/// Reads text lines from a non-blocking descriptor into a feed.
class LineSource final : public Source {
 public:
  /// Opens a stream again after it failed, or throws. Empty for a socket, whose datagrams each end a line.
  using Reopen = std::function<Descriptor()>;

  LineSource(std::string name, Descriptor input, Reopen reopen, std::shared_ptr<Feed> feed);
  ~LineSource() override;

  [[nodiscard]] SourceStatus status() const override;

 private:
  void run();
  void read_input(std::span<char> buffer);
  void reconnect();
  void report(bool connected, const std::string& problem);

  Descriptor input_;
  Descriptor stop_;
  Reopen reopen_;
  std::shared_ptr<Feed> feed_;
  LineParser parser_;
  std::vector<double> values_;

  mutable std::mutex status_mutex_;
  SourceStatus status_;
  std::thread thread_;
};

}  // namespace bioconaid::emg
