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

// A vector that can find its own items. Cache misses set the speed of compiling a large network,
// and the index sets its memory, so a search costs one miss and an item 11 to 22 bytes.
template <typename T, typename Hash>
class Pool {
 public:
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

  // The position of the item that equals this one, appending it if it is new.
  std::uint32_t share(T item) {
    if (4 * indexed_ >= 3 * slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(Hash{}(item));
    Slot& slot = probe(
        hash, [&](const Slot& held) { return held.hash == hash && items_[held.position] == item; });
    if (slot.position == kNone) {
      slot = {.hash = hash, .position = append(std::move(item))};
      ++indexed_;
    }
    return slot.position;
  }

  // The same, for a caller that always gives equal items the same `home`, at first kNone. The first
  // item to come is noted there, and never touches the index.
  std::uint32_t share(T item, std::uint32_t& home) {
    if (home == kNone) return home = append(std::move(item));
    return items_[home] == item ? home : share(std::move(item));
  }

  // share() will not find this item.
  std::uint32_t append(T item) {
    items_.push_back(std::move(item));
    return static_cast<std::uint32_t>(items_.size() - 1);
  }

  [[nodiscard]] const T& operator[](std::size_t position) const { return items_[position]; }
  [[nodiscard]] std::size_t size() const { return items_.size(); }

  std::vector<T> release() && {
    slots_ = std::vector<Slot>();
    return std::move(items_);
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t position = kNone;
  };

  // The first slot that is free or matches.
  template <typename Matches>
  Slot& probe(std::uint32_t hash, const Matches& matches) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].position != kNone && !matches(slots_[at])) at = (at + 1) & mask;
    return slots_[at];
  }

  void grow() {
    const std::size_t size = std::max<std::size_t>(16, 2 * slots_.size());
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
      if (slot.position != kNone) probe(slot.hash, [](const Slot&) { return false; }) = slot;
    }
  }

  std::vector<T> items_;
  std::vector<Slot> slots_;  // open addressing; a power of two of them
  std::size_t indexed_ = 0;
};

}  // namespace problp
