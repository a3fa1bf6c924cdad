% An upbeat, repeats and a short last bar.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \key bes \major \time 3/4 \partial 4 f8 a |
  \repeat volta 2 { bes4 d' f' | ees'4 c' a | } \repeat volta 2 { bes8 c' d'4 g | f2 a4 | } bes2
} {
  \key bes \major \partial 4 r4 | bes,2 d4 | c4 ees f | g4 f ees | d4 c f | bes,2
}
