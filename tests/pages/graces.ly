% Grace notes: slashed, plain and beamed.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \key g \major \time 3/4
  g4 \acciaccatura c'8 b4 a | d'4 \appoggiatura d'8 c'2 | b4 \grace { a16 b } c'4 \acciaccatura gis8 a4 |
  \grace { fis16 g a } g2. |
} {
  \key g \major g4 d fis | b,4 a,2 | g,4 \acciaccatura b,8 c4 d | g,2. |
}
