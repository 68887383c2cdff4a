#pragma once

#include <map>
#include <string>
#include <string_view>

#include "dsl/formats/source.h"
#include "dsl/network/network.h"

// Other programs take only plain names in BIF and Hugin files. We write a plain stand-in for any
// other name, with a note of the real names that our own readers go by.
namespace problp {

// The property or attribute that holds the note.
inline constexpr std::string_view kNamesNote = "problp_names";

// A letter, then letters, digits and underscores, and no keyword of either format.
bool is_plain_name(std::string_view name);

using NameRule = bool (*)(std::string_view);
Variables with_stand_ins(Variables variables, NameRule suits_variable, NameRule suits_state);

// The name and the states as one string that needs no escapes.
std::string names_note(const Variable& variable);

// Ignores a note that no longer fits its variable, as after an edit in another program.
Network restore_names(Network network, const std::map<VariableId, std::string>& notes,
                      const Source& source);

}  // namespace problp
