// libFuzzer's entry points. SUBTOUR_FUZZ_TARGET names the parser, and its samples are written into
// the corpus folder, which is the first argument.
#include <cstdint>
#include <cstdlib>

#include "targets.hpp"

namespace {
const subtour::fuzz::Target* chosen = nullptr;
}

// NOLINTNEXTLINE(readability-identifier-naming,readability-non-const-parameter)
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  const char* name = std::getenv("SUBTOUR_FUZZ_TARGET");
  for (const auto& target : subtour::fuzz::targets) {
    if (name != nullptr && target.name == name) chosen = &target;
  }
  subtour::fuzz::require(chosen != nullptr && *argc > 1);
  const std::filesystem::path corpus = (*argv)[1];
  if (!std::filesystem::is_directory(corpus)) return 0;
  int index = 0;
  for (const std::string& sample : chosen->samples())
    subtour::write_file(corpus / subtour::detail::text("sample", ++index), sample);
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen->accepts(std::string(data, data + size));
  return 0;
}
