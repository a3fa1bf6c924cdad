% Heads shared by two values: a half, a quarter and a dotted quarter with the first note of a figure.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 e'2 d' | c'2 b | \time 6/8 c'4. d' | c'2. |
} {
  \mergeDifferentlyHeadedOn \mergeDifferentlyDottedOn
  << { c8 e g e b, d g d | a,16 c e c a, c e c g, b, d b, g, b, d b, | c8 e g b, d g | } \\
     { c2 b, | a,4 a, g, g, | c4. b, | } >>
  c2. |
}
