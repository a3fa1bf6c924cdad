% Key, meter and a tie that carry over to a second page.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \key e \minor \time 3/8 e8 g b | e'4 dis'8 | e'8 fis' g' | b4.~ | \pageBreak
  b8 a g | fis8. g16 a8 | g8 fis dis | e4. |
} {
  \key e \minor e4. | g8 a b | g4 e8 | dis4. | e4. | a,4 c8 | b,4. | e,4. |
}
