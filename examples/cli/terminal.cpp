#include "terminal.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <system_error>
#include <utility>

#include "text.hpp"

namespace cli {
namespace {

std::atomic<bool> interrupted{false};

extern "C" void note_interrupt(int /*signal*/) { interrupted = true; }

void write_error_stream(const std::string& text) {
  static_cast<void>(std::fputs(text.c_str(), stderr));
}

}  // namespace

void print(std::string_view text) {
  // An output file may be /dev/stdout, and its text must not be overwritten.
  static_cast<void>(std::fseek(stdout, 0, SEEK_END));
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw subtour::WriteError("standard output: cannot write: " +
                              std::generic_category().message(errno));
  }
}

void say(std::string_view message) {
  write_error_stream("subtour: " + on_one_line(message) + '\n');
}

bool is_on_terminal() { return isatty(STDERR_FILENO) != 0; }

const std::atomic<bool>& catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM}) static_cast<void>(std::signal(signal, note_interrupt));
  return interrupted;
}

int exit_status_of(const std::function<void()>& work, bool speaks) {
  // A closed pipe or a size limit is then a failed write, which is reported, and not sudden death.
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
  const auto fail = [&](int status, std::string_view message) {
    if (speaks) say(message);
    return status;
  };
  try {
    work();
    return 0;
  } catch (const subtour::InputError& error) {
    return fail(2, error.what());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}

ProgressLine::ProgressLine(bool quiet) : on_(!quiet && is_on_terminal()) {}

void ProgressLine::show(const std::string& text) {
  write_error_stream('\r' + text + "\x1b[K");
  shown_ = true;
  next_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
}

void ProgressLine::clear() {
  if (std::exchange(shown_, false)) write_error_stream("\r\x1b[K");
}

}  // namespace cli
