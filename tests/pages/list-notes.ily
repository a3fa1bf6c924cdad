% Writes one line for each note to NAME.notes: bar, onset as a decimal (to sort by), onset, duration, sounding pitch.
% Bars count from 1, an upbeat included. Times are in quarter notes; a grace note lasts 0.
\version "2.24.0"

#(define (pitch-name pitch)
   (let ((alter (* 2 (ly:pitch-alteration pitch))))
     (format #f "~a~a~a"
             (string-ref "CDEFGAB" (ly:pitch-notename pitch))
             (make-string (abs alter) (if (> alter 0) #\# #\b))
             (+ 4 (ly:pitch-octave pitch)))))

#(define (note-lister context)
   (let ((port (open-output-file (string-append (ly:parser-output-name) ".notes")))
         (bar 1)
         (bar-start 0)
         (counted 1)
         (notes '()))
     (make-engraver
      (listeners
       ((note-event engraver event) (set! notes (cons event notes))))
      ((process-music engraver)
       (let* ((moment (ly:context-current-moment context))
              (now (* 4 (ly:moment-main moment)))
              (grace? (not (zero? (ly:moment-grace moment)))))
         (when (and (> now bar-start) (zero? (ly:moment-main (ly:context-property context 'measurePosition))))
           ;; A rest of several bars passes in one step.
           (set! bar (+ bar (max 1 (- (ly:context-property context 'internalBarNumber) counted))))
           (set! counted (ly:context-property context 'internalBarNumber))
           (set! bar-start now))
         (for-each
          (lambda (note)
            (format port "~a\t~a\t~a\t~a\t~a\n" bar (exact->inexact (- now bar-start)) (- now bar-start)
                    (if grace? 0 (* 4 (ly:moment-main (ly:duration-length (ly:event-property note 'duration)))))
                    (pitch-name (ly:event-property note 'pitch))))
          notes)
         (set! notes '())))
      ((finalize engraver) (close-port port)))))

\layout { \context { \Score \consists #note-lister } }
