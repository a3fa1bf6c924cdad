% Chords, with seconds on both sides of the stem and stacked accidentals.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 <c e g>4 <d f g> <e g a c'> <f g b d'> | <c' d' f'>2 <b d' e' g'> |
  <cis e a>4 <d fis a c'> <ees g bes>8 <f g bes> <e g c'>4 | <c d g>1 |
} {
  <c g>2 <b, f g> | <a, c d>4 <f a> <g, g>2 | <a, e>4 <d a> <ees bes> <c g bes> | <c e g>1 |
}
