% A smaller staff for a voice, which enters on the second system.
\version "2.24.0"
\include "page.ily"

\layout { \context { \Staff \RemoveAllEmptyStaves } }
<<
  \new Staff \with { \magnifyStaff #5/6 } \fixed c' { \time 3/4 R2.*3 \break g4 a b | c'2 b4 | a2 d'4 | g2. }
  \addlyrics { Now the long eve -- ning comes to rest. }
  \piano \fixed c' { <e g>2 <f a>4 | <g b>2. | <f a>2. | <e g>2. | <e g>2. | <f a>2. | <e g>2. }
                   { c2. | e2. | f2. | c2. | e2. | d2. | c2. }
>>
