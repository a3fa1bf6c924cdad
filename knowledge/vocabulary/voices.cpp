#include "knowledge/vocabulary/voices.hpp"

namespace tafel {

std::string StaffVoices::describe() const {
  const std::string count = voices.size() == 1 ? "one voice" : std::to_string(voices.size()) + " voices";
  const std::string where = count + " on staff " + std::to_string(staff + 1);
  if (rule == VoiceRule::kAsRead) return where;
  if (rule == VoiceRule::kByStems) return where + ", dealt by the stems";
  return where + ", in another order";
}

}  // namespace tafel
