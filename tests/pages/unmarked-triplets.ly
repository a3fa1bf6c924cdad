% Triplets that are never marked, against quarters and against plain eighths.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \omit TupletNumber \omit TupletBracket \time 3/4
  \tuplet 3/2 4 { e8 g c' e g c' e g c' } | \tuplet 3/2 4 { f8 a d' f a d' f a d' } |
  \tuplet 3/2 4 { d8 g b d g b d f b } | \break
  \tuplet 3/2 4 { r8 g c' r g c' r g c' } | \tuplet 3/2 4 { f8 a c' } d'4 b | c'2. |
} {
  c4 e g | d2 f4 | g8 f e d c b, | c4 e g | f4 g g, | c2. |
}
