// Linked with a user's DSL source by problp_model(): writes the network that the source offers.
#include <cstdio>
#include <fstream>

#include "dsl/base/error.h"
#include "dsl/formats/json_model.h"
#include "dsl/language/network.h"

namespace {

void write_model(const problp::Model& model, const char* path) {
  if (model.network() == nullptr) {
    throw problp::Error("PROBLP_MODEL takes a network; give a circuit's file as `src`");
  }
  std::ofstream file(path, std::ios::binary);
  file << problp::write_json_model(*model.network());
  file.close();
  if (!file) throw problp::Error(std::string(path) + ": cannot be written");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw problp::Error("name the one file to write");
    problp_file_needs_one_PROBLP_MODEL(write_model, argv[1]);
    return 0;
  } catch (const problp::Error& error) {
    std::fprintf(stderr, "problp_model: error: %s\n", error.what());
    return 1;
  }
}
