% A system of three staves.
\version "2.24.0"
\include "page.ily"

\new PianoStaff <<
  \new Staff \fixed c' { \key a \major \time 3/4 e'2 cis'4 | d'4 fis' a' | gis'4. fis'8 e'4 | a'2. \bar "|." }
  \new Staff \fixed c' { \key a \major r4 <e a> <e a> | r4 <fis a> <fis a> | r4 <e b> <d gis> | <cis a>2. }
  \new Staff { \clef bass \key a \major a,2. | d2. | e2 e,4 | a,2. }
>>
