% A bar that a line break splits in two. MusicXML breaks lines only between measures, so each part is one.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 c4 e g c' | b8 c' d' e' f'4 d' | \set Timing.measureLength = #(ly:make-moment 1/2)
  e'8 d' c' b \bar "" \break a8 g f e | \set Timing.measureLength = #(ly:make-moment 1) d4 f a b | c'1 |
} {
  c2 e | g2 b, | c4 e f a | f2 g | c1 |
}
