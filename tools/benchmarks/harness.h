#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <span>
#include <string_view>

namespace problp {

// The main function of a benchmark whose one argument is a folder that holds `contents`.
int run_benchmark(int argc, char** argv, std::string_view contents,
                  const std::function<void(const std::filesystem::path&)>& benchmark);

struct Usage {
  double seconds = 0;  // of processor time
  double megabytes = 0;
};

// Runs `work` in a process of its own, so that the peak memory is that work's. Of all that it
// changes, only the few bytes of `result` come back.
Usage measure_usage(const std::function<void()>& work, std::span<std::byte> result = {});

}  // namespace problp
