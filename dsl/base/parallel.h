#pragma once

#include <cstddef>

#include "dsl/base/function.h"

namespace problp {

// Told what is being done and what share of it is over, by one thread at a time.
using Progress = std::function<void(const char* activity, double share)>;

// Who does long work, and who watches. Neither changes a result.
struct Crew {
  int jobs = 1;
  Progress progress = nullptr;

  void report(const char* activity, double share) const {
    if (progress) progress(activity, share);
  }
};

// Runs task(worker, i) for each i below `count`, on at most `jobs` threads, starting them in order.
// Worker 0 is the caller. If tasks throw, so does this, with the first one's exception.
void for_each_task(std::size_t count, int jobs,
                   const std::function<void(std::size_t worker, std::size_t i)>& task);

// The processors that this process may use.
int available_jobs();

}  // namespace problp
