% Tuplets that no single beam holds: five quarters, seven eighths before a quarter, and quadruplets that end in a rest.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 \tuplet 5/4 { e4 f g a b } | c'2 \tuplet 7/4 { d'8[ c' b a g f e] } | \break
  \time 6/8 \tuplet 4/3 { c'8[ b a] r } \tuplet 4/3 { g8[ a b] r } | c'2. |
} {
  c2 g | c4 e g g, | c8 e g b, d g | c2. |
}
