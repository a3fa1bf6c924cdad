% A repeat that opens a system, two endings, and a return to a segno.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 2/4 c4 e | g4 e | \mark \markup \musicglyph "scripts.segno" f4 a | g2 | e4 d | c2 \bar ".|:-||" \break
  \repeat volta 2 { e4 g | c'4 b | } \alternative { { a4 g | } { a4 b | } }
  c'4 g | f4_\markup \italic "D.S. al Fine" d
} {
  \time 2/4 c2 | e2 | f2 | e2 | g2 | c4 c_\markup \italic "Fine" | c2 | e2 | f2 | g2 | e2 | g2
}
