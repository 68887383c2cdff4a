#include "tools/cli/output.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <optional>

#include "dsl/base/error.h"
#include "tools/cli/progress.h"

namespace problp::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_print() {
  const int cause = errno;
  if (cause == EPIPE) {  // the caller ignores SIGPIPE, or it would have ended us already
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  throw Error(fmt::format("cannot write the results ({})", std::strerror(cause)));
}

void report(std::string_view kind, const std::string& text) {
  std::string line = fmt::format("problp: {}: ", kind);
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool is_control = (byte < 0x20 && letter != '\n' && letter != '\t') || byte == 0x7f;
    line += is_control ? fmt::format("\\x{:02x}", byte) : std::string(1, letter);
  }
  const ClearLine clear;
  std::fputs((line + '\n').c_str(), stderr);
}

void write_whole(const fs::path& path, const char* mode, const std::string& content) {
  FILE* file = std::fopen(path.c_str(), mode);
  const bool written =
      file != nullptr && std::fwrite(content.data(), 1, content.size(), file) == content.size();
  if (file == nullptr || std::fclose(file) != 0 || !written) {
    throw std::system_error(errno, std::generic_category());
  }
}

// Files written beside their places, to be renamed into them together. An interrupt waits until
// they are all there or all gone.
class Staging {
 public:
  Staging() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXFSZ}) sigaddset(&held, signal);
    sigprocmask(SIG_BLOCK, &held, &held_before_);
  }
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  ~Staging() {
    std::error_code ignored;
    for (; !made_.empty(); made_.pop_back()) fs::remove(made_.back(), ignored);
    sigprocmask(SIG_SETMASK, &held_before_, nullptr);
  }

  void add(const OutputFile& file) {
    const fs::path place = fs::weakly_canonical(fs::absolute(file.path));
    if (is_directory(place)) throw std::system_error(EISDIR, std::generic_category());
    make_folders(place.parent_path());
    made_.push_back(place.parent_path() / fmt::format(".problp-{}-{}", getpid(), moves_.size()));
    write_whole(made_.back(), "wbx", file.content);
    if (exists(place)) permissions(made_.back(), status(place).permissions());
    moves_.emplace_back(made_.back(), place);
  }

  void commit() {
    for (const auto& [staged, place] : moves_) fs::rename(staged, place);
    made_.clear();
  }

 private:
  void make_folders(const fs::path& folder) {
    fs::path partial;
    for (const fs::path& part : folder) {
      partial /= part;
      if (!exists(partial) && create_directory(partial)) made_.push_back(partial);
    }
  }

  sigset_t held_before_{};
  std::vector<fs::path> made_;
  std::vector<std::pair<fs::path, fs::path>> moves_;
};

}  // namespace

void print(std::string_view text) {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  std::optional<ClearLine> clear;
  if (is_terminal) clear.emplace();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_print();
}

void flush_output() {
  if (std::fflush(stdout) != 0) fail_to_print();
}

void warn(const std::string& text) { report("warning", text); }

void report_error(const std::string& text) { report("error", text); }

void write_files(const std::vector<OutputFile>& files) {
  Staging staging;
  fs::path current;
  try {
    for (const OutputFile& file : files) {
      current = file.path;
      // A device or a pipe is written to, never replaced.
      if (is_other(file.path)) {
        write_whole(file.path, "wb", file.content);
      } else {
        staging.add(file);
      }
    }
    staging.commit();
  } catch (const std::system_error& error) {
    throw Error(fmt::format("{}: cannot be written ({}); choose another place", current.string(),
                            error.code().message()));
  }
}

}  // namespace problp::cli
