#include "dsl/network/query.h"

#include <fmt/format.h>

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/transform.hpp>
#include <unordered_map>

#include "dsl/base/error.h"
#include "dsl/base/names.h"

namespace problp {
namespace {

enum class Role : std::uint8_t { hidden, observed, optional };

// Gives each variable its role. A name outranks "@leaves", which outranks "@all".
class Roles {
 public:
  Roles(const Model& model, const Query& query) : model_(model), claims_(model.variables().size()) {
    for (const VariableId id : ids(model.variables())) by_name_[model.variables()[id].name] = id;
    if (query.target) target_ = find(*query.target);
    for (const std::string& name : query.observe) claim(name, Role::observed);
    for (const std::string& name : query.optional) claim(name, Role::optional);
    if (query.observe.empty() && query.optional.empty()) claim_all(Role::optional);
  }

  [[nodiscard]] std::optional<VariableId> target() const { return target_; }
  [[nodiscard]] Role of(VariableId id) const { return claims_[id].role; }

 private:
  enum class Rank : std::uint8_t { none, all, leaves, name };
  struct Claim {
    Role role = Role::hidden;
    Rank rank = Rank::none;
  };

  [[nodiscard]] VariableId find(const std::string& name) const {
    if (const auto found = by_name_.find(name); found != by_name_.end()) return found->second;
    const auto names =
        model_.variables() | ranges::views::transform(&Variable::name) | ranges::to<std::vector>;
    throw Error(fmt::format("the model has no variable `{}`; {}", name, suggest_name(name, names)));
  }

  void claim(const std::string& name, Role role) {
    const bool is_variable = by_name_.contains(name);
    if (!is_variable && name == "@all") {
      claim_all(role);
    } else if (!is_variable && name == "@leaves") {
      claim_leaves(role);
    } else if (find(name) == target_) {
      throw Error(
          fmt::format("{} is the target, so it cannot be an input; take it off the list", name));
    } else {
      claim(find(name), {role, Rank::name});
    }
  }

  void claim_all(Role role) {
    for (const VariableId id : ids(claims_)) claim(id, {role, Rank::all});
  }

  void claim_leaves(Role role) {
    const auto leaves = model_.leaves();
    if (!leaves) {
      throw Error("@leaves needs a model with directed structure; name the variables, or use @all");
    }
    for (const VariableId id : *leaves) claim(id, {role, Rank::leaves});
  }

  void claim(VariableId id, Claim claim) {
    Claim& held = claims_[id];
    if (id == target_ || claim.rank < held.rank) return;
    if (claim.rank == held.rank && claim.role != held.role) {
      throw Error(fmt::format("{} is both observed and optional; keep it in one list",
                              model_.variables()[id].name));
    }
    held = claim;
  }

  const Model& model_;
  std::unordered_map<std::string, VariableId> by_name_;
  std::optional<VariableId> target_;
  IdVector<VariableId, Claim> claims_;
};

}  // namespace

ResolvedQuery resolve(const Model& model, const Query& query) {
  if (query.kind == QueryKind::conditional && !query.target) {
    throw UsageError("a conditional query needs a target; name one with --target");
  }
  if (query.kind == QueryKind::mpe && query.target) {
    throw UsageError("an mpe query has no target; drop --target, or ask for a conditional");
  }
  const Roles roles(model, query);
  ResolvedQuery resolved{.signature = {}, .target = roles.target()};
  Signature& signature = resolved.signature;
  signature.kind = query.kind;
  signature.target = query.target;
  signature.max_product_only = query.kind == QueryKind::mpe && model.imported() != nullptr &&
                               !model.imported()->deterministic;
  for (const VariableId id : ids(model.variables())) {
    if (roles.of(id) == Role::hidden) continue;
    const Variable& variable = model.variables()[id];
    signature.inputs.push_back({.id = id_at<InputId>(signature.inputs.size()),
                                .variable = id,
                                .name = variable.name,
                                .states = variable.states,
                                .optional = roles.of(id) == Role::optional});
  }
  if (resolved.target) {
    const Variable& target = model.variables()[*resolved.target];
    for (const std::string& state : target.states)
      signature.labels.push_back(target.name + "=" + state);
  } else {
    signature.labels = {"probability"};
  }
  return resolved;
}

}  // namespace problp
