#pragma once

#include <array>
#include <string>
#include <string_view>

#include "subtour/detail/io/roles.hpp"
#include "subtour/detail/io/spelling.hpp"

namespace subtour::detail {

/// The words of headings that suggest a role, in English and then in other languages. Accents and
/// letter case do not count.
inline std::u8string_view words_for(Role role) {
  switch (role) {
    case Role::x:
      return u8"x xcoord xcoordinate coordx xpos posx easting rechtswert";
    case Role::y:
      return u8"y ycoord ycoordinate coordy ypos posy northing hochwert";
    case Role::z:
      return u8"z zcoord zcoordinate coordz zpos posz";
    case Role::lat:
      return u8"lat latitude latitudes latitud latitudine breitengrad breedtegraad breddegrad "
             u8"leveysaste szerokosc enlem \u0448\u0438\u0440\u043e\u0442\u0430 \u7eac\u5ea6 "
             u8"\u7def\u5ea6 \uc704\ub3c4";
    case Role::lon:
      return u8"lon lng long longitude longitudes longitud longitudine langengrad laengengrad "
             u8"lengtegraad lengdegrad l\u00e6ngdegrad pituusaste d\u0142ugosc boylam "
             u8"\u0434\u043e\u043b\u0433\u043e\u0442\u0430 \u7ecf\u5ea6 \u7d93\u5ea6 \u7d4c\u5ea6 "
             u8"\uacbd\ub3c4";
    case Role::name:
      return u8"name";
    case Role::from:
      return u8"from source src origin orig start tail fromid inputid von quelle origen origem "
             u8"origine desde depart van";
    case Role::to:
      return u8"to target dst dest destination end head toid targetid nach ziel destino "
             u8"destinazione hasta arrivee naar";
    case Role::distance:
      return u8"distance dist cost weight length duration time km miles meters metres minutes "
             u8"seconds entfernung distanz strecke kosten dauer distancia distanza coste costo "
             u8"cout "
             u8"duree duracion afstand";
    case Role::reverse:
      return u8"reverse reversed rev back backward backwards inverse return";
  }
  return {};
}

/// `word` is `unaccented`.
inline bool suggests(const std::string& word, Role role) {
  static const ByRole<std::string> lists = [] {
    ByRole<std::string> all;
    for (const Role own : all_roles)
      all[own] =
          text(' ', unaccented(std::string(words_for(own).begin(), words_for(own).end())), ' ');
    return all;
  }();
  return lists[role].find(text(' ', word, ' ')) != std::string::npos;
}

}  // namespace subtour::detail
