% Changes of clef inside a beam.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 2/4 c'2 | e'16[ c' g e \clef bass c g, e, g,] | c,4 \clef treble g | c'2 |
} {
  c16[ e g c' \clef treble e' g' c'' g'] | c'4 r | g'8[ e' \clef bass g e] | c2 |
}
