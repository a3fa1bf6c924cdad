% Two meters at once: 2/4 above 6/8.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 2/4 e'4 d' | c'8 b a4 | g4 a8 b | c'2 |
} {
  \set Staff.timeSignatureFraction = 6/8
  \scaleDurations 2/3 { c8[ e g] b,[ d g] | a,8[ c e] f4. | e4 c8 d[ f g] | c2. | }
}
