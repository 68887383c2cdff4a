#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "dsl/circuit/builder.h"
#include "dsl/formats/source.h"
#include "dsl/network/model.h"

// What the readers of circuits share.
namespace problp {

inline constexpr std::size_t kMostImportedNodes = 50'000'000;
inline constexpr std::size_t kMostBooleanVariables = std::size_t{1} << 21U;

enum class WeightForm : std::uint8_t {
  plain,
  logarithm,                // the natural logarithm of the weight
  logarithm_of_complement,  // or of 1 minus the weight
};

// Rounded once, from the exact value of `word`, which is a part of the source's text.
Probability read_weight(const Source& source, std::string_view word, WeightForm form);

// Variables named from 1, with the states 0 and 1.
Variables boolean_variables(std::size_t count);

// Builds an imported circuit node for node, and accounts for the roundings in its weights.
class Importer {
 public:
  // A node, and what is known of the polynomial under it.
  struct Term {
    NodeId node{};
    std::size_t degree = 1;  // the most leaves in one monomial
    std::size_t scope = 0;   // which set of Boolean variables it mentions; 0 is the empty set
  };
  // The term for either value of a Boolean variable, which fills a gap in a scope.
  using Filler = std::function<Term(std::size_t variable)>;

  Importer(const Source& source, Variables variables);

  // The line that the next calls come from.
  void at(std::size_t line) { line_ = line; }

  Term constant(Probability weight);
  // A weight of 1 adds no node.
  Term indicator(VariableId variable, State state, Probability weight);
  // Records that a term is about one Boolean variable. Circuits that never call this are taken
  // as they are; in the others, products must be decomposable and sums are smoothed.
  Term about(Term term, std::size_t variable);

  Term product(std::span<const Term> factors);
  Term sum(std::span<const Term> terms, const Filler& filler);
  // Makes a term mention each of the Boolean variables 1 to `count`.
  Term complete(Term term, std::size_t count, const Filler& filler);

  ImportedCircuit finish(Term root) &&;

 private:
  using Scope = std::vector<std::uint32_t>;  // ascending

  std::size_t share(Scope scope);
  [[nodiscard]] Scope joined_scopes(std::span<const Term> terms) const;
  Term fill(Term term, std::size_t scope, const Filler& filler);

  const Source& source_;
  std::size_t line_ = 0;
  Variables variables_;
  CircuitBuilder builder_;
  std::map<Scope, std::size_t> scope_numbers_;
  std::vector<const Scope*> scopes_;
  std::size_t scope_entries_ = 0;
};

}  // namespace problp
