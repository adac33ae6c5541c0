#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>

namespace bioconaid::sortie {

struct Question {
  const char* id;  ///< Answers are stored under it, so it never changes.
  const char* text;
};

/// The seven topics on which the test plan of Rogers et al. 1981 (section A.3.2) debriefs the pilot.
std::span<const Question> questions();

/// Saves answers by question id, even while the sortie is being recorded. An empty answer deletes the earlier one.
/// Throws std::invalid_argument for an unknown id or an answer that is too long, and then saves nothing.
void save_answers(const std::filesystem::path& sortie, const std::map<std::string, std::string>& answers);

}  // namespace bioconaid::sortie
