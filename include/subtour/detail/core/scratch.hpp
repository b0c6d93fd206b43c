#pragma once

namespace subtour::detail {

/// Scratch space of an operator. It never changes a result, so a copy starts empty. It is made and
/// freed out of line: operators are copied in many places, and hold dozens of buffers.
template <class T>
struct Scratch : T {
  [[gnu::noinline]] Scratch() noexcept : T() {}
  Scratch(const Scratch& /*other*/) noexcept : Scratch() {}
  [[gnu::noinline]] Scratch(Scratch&&) noexcept = default;
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it keeps what it has.
  Scratch& operator=(const Scratch& /*other*/) noexcept { return *this; }
  Scratch& operator=(Scratch&&) noexcept = default;
  [[gnu::noinline]] ~Scratch() = default;
};

}  // namespace subtour::detail
