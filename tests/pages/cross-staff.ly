% Beams that cross between the staves.
\version "2.24.0"
\include "page.ily"

up = \change Staff = "upper"
down = \change Staff = "lower"

\piano \fixed c' {
  \time 2/4 \voiceOne e'2 | f'2 | d'2 | \oneVoice <e g c'>2 |
} {
  c16[ g \up e' g'] \down e[ g \up e' g'] \down | d16[ a \up f' a'] \down f[ a \up f' a'] \down |
  g,8[ g \up d' f'] \down | c2 |
}
