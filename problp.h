#pragma once

// The one header that users include. docs/dsl.md describes it.

#include "dsl/language/network.h"
#include "dsl/language/query.h"
