#include "tools/benchmarks/harness.h"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "dsl/base/error.h"

namespace problp {

int run_benchmark(int argc, char** argv, std::string_view contents,
                  const std::function<void(const std::filesystem::path&)>& benchmark) {
  if (const char* caller = std::getenv("BUILD_WORKING_DIRECTORY"))
    std::filesystem::current_path(caller);
  if (argc != 2 || !std::filesystem::is_directory(argv[1])) {
    fmt::print(stderr, "give one argument: the folder that holds {}\n", contents);
    return 2;
  }
  try {
    benchmark(argv[1]);
    return 0;
  } catch (const Error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}

Usage measure_usage(const std::function<void()>& work, std::span<std::byte> result) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw Error("no pipe for a run's result");
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(write(ends[1], result.data(), result.size()) == std::ssize(result) ? 0 : 1);
  }
  close(ends[1]);
  const bool has_result = read(ends[0], result.data(), result.size()) == std::ssize(result);
  close(ends[0]);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0 || !has_result)
    throw Error("a run did not finish");
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime),
          static_cast<double>(usage.ru_maxrss) / 1024};
}

}  // namespace problp
