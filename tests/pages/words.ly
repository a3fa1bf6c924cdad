% A title, a composer, a tempo and expression words; and a page number, a footnote and a plate number to leave out.
\version "2.24.0"
\include "page.ily"

\header {
  title = "Evening Song"
  composer = "Robert Schumann"
  copyright = \markup \center-column { "*) The first edition has ritardando here and no slur" "E. 4711 B." }
}
\paper {
  print-page-number = ##t
  print-first-page-number = ##t
  first-page-number = 27
}

\piano \fixed c' {
  \tempo "Andante con moto" 4. = 72 \time 6/8
  g4_\markup \italic "dolce" a8 b4 c'8 | d'4. b | c'4_\markup \italic "poco ritenuto" b8 a4 b8 | g2.
} {
  \time 6/8 g,4. d | g,4. d | a,4. d | g,2.
}
