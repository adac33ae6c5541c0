#include "emg/sources/line_source.hpp"

#include <poll.h>
#include <sys/eventfd.h>

#include <cerrno>
#include <system_error>

#include "emg/message.hpp"

namespace bioconaid::emg {

LineSource::LineSource(std::string name, Descriptor input, Reopen reopen, std::shared_ptr<Feed> feed)
    : input_(std::move(input)),
      stop_(::eventfd(0, EFD_CLOEXEC)),
      reopen_(std::move(reopen)),
      feed_(std::move(feed)),
      parser_(feed_->format().channels),
      status_{.name = std::move(name), .connected = true} {
  if (!stop_) throw std::system_error(errno, std::generic_category(), "cannot start " + status_.name);
  if (reopen_) parser_.skip_partial_line();
  thread_ = std::thread([this] { run(); });
}

LineSource::~LineSource() {
  ::eventfd_write(stop_.get(), 1);
  thread_.join();
}

SourceStatus LineSource::status() const {
  const std::lock_guard lock(status_mutex_);
  return status_;
}

void LineSource::run() {
  constexpr int retry_ms = 200;
  constexpr std::size_t largest_datagram = 65536;
  std::vector<char> buffer(largest_datagram);
  for (;;) {
    std::array<pollfd, 2> watched{{{stop_.get(), POLLIN, 0}, {input_.get(), POLLIN, 0}}};
    if (::poll(watched.data(), watched.size(), input_ ? -1 : retry_ms) < 0) continue;
    if (watched[0].revents != 0) return;
    if (input_) {
      read_input(buffer);
    } else {
      reconnect();
    }
  }
}

void LineSource::read_input(std::span<char> buffer) {
  const ssize_t count = ::read(input_.get(), buffer.data(), buffer.size());
  if (count <= 0) {
    if (!reopen_ || (count < 0 && (errno == EAGAIN || errno == EINTR))) return;
    input_ = Descriptor();  // At once: while it is held, the device would come back under another name.
    report(false, "the device was unplugged; waiting for it");
    return;
  }
  const std::uint64_t bad_before = parser_.bad_lines();
  values_.clear();
  parser_.parse({buffer.data(), static_cast<std::size_t>(count)}, values_);
  if (!reopen_) parser_.parse("\n", values_);
  if (parser_.bad_lines() != bad_before) {
    report(true, message("the line \"", parser_.last_bad_line(), "\" is not ", feed_->format().channels,
                         " number(s), one for each channel"));
  }
  feed_->push(values_);
}

void LineSource::reconnect() {
  try {
    input_ = reopen_();
    parser_.skip_partial_line();
    report(true, "the device was unplugged, and is back");
  } catch (const std::exception& error) {
    report(false, error.what());
  }
}

void LineSource::report(bool connected, const std::string& problem) {
  const std::lock_guard lock(status_mutex_);
  status_.connected = connected;
  status_.bad_lines = parser_.bad_lines();
  status_.last_problem = problem;
}

}  // namespace bioconaid::emg
