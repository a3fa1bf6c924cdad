% Changes of clef, key and meter, within a system and at its start.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \key d \major \time 4/4 d4 fis a cis' | d'2 \clef bass a,4 fis, | \time 3/4 d,4 \clef treble fis a | \break
  \key ees \major ees4 g bes | \time 6/8 aes8 bes c' bes4 g8 | \key c \major \time 2/2 e2 b | c'1 |
} {
  \key d \major d2 \clef treble fis'4 e' | fis'2 \clef bass cis | d2. |
  \key ees \major ees2 bes,4 | aes,4. ees | \key c \major g2 g, | c1 |
}
