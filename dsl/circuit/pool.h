#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace problp {

constexpr std::uint64_t mix_hash(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 32U);
}

// A vector that can find its own items. The index costs 8 to 16 bytes an item, where a hash map
// would cost 50 and a second copy: that decides which networks fit in memory.
template <typename T, typename Hash>
class Pool {
 public:
  // The position of the item that equals this one, appending it if it is new.
  std::uint32_t share(T item) {
    if (2 * items_.size() >= slots_.size()) grow();
    std::uint32_t& slot = slot_for(item);
    if (slot == kFree) slot = append(std::move(item));
    return slot;
  }

  // A pool is filled by share() or by append(), not by both.
  std::uint32_t append(T item) {
    items_.push_back(std::move(item));
    return static_cast<std::uint32_t>(items_.size() - 1);
  }

  [[nodiscard]] const T& operator[](std::size_t position) const { return items_[position]; }
  [[nodiscard]] std::size_t size() const { return items_.size(); }

  std::vector<T> release() && {
    slots_ = std::vector<std::uint32_t>();
    return std::move(items_);
  }

 private:
  static constexpr std::uint32_t kFree = std::numeric_limits<std::uint32_t>::max();

  std::uint32_t& slot_for(const T& item) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = Hash{}(item)&mask;
    while (slots_[at] != kFree && !(items_[slots_[at]] == item)) at = (at + 1) & mask;
    return slots_[at];
  }

  void grow() {
    slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), kFree);
    for (std::uint32_t position = 0; position < items_.size(); ++position) {
      slot_for(items_[position]) = position;
    }
  }

  std::vector<T> items_;
  std::vector<std::uint32_t> slots_;  // open addressing; a power of two of them
};

}  // namespace problp
