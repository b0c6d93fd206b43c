// Each public header begins with this file and ends with end.inc. Between the two, the host's
// macros and warnings do not reach the library's code.

#if (defined(_MSVC_LANG) ? _MSVC_LANG : __cplusplus) <= 201703L
#error "Subtour needs C++20"
// A compiler goes on after #error, but not after a missing file.
#include "compile with -std=c++20 or later"
#endif

// <windows.h> defines these.
#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("near")
#pragma push_macro("far")
#pragma push_macro("small")
#undef min
#undef max
#undef near
#undef far
#undef small

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
// Cities are `int`, and index containers.
#pragma GCC diagnostic ignored "-Wsign-conversion"
// Ties between distances are exact.
#pragma GCC diagnostic ignored "-Wfloat-equal"
#elif defined(_MSC_VER)
#pragma warning(push)
// The attributes in `gnu::` are only hints, so a compiler may ignore them.
#pragma warning(disable : 5030)
#endif

// Lets Clang warn when a result outlives the argument that it refers to.
#ifndef SUBTOUR_LIFETIME_BOUND
#if __has_cpp_attribute(clang::lifetimebound)
#define SUBTOUR_LIFETIME_BOUND [[clang::lifetimebound]]
#else
#define SUBTOUR_LIFETIME_BOUND
#endif
#endif
