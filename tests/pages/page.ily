% The look that the test pages share: a strip as wide as A4, with room for two systems.
\version "2.24.0"

\header { tagline = ##f }
\paper {
  paper-width = 210\mm
  paper-height = 120\mm
  indent = 0
  ragged-right = ##f
  print-page-number = ##f
}

piano =
#(define-music-function (upper lower) (ly:music? ly:music?)
   #{ \new PianoStaff << \new Staff = "upper" { #upper \bar "|." } \new Staff = "lower" { \clef bass #lower } >> #})
