#include "emg/sources/text_sources.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <condition_variable>
#include <stdexcept>
#include <thread>

#include "emg/sources/line_parser.hpp"
#include "lib/system/ports.hpp"

namespace bioconaid::emg {
namespace {

constexpr std::chrono::hours read_timeout{1};  // Any length will do, since a stop ends the wait.

[[noreturn]] void refuse_source(const std::string& name, const std::string& cause) {
  throw std::invalid_argument(fmt::format("EMG source {}: {}", name, cause));
}

/// Parses lines of text into a feed, and keeps the status.
class LineSource : public Source {
 public:
  [[nodiscard]] SourceStatus status() const override {
    const std::lock_guard lock(mutex_);
    return status_;
  }

 protected:
  LineSource(std::string name, std::shared_ptr<Feed> feed)
      : status_{.name = std::move(name), .connected = true}, parser_(feed->format().channels), feed_(std::move(feed)) {}

  void push(std::string_view bytes, bool ends_line) {
    const std::uint64_t bad_before = parser_.bad_lines();
    values_.clear();
    parser_.parse(bytes, values_);
    if (ends_line) parser_.parse("\n", values_);
    if (parser_.bad_lines() != bad_before) {
      report(true, fmt::format("the line \"{}\" is not {} number(s), one for each channel", parser_.last_bad_line(),
                               feed_->format().channels));
    }
    feed_->push(values_);
  }

  void report(bool connected, const std::string& problem) {
    const std::lock_guard lock(mutex_);
    status_.connected = connected;
    status_.bad_lines = parser_.bad_lines();
    status_.last_problem = problem;
  }

  mutable std::mutex mutex_;
  SourceStatus status_;
  LineParser parser_;

 private:
  std::shared_ptr<Feed> feed_;
  std::vector<double> values_;
};

class SerialSource final : public LineSource {
 public:
  SerialSource(const std::string& device, unsigned baud, std::shared_ptr<Feed> feed, IfAbsent if_absent)
      : LineSource(fmt::format("serial:{}@{}", device, baud), std::move(feed)), device_(device), baud_(baud) {
    constexpr std::array rates{9600U,   19200U,  38400U,  57600U,   115200U, 230400U,
                               460800U, 500000U, 921600U, 1000000U, 2000000U};
    if (std::ranges::count(rates, baud) == 0) {
      refuse_source(status_.name, fmt::format("the baud rate must be one of {}", fmt::join(rates, ", ")));
    }
    try {
      open();
    } catch (const system::DeviceAbsent& error) {
      if (if_absent == IfAbsent::refuse) refuse_source(status_.name, error.what());
      report(false, error.what());
    } catch (const std::exception& error) {
      refuse_source(status_.name, error.what());
    }
    thread_ = std::jthread([this](const std::stop_token& stop) {
      while (!stop.stop_requested()) port_ ? read(stop) : reconnect(stop);
    });
  }

 private:
  void open() {
    port_.emplace(device_, baud_);
    parser_.skip_partial_line();
  }

  void read(const std::stop_token& stop) {
    if (const auto bytes = port_->read(read_timeout, stop)) return push(*bytes, /*ends_line=*/false);
    port_.reset();  // While the port stays open, the device would come back under another name.
    report(false, "the device was unplugged; waiting for it");
  }

  void reconnect(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    std::condition_variable_any().wait_for(lock, stop, std::chrono::milliseconds(200), [] { return false; });
    lock.unlock();
    if (stop.stop_requested()) return;
    try {
      open();
      report(true, "the device was unplugged, and is connected now");
    } catch (const std::exception& error) {
      report(false, error.what());
    }
  }

  std::string device_;
  unsigned baud_;
  std::optional<system::SerialPort> port_;
  std::jthread thread_;
};

class UdpSource final : public LineSource {
 public:
  UdpSource(system::Address address, std::shared_ptr<Feed> feed)
      : LineSource("", std::move(feed)),
        socket_({address.host == "localhost" ? "127.0.0.1" : address.host, address.port}) {
    address.port = socket_.local().port;
    status_.name = "udp:" + address.text();
    thread_ = std::jthread([this](const std::stop_token& stop) {
      while (!stop.stop_requested()) {
        if (const auto datagram = socket_.receive(read_timeout, stop)) push(datagram->bytes, /*ends_line=*/true);
      }
    });
  }

 private:
  system::UdpSocket socket_;
  std::jthread thread_;
};

}  // namespace

std::unique_ptr<Source> open_serial(const std::string& device, unsigned baud, std::shared_ptr<Feed> feed,
                                    IfAbsent if_absent) {
  return std::make_unique<SerialSource>(device, baud, std::move(feed), if_absent);
}

std::unique_ptr<Source> open_udp(const system::Address& address, std::shared_ptr<Feed> feed) {
  try {
    return std::make_unique<UdpSource>(address, std::move(feed));
  } catch (const std::invalid_argument& error) {
    refuse_source("udp:" + address.text(), error.what());
  } catch (const std::system_error& error) {
    refuse_source("udp:" + address.text(), error.code().message() + "; choose another address or port");
  }
}

}  // namespace bioconaid::emg
