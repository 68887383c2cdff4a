#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace problp::cli {

// Results, to standard output. Throws Error if they cannot be written; a closed pipe ends the
// program quietly.
void print(std::string_view text);
void flush_output();

// To standard error, with no control character that a terminal would act on.
void warn(const std::string& text);
void report_error(const std::string& text);

struct OutputFile {
  std::filesystem::path path;
  std::string content;
};

// Makes folders as needed. Writes every file or, after an Error, leaves everything as it was.
void write_files(const std::vector<OutputFile>& files);

}  // namespace problp::cli
