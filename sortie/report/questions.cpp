#include "sortie/report/questions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sortie/store/open.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {
namespace {

void check_answer(const std::string& id, const std::string& answer) {
  constexpr std::size_t longest_answer_bytes = 10'000;
  std::vector<std::string_view> ids;
  for (const Question& question : questions()) ids.emplace_back(question.id);
  if (std::ranges::find(ids, id) == ids.end()) {
    throw std::invalid_argument(
        fmt::format("answers: unknown question \"{}\"; expected one of {}", clipped(id, 80), fmt::join(ids, ", ")));
  }
  if (answer.size() > longest_answer_bytes) {
    throw std::invalid_argument(fmt::format("answers: the answer to \"{}\" has {} bytes; expected at most {}", id,
                                            answer.size(), longest_answer_bytes));
  }
}

}  // namespace

std::span<const Question> questions() {
  static constexpr Question all[] = {
      {"electrodes", "How well did you put up with the electrodes?"},
      {"effort", "Did holding off blackout take as much effort as it does in the aircraft?"},
      {"emg_feedback", "Which felt more like real flight, with EMG feedback or without, and why?"},
      {"onset", "Did vision go, and come back as you strained, the way it does in flight?"},
      {"suit", "Did the G-suit help as a real one does?"},
      {"twisting", "Did twisting your body or looking over your shoulder upset the system?"},
      {"comments", "What else did you notice, and what would you change?"},
  };
  return all;
}

void save_answers(const std::filesystem::path& sortie, const std::map<std::string, std::string>& answers) {
  for (const auto& [id, answer] : answers) check_answer(id, answer);
  const std::unique_ptr<Database> database = open_sortie(sortie);
  database->execute("PRAGMA secure_delete = ON");  // A deleted answer must leave no trace in the file.
  Transaction transaction(*database);
  for (const auto& [id, answer] : answers) Statement(*database, "REPLACE INTO answers VALUES (?,?)").run(id, answer);
  database->execute("DELETE FROM answers WHERE answer = ''");
  transaction.commit();
}

}  // namespace bioconaid::sortie
