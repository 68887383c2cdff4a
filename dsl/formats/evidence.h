#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "dsl/circuit/signature.h"
#include "dsl/formats/source.h"
#include "dsl/network/network.h"

// Tables of evidence and of answers, as docs/formats.md describes them.
namespace problp {

// Reads every row, so that a bad one is found before any is answered. A header must name an input,
// the target or one of `other_variables`.
std::vector<Evidence> read_evidence(const Source& source, const Signature& signature,
                                    const Warn& warn = ignore_warning,
                                    std::span<const Variable> other_variables = {});
// "-" is standard input.
std::vector<Evidence> read_evidence(const std::filesystem::path& path, const Signature& signature,
                                    const Warn& warn = ignore_warning,
                                    std::span<const Variable> other_variables = {});

// Each of these is one line of CSV, with its line end.
std::string evidence_header(const Signature& signature);
std::string evidence_line(const Signature& signature, const Evidence& evidence);
std::string answer_header(const Signature& signature);
std::string answer_line(const Answer& answer);

}  // namespace problp
