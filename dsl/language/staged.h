#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "dsl/network/model.h"
#include "dsl/network/query.h"

// The ordinary values that the DSL's templates turn into. Nothing past this header is a template.
namespace problp::dsl::detail {

// An array that may be empty. Each size of a std::array that becomes a span costs the compiler more
// than a small model does.
template <typename T, std::size_t kSize>
struct Array {
  [[nodiscard]] constexpr std::span<const T> view() const { return {items, kSize}; }

  T items[kSize + 1] = {};
};

struct StagedVariable {
  std::string_view name;
  std::span<const std::string_view> states;
};

enum class Connective : std::uint8_t { always, is, negation, both, either };

// A condition is its terms in prefix order. Conditions lie end to end.
struct Term {
  Connective connective = Connective::always;
  std::size_t length = 1;  // with the terms of its operands
  std::size_t parent = 0;  // for `is`: a position among the family's parents
  std::size_t state = 0;
};

enum class FamilyForm : std::uint8_t {
  table,  // a row for each choice of the parents' states
  cases,  // a row for each condition; the first that holds decides
  gate,   // a row for each condition; each that holds draws a state, and the strongest wins
};

struct StagedFamily {
  FamilyForm form = FamilyForm::table;
  StagedVariable child;
  std::span<const StagedVariable> parents;
  std::span<const double> rows;
  std::span<const Term> conditions;
  std::span<const std::size_t> weakest_first;
};

struct StagedInput {
  std::string_view name;
  bool optional = false;
  bool is_raw = false;
  int bits = 0;
  double scale = 1;
  double offset = 0;
};

struct StagedOptions {
  bool has_threshold = false;
  double threshold = 0;
  bool explain = false;
};

struct StagedObservation {
  std::string_view variable;
  std::string_view state;
};

// The variables take the order of their families.
Network stage_network(std::span<const StagedFamily> families);
Model stage_model(std::span<const StagedFamily> families);
Query stage_query(QueryKind kind, std::span<const std::string_view> targets,
                  std::span<const StagedInput> inputs, StagedOptions options);
NamedEvidence stage_evidence(std::span<const StagedObservation> observations);

}  // namespace problp::dsl::detail
