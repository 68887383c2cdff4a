#pragma once

// std::function alone, for the headers that problp.h includes. In libstdc++ the rest of
// <functional> takes as long to compile as a small model does.
#include <version>
#if defined(__GLIBCXX__) && __has_include(<bits/std_function.h>)
#include <bits/std_function.h>
#else
#include <functional>
#endif
