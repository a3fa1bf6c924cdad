% A cadenza of small notes that overruns its bar, and a bar of small notes in time.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 3/4 c'4 e' g' |
  \set Timing.measureLength = #(ly:make-moment 5/4)
  f'4\fermata \magnifyMusic 0.7 { g'16[ f' e' d'] c'[ b a g] f[ g a b] c'[ d' e' f'] } | \break
  \set Timing.measureLength = #(ly:make-moment 3/4)
  e'4 d' c' | \magnifyMusic 0.7 { d'8[ e' f' d' c' b] } | c'2. |
} {
  c2. | g,4\fermata s1 | c4 f e | g2. | c2. |
}
