% Ledger lines, and octave lines above and below.
\version "2.24.0"
\include "page.ily"

\piano {
  \set Staff.ottavationMarkups = #ottavation-simple-ordinals
  \time 4/4 a''4 c''' e''' g''' | c'4 a f g | c'''4 \ottava 1 e''' g''' c'''' | b'''4 g''' \ottava 0 d'''2 | c'''1 |
} {
  \set Staff.ottavationMarkups = #ottavation-simple-ordinals
  c'4 e' g' e' | e,4 c, a,, g,, | c2 e | \ottava -1 g,,4 f,, d,, g,, \ottava 0 | c,1 |
}
