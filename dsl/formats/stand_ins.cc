#include "dsl/formats/stand_ins.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>
#include <unordered_map>

#include "dsl/formats/text.h"
#include "dsl/network/builder.h"

namespace problp {
namespace {

constexpr char kSeparator = '|';

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_word_letter(char c) { return is_letter(c) || c == '_' || (c >= '0' && c <= '9'); }

// Each stand-in for a name starts with this.
std::string stem_of(std::string name) {
  std::ranges::replace_if(name, std::not_fn(is_word_letter), '_');
  return is_plain_name(name) ? name : "n" + name;
}

void replace_unsuited(const std::vector<std::string*>& names, NameRule suits) {
  std::unordered_map<std::string, int> uses;
  for (const std::string* name : names) {
    if (suits(*name)) uses[*name] = 1;
  }
  for (std::string* name : names) {
    if (suits(*name)) continue;
    const std::string stem = stem_of(*name);
    for (*name = stem; uses[*name]++ > 0;) *name = fmt::format("{}_{}", stem, uses[stem]++);
  }
}

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char c : text) {
    const bool is_safe =
        c >= ' ' && c <= '~' && std::string_view(R"("\%|;{}=/)").find(c) == std::string_view::npos;
    encoded += is_safe ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return encoded;
}

std::string percent_decoded(std::string_view encoded) {
  std::string text;
  for (std::size_t i = 0; i < encoded.size(); ++i) {
    unsigned char byte = 0;
    if (encoded[i] == '%' && i + 2 < encoded.size())
      std::from_chars(&encoded[i + 1], &encoded[i + 2] + 1, byte, 16);
    text += byte == 0 ? encoded[i] : static_cast<char>(byte);
    if (byte != 0) i += 2;
  }
  return text;
}

bool stands_for(const std::string& written, const std::string& real) {
  return written == real || written.starts_with(stem_of(real));
}

Variable restored(const Variable& written, std::string_view note) {
  Variable real;
  for (const std::string_view part : split(note, kSeparator))
    real.states.push_back(percent_decoded(part));
  real.name = real.states.front();
  real.states.erase(real.states.begin());
  const bool fits = stands_for(written.name, real.name) &&
                    std::ranges::equal(written.states, real.states, stands_for);
  return fits ? real : written;
}

}  // namespace

bool is_plain_name(std::string_view name) {
  constexpr std::array kKeywords = {
      "class",    "continuous", "data",  "decision", "default", "discrete",  "experience",
      "function", "instance",   "net",   "network",  "node",    "potential", "probability",
      "property", "states",     "table", "temporal", "type",    "utility",   "variable"};
  return !name.empty() && is_letter(name.front()) && std::ranges::all_of(name, is_word_letter) &&
         std::ranges::find(kKeywords, name) == kKeywords.end();
}

Variables with_stand_ins(Variables variables, NameRule suits_variable, NameRule suits_state) {
  std::vector<std::string*> names;
  for (Variable& variable : variables) {
    names.push_back(&variable.name);
    std::vector<std::string*> states;
    states.reserve(variable.states.size());
    for (std::string& state : variable.states) states.push_back(&state);
    replace_unsuited(states, suits_state);
  }
  replace_unsuited(names, suits_variable);
  return variables;
}

std::string names_note(const Variable& variable) {
  std::string note = percent_encoded(variable.name);
  for (const std::string& state : variable.states)
    note.append(1, kSeparator).append(percent_encoded(state));
  return note;
}

Network restore_names(Network network, const std::map<VariableId, std::string>& notes,
                      const Source& source) {
  if (notes.empty()) return network;
  for (const auto& [id, note] : notes)
    network.variables[id] = restored(network.variables[id], note);
  NetworkBuilder validator(RowPolicy::strict, ignore_warning, source.name());
  for (const Variable& variable : network.variables)
    validator.variable(variable.name, variable.states);
  return network;
}

}  // namespace problp
