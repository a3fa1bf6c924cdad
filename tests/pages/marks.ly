% One or two of each mark, with a slur, a tie and a hairpin over the break.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 c'4(\p d' e' f') | g'4-. e'-. c'-> d'-> | e'2\trill d'4\turn c'\prall | d'4 e'(\< f' g' | \break
  a'4 g') f' e'\! | <e g c'>2\arpeggio\f d'4-- e'-- | c'4-1\> d'-2 e'-3 f'-4\! | e'1\fermata\pp |
} {
  c2 e | g2 e | g2\sustainOn b,\sustainOff | c2 e~ | e2 g | c2 g | a2 g | c1 |
}
