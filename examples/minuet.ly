% The Minuet in G from the Notebook for Anna Magdalena Bach (1725), without its ornaments. Public domain.
\version "2.24.0"

\header {
  title = "Minuet in G"
  composer = "Christian Petzold"
  opus = "BWV Anh. 114"
  tagline = ##f
}

\paper { ragged-last-bottom = ##f }

upper = \fixed c' {
  \key g \major \time 3/4
  \repeat volta 2 {
    d'4 g8 a b c' | d'4 g g | e'4 c'8 d' e' fis' | g'4 g g |
    c'4 d'8 c' b a | b4 c'8 b a g | fis4 g8 a b g | \grace b8 a2. |
    d'4 g8 a b c' | d'4 g g | e'4 c'8 d' e' fis' | g'4 g g |
    c'4 d'8 c' b a | b4 c'8 b a g | a4 b8 a g fis | g2. |
  }
  \repeat volta 2 {
    b'4 g'8 a' b' g' | a'4 d'8 e' fis' d' | g'4 e'8 fis' g' d' | cis'4 b8 cis' a4 |
    a8 b cis' d' e' fis' | g'4 fis' e' | fis'4 a cis' | d'2. |
    d'4 g8 fis g4 | e'4 g8 fis g4 | d'4 c' b | a8 g fis g a4 |
    d8 e fis g a b | c'4 b a | b8 d' g4 fis | <b, d g>2. |
  }
}

lower = {
  \clef bass \key g \major
  <g b d'>2 a4 | b2. | c'2. | b2. | a2. | g2. | d'4 b g | d'4 d8 c' b a |
  b2 a4 | g4 b g | c'2. | b4 c'8 b a g | a2 fis4 | g2 b4 | c'4 d' d | g2 g,4 |
  g2. | fis2. | e4 g e | a2 a,4 | a2. | b4 d' cis' | d'4 fis a | d'4 d c' |
  << { r4 d'2 | r4 e'2 } \\ { b2 b4 | c'2 c'4 } >> | b4 a g | d'2 r4 |
  << { r4 r fis } \\ { d2. } >> | e4 g fis | g4 b, d | g4 d g, |
}

\new PianoStaff << \new Staff \upper \new Staff \lower >>
