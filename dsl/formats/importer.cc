#include "dsl/formats/importer.h"

#include <fmt/core.h>
#include <mpfr.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "dsl/formats/text.h"

namespace problp {
namespace {

// Far more than a double's 53, so that only the last rounding of a weight counts: it and the
// earlier ones together are below two.
constexpr mpfr_prec_t kWorkingBits = 128;
constexpr double kRoundingsPerLeaf = 2;

// Together these keep every exponent in a circuit far inside a Real's range.
constexpr long kLargestWeightExponent = 1L << 20U;
constexpr std::size_t kLargestDegree = std::size_t{1} << 26U;

constexpr std::size_t kMostScopeEntries = std::size_t{1} << 27U;

Signature signature_of(const Variables& variables) {
  Signature signature;
  signature.labels = {"probability"};
  for (const VariableId id : ids(variables)) {
    signature.inputs.push_back({.id = id_at<InputId>(index(id)),
                                .variable = id,
                                .name = variables[id].name,
                                .states = variables[id].states,
                                .optional = true});
  }
  return signature;
}

}  // namespace

Probability read_weight(const Source& source, std::string_view word, WeightForm form) {
  MPFR_DECL_INIT(value, kWorkingBits);
  mpfr_clear_flags();
  const bool is_number = mpfr_set_str(value, std::string(word).c_str(), 10, MPFR_RNDN) == 0;
  if (form == WeightForm::logarithm) mpfr_exp(value, value, MPFR_RNDN);
  if (form == WeightForm::logarithm_of_complement) {
    mpfr_expm1(value, value, MPFR_RNDN);
    mpfr_neg(value, value, MPFR_RNDN);
  }
  if (!is_number || mpfr_number_p(value) == 0) {
    source.fail(word, "the weight " + in_backticks(word) +
                          " is not a finite number; write a decimal with a point");
  }
  if (mpfr_sgn(value) < 0) {
    source.fail(word, in_backticks(word) + " gives a negative weight; weights must be 0 or more");
  }
  long exponent = 0;
  const double mantissa = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
  if (mpfr_underflow_p() != 0 || std::abs(exponent) > kLargestWeightExponent) {
    source.fail(word,
                fmt::format("the weight {0} is outside the limits 2^-{1} and 2^{1}; rescale it",
                            in_backticks(word), kLargestWeightExponent));
  }
  return Real(std::abs(mantissa)).times_power_of_two(exponent);
}

Variables boolean_variables(std::size_t count) {
  Variables variables;
  for (std::size_t i = 1; i <= count; ++i) variables.push_back({std::to_string(i), {"0", "1"}});
  return variables;
}

Importer::Importer(const Source& source, Variables variables)
    : source_(source),
      variables_(std::move(variables)),
      builder_(signature_of(variables_), CircuitBuilder::Mode::verbatim) {
  share({});
}

Importer::Term Importer::constant(Probability weight) { return {builder_.constant(weight)}; }

Importer::Term Importer::indicator(VariableId variable, State state, Probability weight) {
  const NodeId node = builder_.indicator(id_at<InputId>(index(variable)), state);
  if (weight == Probability(1)) return {node};
  return {builder_.multiply(node, builder_.constant(weight))};
}

Importer::Term Importer::about(Term term, std::size_t variable) {
  term.scope = share({static_cast<std::uint32_t>(variable)});
  return term;
}

Importer::Term Importer::product(std::span<const Term> factors) {
  Scope scope = joined_scopes(factors);
  if (const auto shared = std::ranges::adjacent_find(scope); shared != scope.end()) {
    source_.fail(line_, fmt::format("two factors of this node mention variable {}, so the circuit "
                                    "is not decomposable; compile it to d-DNNF",
                                    *shared));
  }
  std::vector<NodeId> nodes;
  std::size_t degree = 0;
  for (const Term& factor : factors) {
    nodes.push_back(factor.node);
    degree += factor.degree;
  }
  if (degree > kLargestDegree) {
    source_.fail(line_, fmt::format("this node passes the limit of {} leaves in one product",
                                    kLargestDegree));
  }
  // An empty product is a leaf too: 1 + 1, squared again and again, would pass any exponent.
  return {builder_.product(std::move(nodes)), std::max<std::size_t>(degree, 1),
          share(std::move(scope))};
}

Importer::Term Importer::sum(std::span<const Term> terms, const Filler& filler) {
  std::size_t scope = terms.empty() ? 0 : terms.front().scope;
  if (std::ranges::any_of(terms, [&](const Term& term) { return term.scope != scope; })) {
    Scope all = joined_scopes(terms);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    scope = share(std::move(all));
  }
  std::vector<NodeId> nodes;
  std::size_t degree = 0;
  for (const Term& term : terms) {
    const Term filled = fill(term, scope, filler);
    nodes.push_back(filled.node);
    degree = std::max(degree, filled.degree);
  }
  return {builder_.sum(std::move(nodes)), degree, scope};
}

Importer::Term Importer::complete(Term term, std::size_t count, const Filler& filler) {
  Scope all(count);
  std::iota(all.begin(), all.end(), 1);
  return fill(term, share(std::move(all)), filler);
}

ImportedCircuit Importer::finish(Term root) && {
  const double roundings = kRoundingsPerLeaf * static_cast<double>(root.degree);
  return {.variables = std::move(variables_),
          .circuit = std::move(builder_).finish({root.node}, {}, roundings),
          .leaves = std::nullopt};
}

std::size_t Importer::share(Scope scope) {
  const auto [entry, is_new] = scope_numbers_.emplace(std::move(scope), scopes_.size());
  if (is_new) {
    scopes_.push_back(&entry->first);
    scope_entries_ += entry->first.size();
  }
  if (scope_entries_ > kMostScopeEntries || builder_.size() > kMostImportedNodes) {
    source_.fail(line_, fmt::format("the circuit passes the limit of {} nodes, or of {} variables "
                                    "in its nodes' scopes",
                                    kMostImportedNodes, kMostScopeEntries));
  }
  return entry->second;
}

Importer::Scope Importer::joined_scopes(std::span<const Term> terms) const {
  Scope joined;
  for (const Term& term : terms) {
    joined.insert(joined.end(), scopes_[term.scope]->begin(), scopes_[term.scope]->end());
    if (joined.size() > kMostScopeEntries) {
      source_.fail(line_, fmt::format("this node's children pass the limit of {} variables",
                                      kMostScopeEntries));
    }
  }
  std::ranges::stable_sort(joined);  // merges, which suits sorted runs
  return joined;
}

Importer::Term Importer::fill(Term term, std::size_t scope, const Filler& filler) {
  if (term.scope == scope) return term;
  Scope gap;
  std::ranges::set_difference(*scopes_[scope], *scopes_[term.scope], std::back_inserter(gap));
  std::vector<Term> fillers;
  for (const std::uint32_t variable : gap) fillers.push_back(filler(variable));
  return product(std::array{term, product(fillers)});
}

}  // namespace problp
