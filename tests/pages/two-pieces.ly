% A second piece that is not indented.
\version "2.24.0"
\include "page.ily"

\layout { \context { \Score \override TimeSignature.break-visibility = #end-of-line-invisible \omit BarNumber } }
\piano \fixed c' {
  \tempo "Allegro" \time 2/4 c8 e g e | f4 a | g4 b | c'2 \bar "|." \break
  \tempo "Adagio" \time 3/4 a2 c'4 | b2 gis4 | a2.
} {
  c2 | f2 | g2 | c2 | a,2. | e2. | a,2.
}
