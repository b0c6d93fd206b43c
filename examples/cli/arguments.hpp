#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// A command line, taken apart. Values are checked when they are asked for.
class Arguments {
 public:
  /// Throws `subtour::InputError` for an unknown command or option.
  Arguments(int argc, char** argv);
  /// No options.
  Arguments() = default;

  const std::string& command() const { return command_; }
  const std::vector<std::string>& operands() const { return operands_; }

  bool has(const std::string& option) const { return values_.contains(option); }
  std::optional<std::string> text(const std::string& option) const;
  std::optional<double> number(const std::string& option) const;
  std::optional<std::int64_t> whole_number(const std::string& option, std::int64_t least,
                                           std::int64_t most) const;
  std::optional<std::uint64_t> seed() const;
  /// The parts of a value between commas.
  std::vector<std::string> list(const std::string& option) const;

  /// A copy in which an option has this value.
  Arguments with(const std::string& option, const std::string& value) const;

 private:
  std::string command_;
  std::vector<std::string> operands_;
  std::map<std::string, std::string> values_;
  /// Each option's values, with commas between those of its repeats.
  std::map<std::string, std::string> lists_;
};

std::string help_text(std::string_view program);

}  // namespace cli
