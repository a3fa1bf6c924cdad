% Accidentals that hold through the bar and across ties, and no further.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 c'4 fis fis gis~ | gis2 a4 bes~ | bes4 b cis'8 d' cis'4 | c'2 <ees g c'>~ | <ees g c'>1 |
} {
  c2 e~ | e4 f fis2~ | fis2 g | f4 aes aes c~ | c1 |
}
