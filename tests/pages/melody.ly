% One staff, with a rest of four bars and a bar-repeat sign.
\version "2.24.0"
\include "page.ily"

figure = \fixed c' { g4 b d' b }
\new Staff \compressMMRests \fixed c' {
  \key g \major g2 a | b1 | R1*4 | c'2 a | \break
  % The unprinted copy puts the repeated notes in the list.
  << \repeat percent 2 \figure \new Devnull { s1 \figure } >> | a2 fis | g1 \bar "|."
}
