#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dsl/base/id.h"
#include "dsl/base/real.h"

// What a circuit looks like from outside: what goes in, and what comes out.
namespace problp {

enum class QueryKind : std::uint8_t { marginal, conditional, mpe };
std::string_view name_of(QueryKind kind);

enum class InputId : std::uint32_t {};

// A state's index; for an optional input, the number of states means missing.
using InputCode = std::uint32_t;

struct Input {
  InputId id{};
  VariableId variable{};
  std::string name;
  std::vector<std::string> states;
  bool optional = false;

  [[nodiscard]] InputCode missing_code() const { return static_cast<InputCode>(states.size()); }
  // The valid codes are 0 to code_count() - 1.
  [[nodiscard]] InputCode code_count() const { return missing_code() + (optional ? 1 : 0); }
  // The width of a port that holds every valid code; at least 1.
  [[nodiscard]] int bits() const;
  // Whether the evidence `code` leaves `state` possible: the value of that state's indicator.
  [[nodiscard]] bool allows(InputCode code, State state) const {
    return code == index(state) || code == missing_code();
  }

  bool operator==(const Input&) const = default;
};

// One code for each input.
using Evidence = IdVector<InputId, InputCode>;

// Evidence by name: pairs of a variable and its state.
using NamedEvidence = std::vector<std::pair<std::string, std::string>>;

struct Signature {
  QueryKind kind = QueryKind::marginal;
  std::optional<std::string> target;
  IdVector<InputId, Input> inputs;  // in the model's order
  std::vector<std::string> labels;  // one for each output: "probability", or "Rain=yes"
  // An MPE on a circuit that is not known to be deterministic is only a max-product value.
  bool max_product_only = false;

  [[nodiscard]] bool is_valid(const Evidence& evidence) const;
  // Inputs that are not named are missing; throws Error if one may not be, or a name is unknown.
  [[nodiscard]] Evidence encode(const NamedEvidence& named) const;
  // Leaves out the missing inputs.
  [[nodiscard]] NamedEvidence describe(const Evidence& evidence) const;

  bool operator==(const Signature&) const = default;
};

enum class Status : std::uint8_t { ok = 0, impossible = 1, bad_input = 2 };
std::string_view name_of(Status status);

// Unless the status is ok, every value is 0.
struct Answer {
  Status status = Status::ok;
  std::vector<Probability> values;
};

}  // namespace problp
