% Tuplets of 5, 6, 7, 9 and 11 notes.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 2/4 \tuplet 5/4 { c16 d e f g } a4 | \tuplet 6/4 { b16 a g f e d } c4 |
  \tuplet 7/4 { c16 d e f g a b } c'4 | \break
  \tuplet 9/8 { d'16 c' b a g f e d c } | \tuplet 11/8 { d16 e f g a b c' d' e' f' g' } | e'2 |
} {
  c4 f | g4 e | c4 e | f4 g | g4 g, | c2 |
}
