#include "subtour/detail/core/file.hpp"

#include "support/files.hpp"
#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE(
    "a write replaces a file whole, keeps its mode and its link, and leaves nothing beside it") {
  namespace fs = std::filesystem;
  const Scratch folder;
  write_file(folder / "tour", "old");
  fs::permissions(folder / "tour", fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("tour", folder / "link");
  check_writable(folder / "link");
  CHECK(content_of(folder / "tour") == "old");
  write_file(folder / "link", "new");
  CHECK(content_of(folder / "tour") == "new");
  CHECK(fs::is_symlink(folder / "link"));
  CHECK(fs::status(folder / "tour").permissions() ==
        (fs::perms::owner_read | fs::perms::owner_write));
  CHECK(folder.file_count() == 2);
}

TEST_CASE("a path that cannot be written is named with its cause") {
  const Scratch folder;
  CHECK_REFUSED("missing/tour: cannot write: No such file",
                check_writable(folder / "missing/tour"));
  CHECK_REFUSED("it is a directory", check_writable(folder / "."));
  CHECK_THROWS_AS(write_file(folder / "missing/tour", "text"), WriteError);
}

}  // namespace subtour::test
