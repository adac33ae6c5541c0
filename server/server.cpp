#include "server/server.hpp"

#include <spdlog/async.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include <condition_variable>
#include <thread>

#include "lib/formats/text.hpp"
#include "lib/system/files.hpp"
#include "lib/system/threads.hpp"
#include "server/api/rpcs.hpp"
#include "server/cockpits/ticker.hpp"
#include "server/console/console.hpp"
#include "server/descriptor_budget.hpp"
#include "server/grpc/grpc_server.hpp"
#include "server/grpc/listener.hpp"
#include "server/memory_file.hpp"
#include "server/metrics.hpp"
#include "server/sensors.hpp"
#include "sortie/store/archive.hpp"

namespace bioconaid::server {
namespace {

void check_exposure(const ServerSettings& settings) {
  if (settings.tls_certificate.empty() != settings.tls_key.empty()) {
    throw std::invalid_argument("server.tls_certificate and server.tls_key go together");
  }
  for (const std::string& address : {settings.listen, settings.http}) {
    if (address.empty() || address == "off" || is_local(address)) continue;
    if (!settings.tls_certificate.empty() && !settings.tokens.empty()) continue;
    if (!settings.allow_insecure) {
      throw std::invalid_argument(address +
                                  " can be reached from other machines, which takes TLS and tokens in the settings "
                                  "file; on a network that you trust, --allow-insecure does without");
    }
    spdlog::warn("{} can be reached from other machines without both TLS and tokens", address);
  }
}

Catalogue catalogue_of(const ServerSettings& settings) {
  Catalogue catalogue{.defaults = settings.cockpit};
  for (const std::string& name : config::built_in_pilots()) catalogue.pilots[name] = config::read_pilot(name);
  if (settings.pilots.empty()) return catalogue;
  std::error_code error;
  for (const auto& file : std::filesystem::directory_iterator(settings.pilots, error)) {
    if (file.path().extension() == ".toml") catalogue.pilots[file.path().stem()] = config::read_pilot(file.path());
  }
  if (error) throw std::invalid_argument(settings.pilots.string() + ": cannot read the pilots: " + error.message());
  return catalogue;
}

std::unique_ptr<sortie::Archive> archive_in(const std::filesystem::path& folder) {
  std::unique_ptr<sortie::Archive> archive;
  if (!folder.empty()) system::start_in_background([&] { archive = std::make_unique<sortie::Archive>(folder); });
  return archive;
}

std::string pem_of(const std::filesystem::path& path) { return path.empty() ? "" : formats::read_text(path); }

}  // namespace

/// In the order of starting, and so the reverse of stopping.
struct Server::Parts {
  Parts(const ServerSettings& settings, const DescriptorBudget& budget, const CockpitRegistry::Now& test_clock)
      : catalogue(catalogue_of(settings)),
        access(settings.tokens),
        archive(archive_in(settings.data)),
        registry(settings.rules, recording_to(archive.get()), test_clock ? test_clock : std::chrono::steady_clock::now),
        sensors(settings.sensors, registry) {
    if (archive) system::start_in_background([&] { memory_file.emplace(registry.memory(), settings.data); });
    add_cockpit_rpcs(rpcs, registry, catalogue);
    add_debrief_rpcs(rpcs, archive.get());

    const int priority = settings.realtime_priority;
    const GrpcOptions options{settings.listen, pem_of(settings.tls_certificate), pem_of(settings.tls_key),
                              [priority, cpu = settings.frame_cpu] { system::prepare_thread("frames", priority, cpu); },
                              budget.grpc_connections};
    grpc.emplace(options, registry, rpcs, access);
    system::start_in_background([&] { start_console(settings, options, budget); }, system::Background::prompt);
    if (test_clock) return;
    ticker.emplace(registry, [priority, cpu = settings.tick_cpu] { system::prepare_thread("tick", priority, cpu); });
    maintenance_thread = std::jthread([this](const std::stop_token& stop) { run_maintenance(stop); });
  }

  void start_console(const ServerSettings& settings, const GrpcOptions& tls, const DescriptorBudget& budget) {
    if (settings.http == "off") return;
    ConsoleOptions options{settings.http.empty() ? "127.0.0.1:19811" : settings.http, settings.console_hosts,
                           tls.tls_certificate_pem, tls.tls_key_pem, [this] { return metrics_text(registry); }};
    options.most_sockets = static_cast<long>(budget.console_sockets);
    try {
      console.emplace(options, registry, rpcs, access);
    } catch (const std::system_error& error) {
      if (!settings.http.empty() || error.code() != std::errc::address_in_use) throw;
      options.listen = "127.0.0.1:0";
      console.emplace(options, registry, rpcs, access);
    }
  }

  void stop_serving() {
    maintenance_thread = {};
    console.reset();
    grpc.reset();
    ticker.reset();
  }

  void run_maintenance(const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any stopped;
    while (!stopped.wait_for(lock, stop, std::chrono::milliseconds(250), [&] { return stop.stop_requested(); })) {
      for (const auto& cockpit : registry.run_maintenance())
        spdlog::info("cockpit {} was abandoned, and is closed", cockpit->id);
      sensors.report_changes();
      report_recording();
    }
  }

  void report_recording() {
    std::string_view failure;
    for (const auto& cockpit : registry.all()) {
      if (failure.empty()) failure = cockpit->flight.state(registry.now()).recording_failure;
    }
    if (!failure.empty() && failure != reported_failure) spdlog::error("not recording: {}; flying goes on", failure);
    reported_failure = failure;
  }

  Catalogue catalogue;
  Access access;
  std::unique_ptr<sortie::Archive> archive;
  CockpitRegistry registry;
  std::optional<MemoryFile> memory_file;
  Sensors sensors;
  RpcTable rpcs;
  std::optional<Ticker> ticker;
  std::optional<GrpcServer> grpc;
  std::optional<Console> console;
  std::string_view reported_failure;
  std::jthread maintenance_thread;
};

Server::Server(const ServerSettings& settings, const CockpitRegistry::Now& test_clock) {
  check_exposure(settings);
  const std::size_t descriptors = system::allow_many_open_files();
  const DescriptorBudget budget = share_descriptors(descriptors, settings);
  if (budget.cockpits < settings.rules.max_cockpits) {
    spdlog::warn("the limit of {} open files allows only {} cockpits; raise it with ulimit -n or LimitNOFILE",
                 descriptors, budget.cockpits);
  }
  ServerSettings within_budget = settings;
  within_budget.rules.max_cockpits = budget.cockpits;
  parts_ = std::make_unique<Parts>(within_budget, budget, test_clock);
  spdlog::info(settings.data.empty() ? "not recording; --data DIR turns it on"
                                     : "recording to " + settings.data.string());
  if (parts_->console) spdlog::info("console at {}", console_url());
  spdlog::info("listening on {}", address());
}

Server::~Server() = default;

void Server::stop() {
  parts_->stop_serving();
  const auto memory_failure = parts_->memory_file ? parts_->memory_file->finish() : std::nullopt;
  const std::unique_ptr<sortie::Archive> archive = std::move(parts_->archive);
  parts_.reset();  // This closes the cockpits, which hand the last of their samples to the archive.

  std::string lost;
  if (archive) {
    for (const std::string& sentence : archive->finish()) lost += "\n  " + sentence;
  }
  if (memory_failure)
    lost += "\n  " + *memory_failure + "; check each cockpit's switch, subject and pilot after a restart";
  if (!lost.empty()) throw std::runtime_error("the server has stopped, but not everything was saved:" + lost);
}

const std::string& Server::address() const { return parts_->grpc->address(); }

std::string Server::console_url() const { return parts_->console ? parts_->console->url() : ""; }

CockpitRegistry& Server::registry() { return parts_->registry; }

void start_logging(const std::string& level) {
  constexpr std::size_t queued_lines = 512;
  spdlog::init_thread_pool(queued_lines, 1);
  spdlog::set_default_logger(spdlog::create_async_nb<spdlog::sinks::stderr_color_sink_mt>("bioconaid"));
  spdlog::set_pattern("%Y-%m-%d %H:%M:%S.%e %^%l%$: %v");
  spdlog::set_level(spdlog::level::from_str(level));
}

}  // namespace bioconaid::server
