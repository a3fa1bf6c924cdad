% Voices that enter and leave in mid-bar, with their rests omitted.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 c'4 d' << { e'2 } \\ { g4 a } >> | << { f'4 e' } \\ { a2 } >> d'4 c' |
  << { d'1 } \\ { s4 g f s } >> | \break
  << { e'2. d'4 } \\ { s2 g8 a s4 } >> | c'2 << { c'4 b } \\ { f2 } >> | <e c'>1 |
} {
  c2 e | f2 g | g,2 b, | << { s4 g e s } \\ { c1 } >> | a,2 g, | c1 |
}
