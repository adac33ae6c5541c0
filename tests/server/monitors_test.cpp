#include "models/engine.hpp"
#include "sortie/store/reader.hpp"
#include "tests/server/test_server.hpp"
#include "tests/support/eventually.hpp"
#include "tests/support/files.hpp"
#include "tests/support/monitor_signals.hpp"

namespace bioconaid::server {
namespace {

TEST(LiveMonitors, ShowPanelsWhileConnectedAreRecordedAndLeaveTheDimmingAlone) {
  const testing::ScratchFolder folder;
  std::filesystem::path file;
  {
    TestServer test({.data = folder.path()});
    client::Link host({test.server.address()});
    host.connect({.name = "left"});
    const std::string id = "cockpit_id: '" + host.cockpit_id() + "' ";
    const auto panels = [&] {
      test.server.registry().monitor_worker().drain();
      return test.call(&Stub::GetMonitors, id).panels();
    };
    EXPECT_TRUE(panels().empty());

    client::Link laboratory({test.server.address()});
    laboratory.join("left");
    laboratory.set_run_sheet({{"run_id", "LZ12"}});
    EXPECT_THROW(laboratory.set_run_sheet({{"run_level_g", "high"}}), std::invalid_argument);

    testing::MonitorSignals signals;
    models::Engine alone({});
    host.send({0});
    alone.advance({0});
    host.receive();
    for (int second = 1; second <= 20; ++second) {
      const models::Frame frame{static_cast<double>(second), {.gz = second < 12 ? 1.0 : 5.0}};
      host.send(frame);
      EXPECT_EQ(host.receive().reply.command, alone.advance(frame));
      signals.send_until(second, laboratory);
      ASSERT_TRUE(testing::eventually([&] {
        std::vector<std::uint64_t> per_second;
        for (const auto& panel : panels()) per_second.push_back(panel.samples_processed() / second);
        return per_second == std::vector<std::uint64_t>{250, 5000, 500, 500};
      })) << test.call(&Stub::GetMonitors, id).DebugString();
    }

    EXPECT_THAT(test.call(&Stub::GetCockpit, id).cockpit().monitors(),
                ::testing::ElementsAre("eeg", "evoked", "heart", "reg"));
    const auto shown = panels();
    EXPECT_NEAR(shown[2].readings(0).value(), 75, 0.5) << shown[2].readings(0).label();
    for (const auto& panel : shown) EXPECT_GT(panel.traces_size(), 0) << panel.kind();
    file = folder.path() / (test.call(&Stub::GetCockpit, id).cockpit().sortie_id() + ".sortie");

    laboratory.end_signals();
    EXPECT_TRUE(panels().empty());
  }

  const sortie::Reader reader(file);
  EXPECT_EQ(reader.header().about("run_id"), "LZ12");
  const auto formats = reader.signals();
  ASSERT_EQ(formats.size(), 14);
  std::size_t samples = 0;
  reader.read_samples(std::ranges::find(formats, "heart/ECG", &sortie::SignalFormat::name) - formats.begin(),
                      [&](double time_s, double, std::span<const float> values) {
                        EXPECT_NEAR(time_s, static_cast<double>(samples) / 500, 0.02);
                        samples += values.size();
                      });
  EXPECT_EQ(samples, 20 * 500);
}

TEST(LiveMonitors, ABadSetupOrASecondOfOneKindIsRefused) {
  TestServer test;
  client::Link link({test.server.address()});
  link.connect({});
  const auto try_out = [&](const client::MonitorFormat& format, std::size_t values) {
    client::Link other({test.server.address()});
    other.join("");
    other.send_signal(format, std::vector<double>(values));
    other.end_signals();
  };
  const auto invalid = [](const char* text) {
    return ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr(text));
  };
  EXPECT_THAT([&] { try_out({"liver", 500, {{"a", ""}}}, 1); }, invalid("heart, reg, eeg, evoked"));
  EXPECT_THAT([&] { try_out({"eeg", 250, {{"O1", "uV"}, {"O1", "uV"}}}, 2); }, invalid("a name of its own"));
  EXPECT_THAT([&] { try_out({"eeg", 250, {{"O1", "uV"}, {"O2", "uV"}}}, 3); }, invalid("multiple of 2"));

  const auto port = test.server.registry().monitor_worker().connect(test.server.registry().all().front(),
                                                                    {"heart", 500, {{"ECG", "mV"}}}, test.now);
  EXPECT_THROW(try_out({"heart", 500, {{"ECG", "mV"}}}, 1), client::LinkError);
  EXPECT_EQ(port->push(std::vector<float>(2500), test.now), 500) << "the queue holds four seconds";
}

}  // namespace
}  // namespace bioconaid::server
