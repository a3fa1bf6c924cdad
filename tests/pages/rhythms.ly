% Dots, flags, partial beams and rests.
\version "2.24.0"
\include "page.ily"

\piano \fixed c' {
  \time 4/4 g4. a8 b8. c'16 d'4 | e'8 r r16 d' c' b a4 r | c'4.. b16 a2 | \break
  R1 | r2 r8 g r16 e' r8 | f'16 e'8. d'32 c' b a g8 f4 r8 r16 d | c2. r4 |
} {
  c2. r4 | r8 e r g f4 r | R1 | c8. d16 e8. f16 g4. g,8 | c2 r | f4 r g4. r8 | c1 |
}
