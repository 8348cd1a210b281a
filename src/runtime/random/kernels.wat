;; The generators' inner loops, in SIMD.
;;
;; Eight XORShift generators at once, two to a vector. Each fills its own eighth of a block, and starts where the one
;; before it will stop, so the block is one unbroken stretch of the stream. Four vectors keep the processor busy while
;; each waits on its own chain of shifts.
;;
;; Memory: the block at 0, the eight states at 8192, the Mersenne Twister's state at 8256.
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
  (func $ints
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
    (v128.store (i32.const 8240) (local.get $d)))

  ;; 2,048 bytes: the digit or letter that each int stands for. They overwrite the ints, which are four times as long.
  (func (export "characters")
    (local $at i32) (local $size v128) (local $index v128) (local $reciprocal v128)
    (local.set $reciprocal (i32x4.splat (i32.const 0x84210843)))
    (call $ints)
    (loop $next
      (local.set $size (i32x4.abs (v128.load (i32.shl (local.get $at) (i32.const 2)))))
      ;; The remainder by 62. The quotient is the product with 2^37 / 62, less its last 37 bits.
      (local.set $index
        (i32x4.sub (local.get $size)
          (i32x4.mul (i32x4.splat (i32.const 62))
            (i32x4.shr_u
              (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31
                (i64x2.extmul_low_i32x4_u (local.get $size) (local.get $reciprocal))
                (i64x2.extmul_high_i32x4_u (local.get $size) (local.get $reciprocal)))
              (i32.const 5)))))
      ;; From '0'; past 9, on to 'a'; past 35, back to 'A'.
      (local.set $index
        (i32x4.add (i32x4.add (local.get $index) (i32x4.splat (i32.const 48)))
          (i32x4.add
            (v128.and (i32x4.gt_s (local.get $index) (i32x4.splat (i32.const 9))) (i32x4.splat (i32.const 39)))
            (v128.and (i32x4.gt_s (local.get $index) (i32x4.splat (i32.const 35))) (i32x4.splat (i32.const -58))))))
      (v128.store32_lane 0 (local.get $at)
        (i8x16.shuffle 0 4 8 12 0 4 8 12 0 4 8 12 0 4 8 12 (local.get $index) (local.get $index)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (i32.const 2048)))))

  ;; The Mersenne Twister's next 624 words. They go after the last 624, so no index wraps, and tempered into the block.
  (func (export "twist")
    (local $at i32) (local $word v128) (local $following v128)
    (loop $next
      (local.set $following (v128.load offset=8260 (local.get $at)))
      (local.set $word
        (v128.xor
          (v128.xor
            (v128.load offset=9844 (local.get $at))
            (i32x4.shr_u
              (v128.bitselect (local.get $following) (v128.load offset=8256 (local.get $at)) (i32x4.splat (i32.const 0x7fffffff)))
              (i32.const 1)))
          (v128.and
            (i32x4.shr_s (i32x4.shl (local.get $following) (i32.const 31)) (i32.const 31))
            (i32x4.splat (i32.const 0x9908b0df)))))
      (v128.store offset=10752 (local.get $at) (local.get $word))
      (local.set $word (v128.xor (local.get $word) (i32x4.shr_u (local.get $word) (i32.const 11))))
      (local.set $word
        (v128.xor (local.get $word) (v128.and (i32x4.shl (local.get $word) (i32.const 7)) (i32x4.splat (i32.const 0x9d2c5680)))))
      (local.set $word
        (v128.xor (local.get $word) (v128.and (i32x4.shl (local.get $word) (i32.const 15)) (i32x4.splat (i32.const 0xefc60000)))))
      (v128.store (local.get $at) (v128.xor (local.get $word) (i32x4.shr_u (local.get $word) (i32.const 18))))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (i32.const 2496))))))
