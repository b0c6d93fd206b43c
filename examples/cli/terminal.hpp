#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <string>
#include <string_view>

namespace cli {

/// Writes to standard output, and throws if that fails.
void print(std::string_view text);
/// One line on standard error, after the program's name.
void say(std::string_view message);

/// Whether a person is likely to be watching standard error.
bool is_on_terminal();

/// From now on SIGINT and SIGTERM set the flag that is returned.
const std::atomic<bool>& catch_interrupts();

/// Runs a program's work, and turns its exception into an exit status and, if `speaks`, a message.
int exit_status_of(const std::function<void()>& work, bool speaks = true);

/// A line on standard error that rewrites itself, if that is a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  bool is_on() const { return on_; }
  /// At most ten times a second.
  bool is_due() const { return on_ && std::chrono::steady_clock::now() >= next_; }
  void show(const std::string& text);
  void clear();

 private:
  bool on_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace cli
