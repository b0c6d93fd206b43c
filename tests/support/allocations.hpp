#pragma once

namespace subtour::test {

/// Calls of operator new on this thread so far.
long allocations();

}  // namespace subtour::test
