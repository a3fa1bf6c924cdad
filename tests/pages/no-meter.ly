% No printed meter, as on a page from the middle of a piece.
\version "2.24.0"
\include "page.ily"

\layout { \context { \Staff \omit TimeSignature } }

\piano \fixed c' {
  \key f \major \time 6/8 f8 a c' f'4 c'8 | d'8 c' bes a4. | R2. | \break
  bes8. c'16 d'8 c'4 a8 | g8 a bes c'4 e8 | f2. |
} {
  \key f \major f4. a | bes4. f | c8 e g c' g e | d4. f | bes,4. c | R2. |
}
