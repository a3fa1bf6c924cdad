% A small staff with another version of one bar, whose notes are not played.
\version "2.24.0"
\include "page.ily"

ossia = \markup \score {
  \new Staff \with { \magnifyStaff #2/3 \omit TimeSignature \omit Clef } \fixed c' { a8 b c' b a4 f }
  % The list of notes is the main score's alone.
  \layout { indent = 0 ragged-right = ##t \context { \Score \remove #note-lister } }
}
\piano \fixed c' { c4 e g e | a2^\ossia c'4 f | g4 f e d | c1 } { c1 | f1 | g1 | c1 }
