#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "subtour/detail/io/decode.hpp"

// The one place where names and headings are compared. It knows the letter cases and the accents of
// the Latin, Greek and Cyrillic letters that European languages and Vietnamese use, and Hangul.
namespace subtour::detail {

inline bool is_combining_mark(char32_t code) { return code >= 0x300 && code < 0x370; }

inline char32_t small_letter(char32_t code) {
  const auto is_in = [code](char32_t first, char32_t last) {
    return code >= first && code <= last;
  };
  if (is_in('A', 'Z') || (is_in(0xc0, 0xde) && code != 0xd7) || is_in(0x391, 0x3ab) ||
      is_in(0x410, 0x42f))
    return code + 0x20;
  if (is_in(0x400, 0x40f)) return code + 0x50;
  // In these blocks each capital is followed by its small letter.
  if (is_in(0x100, 0x12f) || is_in(0x132, 0x137) || is_in(0x14a, 0x177) || is_in(0x1a0, 0x1a1) ||
      is_in(0x218, 0x21b) || is_in(0x1ea0, 0x1ef9))
    return code | 1;
  if (is_in(0x139, 0x148) || is_in(0x179, 0x17e) || code == 0x1af) return code + code % 2;
  constexpr std::u16string_view capitals =
      u"\u0130\u0178\u0386\u0388\u0389\u038a\u038c\u038e\u038f\u03c2";
  constexpr std::u16string_view smalls = u"i\u00ff\u03ac\u03ad\u03ae\u03af\u03cc\u03cd\u03ce\u03c3";
  const std::size_t place =
      code < 0x400 ? capitals.find(static_cast<char16_t>(code)) : capitals.npos;
  return place != capitals.npos ? static_cast<char32_t>(smalls[place]) : code;
}

/// Appends a small letter as its base and its marks, or a syllable of Hangul as its letters.
inline void append_decomposed(std::string& text, char32_t code) {
  // Each mark, and then pairs of a base and the letter that it makes with that mark.
  static constexpr std::u16string_view letters =
      u"\u0300a\u00e0e\u00e8i\u00eco\u00f2u\u00f9\u0435\u0450\u0438\u045d\u00e2\u1ea7"
      u"\u0103\u1eb1\u00ea\u1ec1\u00f4\u1ed3\u01a1\u1edd\u01b0\u1eeby\u1ef3"
      u"\u0301a\u00e1e\u00e9i\u00edo\u00f3u\u00fay\u00fdc\u0107l\u013an\u0144r\u0155s\u015b"
      u"z\u017a\u03ca\u0390\u03b1\u03ac\u03b5\u03ad\u03b7\u03ae\u03b9\u03af\u03cb\u03b0"
      u"\u03bf\u03cc\u03c5\u03cd\u03c9\u03ce\u0433\u0453\u043a\u045c\u00e2\u1ea5\u0103\u1eaf"
      u"\u00ea\u1ebf\u00f4\u1ed1\u01a1\u1edb\u01b0\u1ee9"
      u"\u0302a\u00e2e\u00eai\u00eeo\u00f4u\u00fbc\u0109g\u011dh\u0125j\u0135s\u015dw\u0175"
      u"y\u0177\u1ea1\u1ead\u1eb9\u1ec7\u1ecd\u1ed9"
      u"\u0303a\u00e3n\u00f1o\u00f5i\u0129u\u0169\u00e2\u1eab\u0103\u1eb5e\u1ebd\u00ea\u1ec5"
      u"\u00f4\u1ed7\u01a1\u1ee1\u01b0\u1eefy\u1ef9"
      u"\u0304a\u0101e\u0113i\u012bo\u014du\u016b"
      u"\u0306a\u0103e\u0115g\u011fi\u012do\u014fu\u016d\u0438\u0439\u0443\u045e\u1ea1\u1eb7"
      u"\u0307c\u010be\u0117g\u0121z\u017c"
      u"\u0308a\u00e4e\u00ebi\u00efo\u00f6u\u00fcy\u00ff\u03b9\u03ca\u03c5\u03cb\u0435\u0451"
      u"\u0456\u0457"
      u"\u0309a\u1ea3\u00e2\u1ea9\u0103\u1eb3e\u1ebb\u00ea\u1ec3i\u1ec9o\u1ecf\u00f4\u1ed5"
      u"\u01a1\u1edfu\u1ee7\u01b0\u1eedy\u1ef7"
      u"\u030aa\u00e5u\u016f"
      u"\u030bo\u0151u\u0171"
      u"\u030cc\u010dd\u010fe\u011bl\u013en\u0148r\u0159s\u0161t\u0165z\u017e"
      u"\u031bo\u01a1u\u01b0"
      u"\u0323a\u1ea1e\u1eb9i\u1ecbo\u1ecd\u01a1\u1ee3u\u1ee5\u01b0\u1ef1y\u1ef5"
      u"\u0326s\u0219t\u021b"
      u"\u0327c\u00e7g\u0123k\u0137l\u013cn\u0146r\u0157s\u015ft\u0163"
      u"\u0328a\u0105e\u0119i\u012fu\u0173";
  if (code >= 0xac00 && code <= 0xd7a3) {
    append_utf8(text, 0x1100 + (code - 0xac00) / 588);
    append_utf8(text, 0x1161 + (code - 0xac00) % 588 / 28);
    if ((code - 0xac00) % 28 > 0) append_utf8(text, 0x11a7 + (code - 0xac00) % 28);
    return;
  }
  char32_t mark = 0;
  for (std::size_t place = 0; code >= 0xe0 && place < letters.size(); place += 2) {
    if (is_combining_mark(letters[place])) mark = letters[place++];
    if (static_cast<char32_t>(letters[place + 1]) != code) continue;
    append_decomposed(text, letters[place]);
    return append_utf8(text, mark);
  }
  append_utf8(text, code);
}

/// Removes the first character of UTF-8 text, and returns it. A stray byte is its own code.
inline char32_t take_character(std::string_view& text) {
  const std::size_t length = utf8_length(text);
  char32_t code = static_cast<unsigned char>(text[0]) & (length > 1 ? 0x7f >> length : 0xff);
  for (std::size_t index = 1; index < length; ++index) code = code << 6 | (text[index] & 0x3f);
  text.remove_prefix(length > 0 ? length : 1);
  return code;
}

/// The same for all spellings of a name that differ only in letter case, in the width of letters,
/// in a full stop at the end, or in whether an accent is a character of its own.
inline std::string comparable(std::string_view name) {
  if (name.size() > 1 && name.back() == '.') name.remove_suffix(1);
  std::string plain;
  while (!name.empty()) {
    const char32_t code = take_character(name);
    append_decomposed(plain, small_letter(code > 0xff00 && code < 0xff5f ? code - 0xfee0 : code));
  }
  return plain;
}

/// The same without accents, for headings.
inline std::string unaccented(std::string_view heading) {
  const std::string whole = comparable(heading);
  std::string plain;
  for (std::string_view rest = whole; !rest.empty();) {
    if (const char32_t code = take_character(rest); !is_combining_mark(code))
      append_utf8(plain, code);
  }
  return plain;
}

}  // namespace subtour::detail
