% A bar that a repeat sign splits in two. Each part is a bar of the output.
\version "2.24.0"
\include "page.ily"

lasts = #(define-music-function (length) (rational?) #{ \set Timing.measureLength = #(ly:make-moment length) #})

\piano \fixed c' {
  \key g \major \time 4/4 \partial 4
  \repeat volta 2 { d4 | g4 a b c' | \lasts #3/4 d'4 c' b | }
  \repeat volta 2 { \lasts #1/4 d'8 c' | \lasts #1 b4 g a fis | \lasts #3/4 g2. | }
} {
  \key g \major r4 | g,2 e | fis4 d g | b,4 | e2 d | g,2. |
}
