% Two voices on each staff, with shared heads.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \key f \major \time 4/4
  << { c'4 d' e' f' | a4 bes8 c' d'2 | c'2 bes4 g | a1 } \\ { a2 g4 f | a4 g f e | f8 g a f d4 e | f1 } >>
} {
  \key f \major
  << { f8 a c' a e g c' g | a2 bes | a4 c' bes2 | c'1 } \\ { f4 r e r | f4 d bes, g, | c2 c | f1 } >>
}
