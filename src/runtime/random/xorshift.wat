;; Eight XORShift generators at once, two to a vector. Each fills its own eighth of a block, and starts where the one
;; before it will stop, so the block is one unbroken stretch of the stream. Four vectors keep the processor busy while
;; each waits on its own chain of shifts.
;;
;; Memory: the block at 0, the eight states at 8192.
;; The build repeats what stands between `each` and `end` for the four vectors: V is its name, and FIRST, SECOND and
;; STATE are the addresses of its two stretches and of its states. STEP is the macro below.
;;
;; define STEP
;;   (local.set $V (v128.xor (local.get $V) (i64x2.shl (local.get $V) (i32.const 21))))
;;   (local.set $V (v128.xor (local.get $V) (i64x2.shr_u (local.get $V) (i32.const 35))))
;;   (local.set $V (v128.xor (local.get $V) (i64x2.shl (local.get $V) (i32.const 4))))
;; end
(module
  (memory (export "memory") 1)

  ;; 1,024 doubles, of two steps each.
  (func (export "doubles")
    (local $a v128) (local $b v128) (local $c v128) (local $d v128) (local $draw v128) (local $at i32)
    (local $low26 v128) (local $low27 v128) (local $twoTo26 v128) (local $half v128) (local $excess v128)
    (local.set $low26 (v128.const i64x2 0x3ffffff 0x3ffffff))
    (local.set $low27 (v128.const i64x2 0x7ffffff 0x7ffffff))
    (local.set $twoTo26 (v128.const f64x2 0x1p26 0x1p26))
    (local.set $half (v128.const f64x2 0.5 0.5))
    (local.set $excess (f64x2.add (local.get $twoTo26) (local.get $half)))
    ;; each
    (local.set $V (v128.load (i32.const STATE)))
    ;; end
    (loop $next
      ;; SIMD has no conversion from i64. But the last bit of 2^26 is worth 2^-26 and that of 0.5 is worth 2^-53, so
      ;; bits put there are already the two parts of the draw. Both sums are exact.
      ;; each
      STEP
      (local.set $draw
        (f64x2.sub (v128.or (v128.and (local.get $V) (local.get $low26)) (local.get $twoTo26)) (local.get $excess)))
      STEP
      (local.set $draw
        (f64x2.add (v128.or (v128.and (local.get $V) (local.get $low27)) (local.get $half)) (local.get $draw)))
      (v128.store64_lane offset=FIRST 0 (local.get $at) (local.get $draw))
      (v128.store64_lane offset=SECOND 1 (local.get $at) (local.get $draw))
      ;; end
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (i32.const 1024))))
    (v128.store (i32.const 8240) (local.get $d)))

  ;; 2,048 ints, of one step each.
  (func (export "ints")
    (local $a v128) (local $b v128) (local $c v128) (local $d v128) (local $at i32)
    ;; each
    (local.set $V (v128.load (i32.const STATE)))
    ;; end
    (loop $next
      ;; each
      STEP
      (v128.store32_lane offset=FIRST 0 (local.get $at) (local.get $V))
      (v128.store32_lane offset=SECOND 2 (local.get $at) (local.get $V))
      ;; end
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (i32.const 1024))))
    (v128.store (i32.const 8240) (local.get $d))))
