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

enum class QueryKind : std::uint8_t { marginal, conditional, mpe, classify };
std::string_view name_of(QueryKind kind);

enum class InputId : std::uint32_t {};

// A state's index; for an optional input, the number of states means missing.
using InputCode = std::uint32_t;

// How a sensor's signed integer n, for the reading n * scale + offset, becomes an input's code.
struct Binning {
  struct Run {
    std::int64_t first = 0;  // it lasts until the next run's
    InputCode code = 0;      // out of range where no state holds the reading

    bool operator==(const Run&) const = default;
  };

  int bits = 0;
  double scale = 1;
  double offset = 0;
  std::vector<Run> runs;  // ascending, from least()

  [[nodiscard]] std::int64_t least() const { return -(std::int64_t{1} << (bits - 1)); }
  [[nodiscard]] std::int64_t most() const { return -least() - 1; }
  [[nodiscard]] std::int64_t last(std::size_t run) const {
    return run + 1 < runs.size() ? runs[run + 1].first - 1 : most();
  }

  bool operator==(const Binning&) const = default;
};

struct Input {
  InputId id{};
  VariableId variable{};
  std::string name;
  std::vector<std::string> states;
  bool optional = false;
  std::optional<Binning> raw = std::nullopt;

  [[nodiscard]] InputCode missing_code() const { return static_cast<InputCode>(states.size()); }
  // The valid codes are 0 to code_count() - 1.
  [[nodiscard]] InputCode code_count() const { return missing_code() + (optional ? 1 : 0); }
  // The bits that hold every valid code; at least 1.
  [[nodiscard]] int bits() const;
  [[nodiscard]] int port_bits() const { return raw ? raw->bits : bits(); }
  // Whether the evidence `code` leaves `state` possible: the value of that state's indicator.
  [[nodiscard]] bool allows(InputCode code, State state) const {
    return code == index(state) || code == missing_code();
  }

  bool operator==(const Input&) const = default;
};

// One code for each input.
using Evidence = IdVector<InputId, InputCode>;

// What the ports carry: each input's code, or a raw input's integer in 32-bit two's complement.
using Readings = Evidence;

// Evidence by name: pairs of a variable and its state.
using NamedEvidence = std::vector<std::pair<std::string, std::string>>;

// A variable that is asked about, or an output whose value is the index of one of these states.
struct Subject {
  std::string name;
  std::vector<std::string> states;

  bool operator==(const Subject&) const = default;
};

struct Signature {
  QueryKind kind = QueryKind::marginal;
  std::vector<Subject> targets;
  IdVector<InputId, Input> inputs;  // in the model's order
  std::vector<std::string> labels;  // one for each output: "probability", "Rain=yes" or "Rain"
  std::vector<Subject> decisions;   // the last outputs, which are states; the rest, probabilities
  std::optional<double> threshold;  // of a classifier, each of whose states `confident` follows
  // An MPE on a circuit that is not known to be deterministic is only a max-product value.
  bool max_product_only = false;

  [[nodiscard]] std::size_t probability_count() const { return labels.size() - decisions.size(); }
  // Null for a probability.
  [[nodiscard]] const Subject* decision(std::size_t output) const {
    return output < probability_count() ? nullptr : &decisions[output - probability_count()];
  }
  // Whether only the ratios between a target's scores matter.
  [[nodiscard]] bool compares_states() const {
    return kind == QueryKind::conditional || kind == QueryKind::classify;
  }
  [[nodiscard]] bool explains() const { return kind == QueryKind::mpe && !decisions.empty(); }
  [[nodiscard]] bool has_raw_input() const;

  // A reading that no state holds gives a code out of range.
  [[nodiscard]] Evidence bin(const Readings& readings) const;
  // Readings that bin to the evidence, as far as any do. Different variations take the first
  // integer of a bin, its last, or one between.
  [[nodiscard]] Readings readings_for(const Evidence& evidence, std::uint64_t variation) const;

  [[nodiscard]] bool is_valid(const Evidence& evidence) const;
  // Inputs that are not named are missing; throws Error if one may not be, or a name is unknown.
  [[nodiscard]] Evidence encode(const NamedEvidence& named) const;
  // Leaves out the missing inputs.
  [[nodiscard]] NamedEvidence describe(const Evidence& evidence) const;

  bool operator==(const Signature&) const = default;
};

// In words, such as "Pr(Rain | evidence)". The names in it are as the user gave them.
std::string question_of(const Signature& signature);

enum class Status : std::uint8_t { ok = 0, impossible = 1, bad_input = 2 };
std::string_view name_of(Status status);

// Unless the status is ok, every value is 0. A decision's value is the index of its state.
struct Answer {
  Status status = Status::ok;
  std::vector<Probability> values;
};

}  // namespace problp
