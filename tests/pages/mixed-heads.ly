% Half-note heads on the stems of beamed eighths.
\version "2.24.0"
\include "page.ily"

held = \tweak duration-log #1 \etc

\piano \fixed c' {
  \time 4/4 e2 d | c2 d | c1 |
} {
  << { \voiceTwo <c \held g>8 c c c <b, \held f> b, b, b, | <a, \held e>8 a, a, a, <g, \held d> g, g, g, | }
     \new Voice { \voiceTwo \override NoteColumn.ignore-collision = ##t \omit Stem \hide NoteHead g2 f | e2 d | } >>
  \oneVoice c1 |
}
