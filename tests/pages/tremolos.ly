% Tremolos on one chord and between two.
\version "2.24.0"
\include "page.ily"

\piano {
  \time 4/4 c''2:16 e''2:8 | g'4 a' b' c'' | d''2 g''4 r | c''1 |
} {
  c2 g | \repeat tremolo 4 { c16 g } \repeat tremolo 4 { e16 g } | g2 e | c1 |
}
