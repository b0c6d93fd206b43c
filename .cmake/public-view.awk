# A header as Doxygen is to see it. Of `detail`, only the classes that public ones inherit from stay,
# and those lose their own comment, so that the reference shows their members but not them. It relies
# on clang-format, and keeps the line numbers.
BEGIN {
  root = ARGV[1]
  sub(/\/include\/subtour\/.*/, "/include/subtour", root)
  search = "cd '" root "' && grep -rhoE 'public detail::[A-Za-z]+|using [A-Za-z]+ = (With|Route)[A-Za-z]+' . ;" \
           "cd detail && grep -rhoE 'public [A-Za-z]+' crossover local_search operator problem"
  while ((search | getline) > 0) {
    sub(/.*[ :]/, "")
    is_base[$0] = 1
  }
}
/^namespace .*detail.*\{$/ { is_private = 1; in_body = 0; print; next }
# A short namespace ends without a comment.
/^\}  \/\/ namespace .*detail/ || (/^\}$/ && !in_body) { is_private = 0 }
/\{$/ { in_body = 1 }
is_private && /^template </ { heading = $0; print ""; next }
is_private && /^(class|struct) .*\{$/ && $2 in is_base { in_base = 1; $0 = heading " " $0 }
{
  heading = ""
  is_hidden = (is_private && !in_base) || /^ *friend [^(]*;$/ || /^inline constexpr bool( std::|$)|^ +std::ranges::enable_/
  if (/^\};?$/ || /^[^ ].*\};$/) in_base = 0
  gsub(/\[\[(gnu::|noreturn)[^]]*\]\] | SUBTOUR_LIFETIME_BOUND/, "")
  sub(/^ protected:/, " private:")
  print is_hidden ? "" : $0
}
