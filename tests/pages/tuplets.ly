% Triplets, marked and then unmarked, and quintuplets.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 2/4 \tuplet 3/2 4 { c8 e g c' g e } | \omit TupletNumber \tuplet 3/2 4 { d8 f a d' a f } |
  \tuplet 3/2 4 { b,8 d g b g d } | \break
  \undo \omit TupletNumber \tuplet 5/4 { c'16 d' e' f' g' } e'4 | \tuplet 3/2 { f'4 d' b } |
  \tuplet 3/2 { r8 e' d' } c'4 |
} {
  c4 e | f4 d | g4 g, | c8 e g4 | g2 | c2 |
}
