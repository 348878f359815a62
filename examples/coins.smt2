; Is there an amount above 40 that 6s, 9s and 20s cannot pay?
(set-logic LIA)
(declare-const n Int)
(assert (> n 40))
(assert (not (exists ((x Int) (y Int) (z Int))
  (and (>= x 0) (>= y 0) (>= z 0) (= n (+ (* 6 x) (* 9 y) (* 20 z)))))))
(check-sat)
(get-value (n))
