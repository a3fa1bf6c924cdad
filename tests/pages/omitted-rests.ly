% A figure divided between the hands, where the silent staff has no rests.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 2/4 s4 e16 g c' e' | s4 f16 a d' f' | g'16 d' b g s4 | s8 e16 g c'4 | c'2 |
} {
  c,16 e, g, c s4 | d,16 f, a, d s4 | s4 g16 d b, g, | c16 g s8 s4 | c2 |
}
