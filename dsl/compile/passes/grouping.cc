#include "dsl/compile/passes/grouping.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace problp::compilation {
namespace {

// Of the hosts that share an input with a group, only this many are tried: all may share one.
constexpr std::size_t kMostOverlapsTried = 8;

// A host is a scope that no other includes. Hosts are packed into groups, the widest first.
class Packer {
 public:
  Packer(const Signature& signature, std::size_t merge_rows)
      : signature_(signature), merge_rows_(static_cast<double>(merge_rows)) {}

  // Scopes arrive from the widest down.
  std::size_t host_of(const Scope& scope) {
    const InputId rarest =
        std::ranges::min(scope, {}, [&](InputId input) { return hosts_with_[input].size(); });
    for (const std::size_t host : hosts_with_[rarest]) {
      if (std::ranges::includes(hosts_[host], scope)) return host;
    }
    const std::size_t host = hosts_.size();
    hosts_.push_back(scope);
    for (const InputId input : scope) hosts_with_[input].push_back(host);
    free_.insert(key(host));
    return host;
  }

  // Each host's group.
  std::vector<std::size_t> pack() {
    std::vector<std::size_t> groups(hosts_.size());
    for (std::size_t group = 0; !free_.empty(); ++group) {
      Scope scope;
      for (std::optional host = free_.begin()->second; host; host = next_for(scope)) {
        free_.erase(key(*host));
        groups[*host] = group;
        scope = united(scope, hosts_[*host]);
      }
    }
    return groups;
  }

 private:
  using Key = std::pair<double, std::size_t>;  // orders hosts from the most rows down

  [[nodiscard]] Key key(std::size_t host) const {
    return {-row_count(hosts_[host], signature_), host};
  }

  // The overlapping host that adds the fewest rows, or else the widest that fits.
  std::optional<std::size_t> next_for(const Scope& scope) {
    std::optional<std::size_t> best;
    double fewest_rows = merge_rows_ + 1;
    for (const InputId input : scope) {
      for (const std::size_t host : some_hosts_with(input)) {
        const double rows = row_count(united(scope, hosts_[host]), signature_);
        if (rows >= fewest_rows || !free_.contains(key(host))) continue;
        fewest_rows = rows;
        best = host;
      }
    }
    if (best) return best;
    const auto widest = free_.lower_bound({-merge_rows_ / row_count(scope, signature_), 0});
    return widest == free_.end() ? std::nullopt : std::optional(widest->second);
  }

  std::span<const std::size_t> some_hosts_with(InputId input) {
    std::vector<std::size_t>& hosts = hosts_with_[input];
    while (!hosts.empty() && !free_.contains(key(hosts.back()))) hosts.pop_back();
    return std::span(hosts).last(std::min(hosts.size(), kMostOverlapsTried));
  }

  const Signature& signature_;
  double merge_rows_;
  std::vector<Scope> hosts_;
  std::map<InputId, std::vector<std::size_t>> hosts_with_;
  std::set<Key> free_;
};

}  // namespace

std::map<Scope, std::size_t> group_scopes(const std::set<Scope>& scopes, const Signature& signature,
                                          std::size_t merge_rows) {
  if (scopes.size() == 1) return {{*scopes.begin(), 0}};
  std::vector<Scope> widest_first(scopes.begin(), scopes.end());
  std::ranges::stable_sort(widest_first, std::greater(),
                           [&](const Scope& scope) { return row_count(scope, signature); });
  Packer packer(signature, merge_rows);
  std::map<Scope, std::size_t> groups;
  for (const Scope& scope : widest_first) groups.emplace(scope, packer.host_of(scope));
  const std::vector<std::size_t> group_of_host = packer.pack();
  for (auto& [scope, group] : groups) group = group_of_host[group];
  return groups;
}

}  // namespace problp::compilation
