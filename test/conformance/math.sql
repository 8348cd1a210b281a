-- Every bit of each elementary function, on 5,000 values of each size: one wrong bit changes a sum.

SELECT sum(hash(exp(near), exp(far), exp(mixed), exp(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -17449461113

SELECT sum(hash(expm1(near), expm1(far), expm1(mixed), expm1(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -107755044589

SELECT sum(hash(ln(near), ln(far), ln(mixed), ln(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 35624600319

SELECT sum(hash(log2(near), log2(far), log2(mixed), log2(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -11674774197

SELECT sum(hash(log10(near), log10(far), log10(mixed), log10(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -8981878855

SELECT sum(hash(log1p(near), log1p(far), log1p(mixed), log1p(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 55495714328

SELECT sum(hash(sin(near), sin(far), sin(mixed), sin(extreme), sin(turn)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 147032742185

SELECT sum(hash(cos(near), cos(far), cos(mixed), cos(extreme), cos(turn)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 17425351604

SELECT sum(hash(tan(near), tan(far), tan(mixed), tan(extreme), tan(turn)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 169776388705

SELECT sum(hash(asin(near), asin(far), asin(mixed), asin(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -316668817289

SELECT sum(hash(acos(near), acos(far), acos(mixed), acos(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -300095964863

SELECT sum(hash(atan(near), atan(far), atan(mixed), atan(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 42833508557

SELECT sum(hash(sinh(near), sinh(far), sinh(mixed), sinh(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 66757511375

SELECT sum(hash(cosh(near), cosh(far), cosh(mixed), cosh(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -5029445563

SELECT sum(hash(tanh(near), tanh(far), tanh(mixed), tanh(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 34103290347

SELECT sum(hash(asinh(near), asinh(far), asinh(mixed), asinh(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -96078274133

SELECT sum(hash(acosh(near), acosh(far), acosh(mixed), acosh(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -1181531827011

SELECT sum(hash(atanh(near), atanh(far), atanh(mixed), atanh(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -291231286137

SELECT sum(hash(cbrt(near), cbrt(far), cbrt(mixed), cbrt(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 199793636469

SELECT sum(hash(rint(near), rint(far), rint(mixed), rint(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 36538554672

SELECT sum(hash(degrees(near), degrees(far), degrees(mixed), degrees(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -98170689579

SELECT sum(hash(radians(near), radians(far), radians(mixed), radians(extreme)))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -12692586630

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> power(x, y))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -224001521225

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> power(abs(y), x))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 113653912265

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> atan2(x, y))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -90813162336

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> hypot(x, x * y))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 91331728714

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> round(x, 2))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> -110204737158

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> bround(x, -1))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 209216891742

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> round(float(x), 3))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 69121302681

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> format_number(x % 1e20, 3))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 2553911841

SELECT sum(hash(transform(array(near, far, mixed, extreme), x -> format_string('%.3f %<e %<g %<a', x))))
FROM (
  SELECT randn(1) AS near, randn(2) * 300 AS far, randn(3) * power(2, uniform(-60, 60, 4)) AS mixed,
    randn(5) * power(2, uniform(-1074, 1022, 6)) AS extreme, id * pi() / 4 AS turn, randn(7) * 3 AS y
  FROM range(0, 5000, 1, 1))
--: bigint
--> 37375672446

-- Special values

SELECT exp(x), expm1(x), ln(x), log2(x), log10(x), log1p(x)
FROM VALUES (0D), (double('-0.0')), (1D), (-1D), (4.9E-324D), (1.7976931348623157E308D), (double('inf')), (double('-inf')), (double('nan')) AS t(x)
--: double | double | double | double | double | double
--> 1.0 | 0.0 | NULL | NULL | NULL | 0.0
--> 1.0 | -0.0 | NULL | NULL | NULL | -0.0
--> 2.7182818284590455 | 1.718281828459045 | 0.0 | 0.0 | 0.0 | 0.6931471805599453
--> 0.36787944117144233 | -0.6321205588285577 | NULL | NULL | NULL | NULL
--> 1.0 | 4.9E-324 | -744.4400719213812 | -1074.0 | -323.3062153431158 | 4.9E-324
--> Infinity | Infinity | 709.782712893384 | 1024.0 | 308.25471555991675 | 709.782712893384
--> Infinity | Infinity | Infinity | Infinity | Infinity | Infinity
--> 0.0 | -1.0 | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN

SELECT sin(x), cos(x), tan(x), cot(x), sec(x), csc(x)
FROM VALUES (0D), (double('-0.0')), (1D), (-1D), (4.9E-324D), (1.7976931348623157E308D), (double('inf')), (double('-inf')), (double('nan')) AS t(x)
--: double | double | double | double | double | double
--> 0.0 | 1.0 | 0.0 | Infinity | 1.0 | Infinity
--> -0.0 | 1.0 | -0.0 | -Infinity | 1.0 | -Infinity
--> 0.8414709848078965 | 0.5403023058681398 | 1.5574077246549023 | 0.6420926159343306 | 1.8508157176809255 | 1.1883951057781212
--> -0.8414709848078965 | 0.5403023058681398 | -1.5574077246549023 | -0.6420926159343306 | 1.8508157176809255 | -1.1883951057781212
--> 4.9E-324 | 1.0 | 4.9E-324 | Infinity | 1.0 | Infinity
--> 0.004961954789184062 | -0.9999876894265599 | -0.004962015874444895 | -201.53099572900314 | -1.000012310724992 | 201.53347672166896
--> NaN | NaN | NaN | NaN | NaN | NaN
--> NaN | NaN | NaN | NaN | NaN | NaN
--> NaN | NaN | NaN | NaN | NaN | NaN

SELECT asin(x), acos(x), atan(x), sqrt(x), cbrt(x), rint(x), sign(x)
FROM VALUES (0D), (double('-0.0')), (1D), (-1D), (4.9E-324D), (1.7976931348623157E308D), (double('inf')), (double('-inf')), (double('nan')) AS t(x)
--: double | double | double | double | double | double | double
--> 0.0 | 1.5707963267948966 | 0.0 | 0.0 | 0.0 | 0.0 | 0.0
--> -0.0 | 1.5707963267948966 | -0.0 | -0.0 | -0.0 | -0.0 | -0.0
--> 1.5707963267948966 | 0.0 | 0.7853981633974483 | 1.0 | 1.0 | 1.0 | 1.0
--> -1.5707963267948966 | 3.141592653589793 | -0.7853981633974483 | NaN | -1.0 | -1.0 | -1.0
--> 4.9E-324 | 1.5707963267948966 | 4.9E-324 | 2.2227587494850775E-162 | 1.7031839360032603E-108 | 0.0 | 1.0
--> NaN | NaN | 1.5707963267948966 | 1.3407807929942596E154 | 5.643803094122362E102 | 1.7976931348623157E308 | 1.0
--> NaN | NaN | 1.5707963267948966 | Infinity | Infinity | Infinity | 1.0
--> NaN | NaN | -1.5707963267948966 | NaN | -Infinity | -Infinity | -1.0
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN

SELECT sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x)
FROM VALUES (0D), (double('-0.0')), (1D), (-1D), (4.9E-324D), (1.7976931348623157E308D), (double('inf')), (double('-inf')), (double('nan')) AS t(x)
--: double | double | double | double | double | double
--> 0.0 | 1.0 | 0.0 | 0.0 | NaN | 0.0
--> -0.0 | 1.0 | -0.0 | -0.0 | NaN | -0.0
--> 1.1752011936438014 | 1.543080634815244 | 0.7615941559557649 | 0.881373587019543 | 0.0 | Infinity
--> -1.1752011936438014 | 1.543080634815244 | -0.7615941559557649 | -0.881373587019543 | NaN | -Infinity
--> 4.9E-324 | 1.0 | 4.9E-324 | 4.9E-324 | NaN | 4.9E-324
--> Infinity | Infinity | 1.0 | 710.4758600739439 | 710.4758600739439 | NaN
--> Infinity | Infinity | 1.0 | Infinity | Infinity | NaN
--> -Infinity | Infinity | -1.0 | -Infinity | NaN | NaN
--> NaN | NaN | NaN | NaN | NaN | NaN

SELECT power(x, 3), power(x, -0.5), power(-2, x), power(x, x), atan2(x, -1), atan2(x, x), hypot(x, 1), log(x, 2)
FROM VALUES (0D), (double('-0.0')), (1D), (-1D), (4.9E-324D), (1.7976931348623157E308D), (double('inf')), (double('-inf')), (double('nan')) AS t(x)
--: double | double | double | double | double | double | double | double
--> 0.0 | Infinity | 1.0 | 1.0 | 3.141592653589793 | 0.0 | 1.0 | NULL
--> -0.0 | Infinity | 1.0 | 1.0 | 3.141592653589793 | 0.0 | 1.0 | NULL
--> 1.0 | 1.0 | -2.0 | 1.0 | 2.356194490192345 | 0.7853981633974483 | 1.4142135623730951 | Infinity
--> -1.0 | NaN | -0.5 | -1.0 | -2.356194490192345 | -2.356194490192345 | 1.4142135623730951 | NULL
--> 0.0 | 4.4989137945431964E161 | NaN | 1.0 | 3.141592653589793 | 0.7853981633974483 | 1.0 | -9.31098696461825E-4
--> Infinity | 7.458340731200207E-155 | Infinity | Infinity | 1.5707963267948968 | 0.7853981633974483 | 1.7976931348623157E308 | 9.765625E-4
--> Infinity | 0.0 | Infinity | Infinity | 1.5707963267948966 | 0.7853981633974483 | Infinity | 0.0
--> -Infinity | 0.0 | 0.0 | 0.0 | -1.5707963267948966 | -2.356194490192345 | Infinity | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN

SELECT hypot(8.59167674708557e-309, 8.74663731795215e-309), power(1.0000001, 3e9), tan(pi() / 2), sin(1e22)
--: double | double | double | double
--> 1.226052909536143E-308 | 1.9423975992963885E130 | 1.633123935319537E16 | -0.8522008497671888

-- Text of every length, across the borders of words and stripes
SELECT sum(hash(s)), sum(xxhash64(s) % 1000003), sum(crc32(s)), sum(hash(binary(s)))
FROM (SELECT left(repeat('abcdefghijklmnopqré', 30), int(id)) AS s FROM range(400))
--: bigint | bigint | bigint | bigint
--> -655356997 | 8778294 | 864305703439 | -655356997

-- Edges, implicit casts and errors

--@ names
SELECT round(1.5), bround(1.5), ceil(1.5), ceiling(1.5), floor(1.5), ceil(1.5,1), ceiling(1.5,1), floor(1.5,1), ln(2), log(2), log(2,3), log10(2), log2(2), log1p(2), e(), pi(), pow(1,2), power(1,2), sign(1), signum(1), rint(1), atan2(1,2), hypot(1,2)
--= round(1.5, 0) | bround(1.5, 0) | CEIL(1.5) | ceiling(1.5) | FLOOR(1.5) | ceil(1.5, 1) | ceiling(1.5, 1) | floor(1.5, 1) | ln(2) | LOG(E(), 2) | LOG(2, 3) | LOG10(2) | LOG2(2) | LOG1P(2) | E() | PI() | pow(1, 2) | POWER(1, 2) | sign(1) | SIGNUM(1) | rint(1) | ATAN2(1, 2) | HYPOT(1, 2)
--: decimal(2,0) | decimal(2,0) | decimal(2,0) | decimal(2,0) | decimal(2,0) | decimal(3,1) | decimal(3,1) | decimal(3,1) | double | double | double | double | double | double | double | double | double | double | double | double | double | double | double
--> 2 | 2 | 2 | 2 | 1 | 1.5 | 1.5 | 1.5 | 0.6931471805599453 | 0.6931471805599453 | 1.584962500721156 | 0.3010299956639812 | 1.0 | 1.0986122886681096 | 2.718281828459045 | 3.141592653589793 | 1.0 | 1.0 | 1.0 | 1.0 | 1.0 | 0.4636476090008061 | 2.23606797749979

--@ names
SELECT acos(1),acosh(1),asin(1),asinh(1),atan(1),atanh(1),cbrt(1),cos(1),cosh(1),cot(1),csc(1),sec(1),degrees(1),radians(1),exp(1),expm1(1),sin(1),sinh(1),sqrt(1),tan(1),tanh(1),factorial(1),bin(1),hex(1),unhex('1'),conv(1,2,3),width_bucket(1,2,3,4)
--= ACOS(1) | ACOSH(1) | ASIN(1) | ASINH(1) | ATAN(1) | ATANH(1) | CBRT(1) | COS(1) | COSH(1) | COT(1) | CSC(1) | SEC(1) | DEGREES(1) | RADIANS(1) | EXP(1) | EXPM1(1) | SIN(1) | SINH(1) | SQRT(1) | TAN(1) | TANH(1) | factorial(1) | bin(1) | hex(1) | unhex(1) | conv(1, 2, 3) | width_bucket(1, 2, 3, 4)
--: double | double | double | double | double | double | double | double | double | double | double | double | double | double | double | double | double | double | double | double | double | bigint | string | string | binary | string | bigint
--> 0.0 | 0.0 | 1.5707963267948966 | 0.881373587019543 | 0.7853981633974483 | Infinity | 1.0 | 0.5403023058681398 | 1.543080634815244 | 0.6420926159343306 | 1.1883951057781212 | 1.8508157176809255 | 57.29577951308232 | 0.017453292519943295 | 2.7182818284590455 | 1.718281828459045 | 0.8414709848078965 | 1.1752011936438014 | 1.0 | 1.5574077246549023 | 0.7615941559557649 | 1 | 1 | 1 | 01 | 1 | 0

SELECT round(NULL), bround(NULL,1), ceil(NULL), floor(NULL)
--: double | double | bigint | bigint
--> NULL | NULL | NULL | NULL

SELECT ceil(NULL,1), round('1.5'), ceil('1.5'), ceil('1.55',1)
--: decimal(22,1) | double | bigint | decimal(22,1)
--> NULL | 2.0 | 2 | 1.6

SELECT ceil(1.5F), ceil(1Y), ceil(1.5F,1), ceil(1Y,-1)
--: bigint | bigint | decimal(9,1) | decimal(4,0)
--> 2 | 1 | 1.5 | 10

SELECT ceil(1.5D,20)
--: decimal(31,15)
--> 1.500000000000000

SELECT round(1.5, NULL), round(1.55,'1'), round(1.55,1.7), round(1.55,1L)
--: decimal(2,0) | decimal(3,1) | decimal(3,1) | decimal(3,1)
--> NULL | 1.6 | 1.6 | 1.6

SELECT ceil(1.5, NULL)
--! NON_FOLDABLE_ARGUMENT

SELECT ceil(1.5, CAST(NULL AS INT))
--! NON_FOLDABLE_ARGUMENT

SELECT ceil(1.5, 1L)
--! NON_FOLDABLE_ARGUMENT

SELECT ceil(1.5, 1Y)
--! NON_FOLDABLE_ARGUMENT

SELECT ceil(1.5, '1')
--! NON_FOLDABLE_ARGUMENT

SELECT ceil(1.5, id) FROM range(1)
--! NON_FOLDABLE_ARGUMENT

SELECT ceil(1.5, CAST(id AS INT)) FROM range(1)
--! NON_FOLDABLE_ARGUMENT

SELECT round(1.5, id) FROM range(1)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT ceil(1,2,3)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT ceil(true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT round(true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT round(127Y,-1)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT round(127Y,-1), round(2147483647,-1), round(9223372036854775807L,-1), round(32767S,-1)
--: tinyint | int | bigint | smallint
--> -126 | -2147483646 | -9223372036854775806 | -32766

--@ ansi=off
SELECT round(9223372036854775807L,-19), round(2147483647,-9)
--: bigint | int
--> -8446744073709551616 | 2000000000

SELECT round(9223372036854775807L,-1)
--! ARITHMETIC_OVERFLOW

SELECT round(2147483647,-1)
--! ARITHMETIC_OVERFLOW

SELECT round(99999999999999999999999999999999999999,-1)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION

--@ ansi=off
SELECT round(99999999999999999999999999999999999999,-1)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION

SELECT ceil(99999999999999999999999999999999999999,-1)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION

--@ ansi=off
SELECT ceil(99999999999999999999999999999999999999,-1)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION

SELECT round(1.5,-40), round(1.5,100), round(1.5,-37), round(1.5,-38), round(0.05,-1), round(0.999,2), round(0.999,3)
--: decimal(38,0) | decimal(3,1) | decimal(38,0) | decimal(38,0) | decimal(2,0) | decimal(3,2) | decimal(4,3)
--> 0 | 1.5 | 0 | 0 | 0 | 1.00 | 0.999

SELECT ceil(1.5,-37)
--: decimal(38,0)
--> 10000000000000000000000000000000000000

SELECT ceil(1.5,-38)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION

--@ ansi=off
SELECT ceil(1.5,-40)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION

SELECT round(1.5D,100000), round(1.5D,-100000), round(1.5,-100000), round(15,-100000)
--: double | double | decimal(38,0) | int
--> 1.5 | 0.0 | 0 | 0

SELECT round(1.15F,1), round(2.675F,2), round(1.005F,2), round(0.285F,2)
--: float | float | float | float
--> 1.1 | 2.67 | 1.0 | 0.28

SELECT bround(0.35F,1), bround(0.45F,1), round(1.45F,1), round(0.1F,10)
--: float | float | float | float
--> 0.3 | 0.4 | 1.5 | 0.1

SELECT round(0.1F,8)
--: float
--> 0.1

SELECT ceil(1e30D), floor(-1e30D), ceil(double('nan')), floor(double('inf'))
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT ceil(1e30D), floor(-1e30D), ceil(double('nan')), floor(double('inf'))
--: bigint | bigint | bigint | bigint
--> 9223372036854775807 | -9223372036854775808 | 0 | 9223372036854775807

SELECT ceil(double('nan'))
--: bigint
--> 0

SELECT ceil(9223372036854775807D)
--! ARITHMETIC_OVERFLOW

SELECT ceil(double('nan'),1)
--: decimal(17,1)
--> NULL

SELECT ceil(1e20D,1)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

--@ ansi=off
SELECT ceil(1e20D,1)
--: decimal(17,1)
--> NULL

SELECT ceil(0.001), floor(-0.001), ceil(CAST(0.5 AS DECIMAL(38,38))), ceil(100), ceil(1.0)
--: decimal(1,0) | decimal(1,0) | decimal(1,0) | bigint | decimal(2,0)
--> 1 | -1 | 1 | 100 | 1

SELECT round(INTERVAL 1 DAY)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT sign(INTERVAL 1 DAY), signum(INTERVAL -1 YEAR), sign(NULL), sign('1'), sign(double('-0.0')), sign(double('nan'))
--: double | double | double | double | double | double
--> 1.0 | -1.0 | NULL | 1.0 | -0.0 | NaN

SELECT hash()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT xxhash64()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT hash(map(1,2))
--! DATATYPE_MISMATCH.HASH_MAP_TYPE

SELECT hash(array(map(1,2)))
--! DATATYPE_MISMATCH.HASH_MAP_TYPE

SELECT hash(NULL), xxhash64(NULL), hash(array(NULL)), hash(struct())
--: int | bigint | int | int
--> 42 | 42 | 42 | 42

SELECT hash(make_interval(1,2,3,4,5,6,7)), xxhash64(make_interval(1,2,3,4,5,6,7)), hash(make_interval(0,1)), hash(make_interval(0,0,0,1))
--: int | bigint | int | int
--> 827576014 | 1783941561417559753 | -1557981773 | -1328321721

SELECT hash(a), xxhash64(a) FROM (SELECT make_interval(1,2,3,4,5,6,id+7) a FROM range(1))
--: int | bigint
--> 827576014 | 1783941561417559753

SELECT hash(double('-0.0')), hash(0.0D), hash(float('-0.0')), hash(0)
--: int | int | int | int
--> -1670924195 | -1670924195 | 933211791 | 933211791

SELECT hash(double('nan')), hash(float('nan')), hash(9221120237041090560L), hash(2143289344)
--: int | int | int | int
--> -1281358385 | -349261430 | -1281358385 | -349261430

SELECT 1Y & 2L, 1Y & NULL, ~1Y, 1S | 1Y, NULL ^ 1L
--: bigint | tinyint | tinyint | smallint | bigint
--> 0 | NULL | -2 | 1 | NULL

SELECT NULL & NULL
--: int
--> NULL

SELECT ~NULL
--: int
--> NULL

SELECT '1' & 1
--: bigint
--> 1

--@ ansi=off
SELECT '1' & 1
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT '1' & '1'
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

SELECT ~'1'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT ~'1'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT 1.0 & 1
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT 1D & 1D
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

SELECT true & true
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

SELECT true & 1
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT shiftleft(1Y,1), shiftleft(1S,1L), shiftleft('1',1), shiftleft(1.5,1)
--: int | int | int | int
--> 2 | 2 | 2 | 2

SELECT shiftleft(1D,1), shiftleft(NULL,1), 1Y << 1, shiftrightunsigned(-1Y,1)
--: int | int | int | int
--> 2 | NULL | 2 | 2147483647

SELECT shiftleft(1,-1), shiftleft(1L,-1)
--: int | bigint
--> -2147483648 | -9223372036854775808

--@ ansi=off
SELECT shiftleft('1',1), shiftleft(1.5,1), shiftleft(1e10,1)
--: int | int | int
--> 2 | 2 | -2

SELECT bit_count(true), bit_count(-1Y), bit_count(-1), bit_count(-1L), bit_count(-1S)
--: int | int | int | int | int
--> 1 | 64 | 64 | 64 | 64

SELECT bit_count(a) FROM (SELECT CAST(id-1 AS INT) a FROM range(1))
--: int
--> 64

SELECT bit_count(NULL)
--: int
--> NULL

SELECT bit_count('1')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT bit_count(1.0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT bit_get(NULL,1), bit_get(-1Y,7), bit_get(1,'0'), bit_get(1,0L)
--: tinyint | tinyint | tinyint | tinyint
--> NULL | 1 | 1 | 1

SELECT bit_get('1',0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT bit_get('1',0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT bit_get(1.0,0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT hex(1.5), hex(1.5D), hex(-1Y), hex(NULL), hex(''), hex(-1)
--: string | string | string | string | string | string
--> 1 | 1 | FFFFFFFFFFFFFFFF | NULL | "" | FFFFFFFFFFFFFFFF

SELECT hex(true), hex(date'2020-01-01')
--: string | string
--> 74727565 | 323032302D30312D3031

--@ ansi=off
SELECT hex(1.5), hex(1.5D), hex(true), hex(date'2020-01-01')
--: string | string | string | string
--> 1 | 1 | 74727565 | 323032302D30312D3031

SELECT unhex('F'), unhex('G'), unhex(''), unhex('123'), unhex(123), unhex(' 1'), unhex('é1'), unhex(X'3431')
--: binary | binary | binary | binary | binary | binary | binary | binary
--> 0F | NULL | "" | 0123 | 0123 | NULL | NULL | 41

SELECT bin('13'), bin(13.9), bin(0), bin(NULL)
--: string | string | string | string
--> 1101 | 1101 | 0 | NULL

SELECT factorial(21), factorial(0), factorial(3.7), factorial('3'), factorial(3L)
--: bigint | bigint | bigint | bigint | bigint
--> NULL | 1 | 6 | 6 | 6

SELECT conv('ffffffffffffffffff',16,10)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT conv('ffffffffffffffffff',16,10), conv('ffffffffffffffffff',16,-10), conv('-ffffffffffffffffff',16,10), conv('-ffffffffffffffffff',16,-10)
--: string | string | string | string
--> 18446744073709551615 | -1 | 18446744073709551615 | -1

--@ ansi=off
SELECT conv('18446744073709551616',10,10)
--: string
--> 18446744073709551615

SELECT conv('-1',10,10), conv('-1',10,-10), conv('-0',10,-10), conv('-',10,10)
--: string | string | string | string
--> 18446744073709551615 | -1 | -0 | 0

SELECT conv('z',10,10), conv(' 12 ',10,2), conv('12x3',10,10), conv('1',1,10)
--: string | string | string | string
--> 0 | 1100 | 12 | NULL

SELECT conv('1',-10,10), conv('1',10,37), conv('+1',10,10), conv('   ',10,10)
--: string | string | string | string
--> NULL | NULL | 0 | NULL

SELECT conv('\t1',10,10), conv('-9223372036854775809',10,10), conv('-9223372036854775809',10,-10), conv('18446744073709551615',10,-10)
--: string | string | string | string
--> 0 | 18446744073709551615 | -9223372036854775807 | -1

SELECT conv('-',10,-10), conv('1é',36,10)
--: string | string
--> -0 | 1

SELECT width_bucket(1,0,0,1), width_bucket(1,0,2,0), width_bucket(double('nan'),0,1,1), width_bucket(double('inf'),0,1,1)
--: bigint | bigint | bigint | bigint
--> NULL | NULL | NULL | 2

SELECT width_bucket(1,0,double('inf'),1), width_bucket(1,0,2,9223372036854775807), width_bucket(5,0,2,9223372036854775806), width_bucket(NULL,NULL,NULL,NULL)
--: bigint | bigint | bigint | bigint
--> NULL | NULL | 9223372036854775807 | NULL

SELECT width_bucket('1','0','2','2'), width_bucket(1,0,2,2.7), width_bucket(0,-1e308,1e308,10), width_bucket(9e307,-1e308,1e308,10)
--: bigint | bigint | bigint | bigint
--> 2 | 2 | 1 | 1

SELECT width_bucket(INTERVAL 1 YEAR, INTERVAL 0 MONTH, INTERVAL 10 YEAR, 10), width_bucket(INTERVAL 1 DAY, INTERVAL 0 HOUR, INTERVAL 10 DAY, 10)
--: bigint | bigint
--> 2 | 2

SELECT width_bucket(INTERVAL 1 YEAR, 0, 10, 10)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT width_bucket(INTERVAL 1 YEAR, NULL, INTERVAL 10 YEAR, 10)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT width_bucket(NULL, INTERVAL 1 YEAR, INTERVAL 10 YEAR, 10)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT log(0), log(1,1), log(1,2), log(0,2)
--: double | double | double | double
--> NULL | NaN | Infinity | NULL

SELECT log1p(-1), ln(double('nan')), log2(8), atanh(1)
--: double | double | double | double
--> NULL | NaN | 3.0 | Infinity

SELECT atanh(double('-0.0')), asinh(double('-0.0')), asinh(double('-inf')), asinh(-1e10)
--: double | double | double | double
--> -0.0 | -0.0 | -Infinity | -23.7189981105004

SELECT asinh(1e200), acosh(1e200), asinh(1e-10), acosh(1e10)
--: double | double | double | double
--> 461.2101657793691 | 461.2101657793691 | 1.0E-10 | 23.7189981105004

SELECT asinh(-3), atan2(double('-0.0'),-1), atan2(0,double('-0.0')), cot(0)
--: double | double | double | double
--> -1.8184464592320668 | 3.141592653589793 | 0.0 | Infinity

SELECT csc(0), pow(1,double('nan')), pow(-1,double('inf'))
--: double | double | double
--> Infinity | NaN | NaN

SELECT asinh(1e8), asinh(1e9), asinh(-1e7), asinh(-1e9)
--: double | double | double | double
--> 19.11382792451231 | 21.416413017506354 | -16.811242831518268 | -21.416413017506354

SELECT asinh(1e153), asinh(1e154), asinh(-1e200), asinh(1e-5)
--: double | double | double | double
--> 352.98866640864895 | 355.291251501643 | -461.2101657793691 | 9.999999999833334E-6

SELECT asinh(0.3), acosh(1.0000001), acosh(1e8), acosh(1e154)
--: double | double | double | double
--> 0.29567304756342244 | 4.472135919037347E-4 | 19.11382792451231 | 355.291251501643

SELECT atanh(1e-10), atanh(0.9)
--: double | double
--> 1.0E-10 | 1.4722194895832204

SELECT md5(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT md5(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT md5(NULL), crc32(NULL), sha2(NULL,NULL), sha2('a','256'), sha2('a',256L)
--: string | bigint | string | string | string
--> NULL | NULL | NULL | ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb | ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb

SELECT format_number(1234.5,0), format_number(1235.5,0), format_number(0.125,2), format_number(0.15D,1)
--: string | string | string | string
--> 1,234 | 1,236 | 0.12 | 0.1

SELECT format_number(0.25D,1), format_number(0.35D,1), format_number(1.1F,10), format_number(-0.001D,2)
--: string | string | string | string
--> 0.2 | 0.3 | 1.1000000238 | -0.00

SELECT format_number(-0.001,2), format_number(double('-0.0'),1), format_number(1,-1), format_number(double('nan'),1)
--: string | string | string | string
--> -0.00 | -0.0 | NULL | NaN

SELECT format_number(double('-inf'),1), format_number(1e23D,1), format_number(0.1D,30), format_number(123456789012345678L,2)
--: string | string | string | string
--> -∞ | 99,999,999,999,999,990,000,000.0 | 0.100000000000000000000000000000 | 123,456,789,012,345,678.00

SELECT format_number(0.5D,0), format_number(0.005D,2), format_number(0.0005D,3), format_number(0.05D,1)
--: string | string | string | string
--> 0 | 0.01 | 0.001 | 0.1

SELECT format_number('1',1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT format_number('1',1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT format_number(NULL,1), format_number(1,NULL)
--: string | string
--> NULL | NULL

SELECT format_number(1,1L)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT format_number(1,1.0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT format_number(1,1L), format_number(1234,1.0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT length(format_number(1D,400)), length(format_number(1,400)), length(format_number(1.0,400)), length(format_number(1L,400))
--: int | int | int | int
--> 342 | 342 | 402 | 342

SELECT format_number(1234.567,''), format_number(1234.567,'#'), format_number(0.5,'#.##'), format_number(0,'#.##')
--: string | string | string | string
--> 1,235 | 1235 | 0.5 | 0

SELECT format_number(1234.567,'0.00E0'), format_number(0.256,'0.0%'), format_number(-1234.567,'$#,##0.00;($#,##0.00)'), format_number(1234.567,'abc')
--: string | string | string | string
--> 1.23E3 | 25.6% | ($1,234.57) | abc1235

SELECT format_number(12,'0000'), format_number(12,'#.'), format_number(12345,'##0.##E00'), format_number(1234567,'#,##')
--: string | string | string | string
--> 0012 | 12. | 12.345E03 | 1,23,45,67

SELECT format_number(1,'¤0'), format_number(1,'¤¤0'), format_number(0.5,'.00'), format_number(12.5,'.##')
--: string | string | string | string
--> $1 | USD1 | .50 | 12.5

SELECT format_number(0,'.##'), format_number(1,'2'), format_number(-1,'0;0'), format_number(0.1,'0‰')
--: string | string | string | string
--> .0 | 21 | -1 | 100‰

SELECT format_number(1,'#.#.#')
--! *

SELECT format_number(1,'0#')
--! *

SELECT format_number(1,'#,')
--! *

SELECT format_string('%s %s %s %s %s %s %s %s %s', 1.50, 1.5D, 1.5F, true, date'2020-01-01', timestamp'2020-01-01 00:00:00', NULL, INTERVAL 1 DAY, INTERVAL 1 YEAR)
--: string
--> 1.50 1.5 1.5 true 18262 1577836800000000 null 86400000000 12

SELECT format_string('%s %s %s', array(1,2), struct(1,'a'), map(1,2))
--: string
--> [1,2] [1,a] keys: [1], values: [2]

SELECT format_string('%s', make_interval(1))
--: string
--> 1 years

SELECT format_string('%s %s', 0.00000001, CAST(0 AS DECIMAL(10,8)))
--: string
--> 1E-8 0E-8

SELECT format_string('%.2f', 1.255)
--! *

SELECT format_string('%e %g', 1.255, 1.255)
--! *

SELECT format_string('%d', 1BD)
--! *

SELECT format_string('%f', 1)
--! *

SELECT format_string('%d', 1.5D)
--! *

SELECT format_string('%d', '1')
--! *

SELECT format_string('%s')
--! *

SELECT format_string('%0$s', 1)
--! INVALID_PARAMETER_VALUE.ZERO_INDEX

SELECT format_string('%q', 1)
--! *

SELECT format_string('%', 1)
--! *

SELECT format_string(NULL, 1), format_string(1), format_string('%d %f %b %c %x %.2s %5h %S', NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL)
--: string | string | string
--> NULL | 1 | null null false null null nu  null NULL

SELECT format_string()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT format_string('%h %h %h %h %h %h', 'abc', 1, -1L, 1.5D, true, 1.5F)
--: string
--> 4ed2cbb4 1 0 3ff80000 4cf 3fc00000

SELECT format_string('%c %c %x %x %o %#x %,d %(d %+d % d %08d %-5d|', 65, 128512, -1Y, -1L, -1S, 255, 1234567, -5, 5, 5, -5, 5)
--: string
--> "A 😀 ff ffffffffffffffff 177777 0xff 1,234,567 (5) +5  5 -0000005 5    |"

SELECT format_string('%a %.2a %g %g %g %.0f %#.0f %e %.10f %.20f %.1f %,.2f %010.2f %f %08f %(f %E', 1.5D,1.2345D,0.00001D,123456789D,0D,2.5D,2.5D,0D,0.1F,0.1D,0.15D,1234567.891D,-1.5D,double('nan'),double('inf'),double('-inf'),1e100)
--: string
--> 0x1.8p0 0x1.3cp0 1.00000e-05 1.23457e+08 0.00000 3 3. 0.000000e+00 0.1000000015 0.10000000000000000000 0.2 1,234,567.89 -000001.50 NaN Infinity (Infinity) 1.000000E+100

SELECT format_string('%tY', timestamp'2020-01-01 00:00:00')
--: string
--> 51969

SELECT format_string('%tY', 0L)
--: string
--> 1970

SELECT format_string('%c', 'a')
--! *

SELECT to_char(X'41','HEX'), to_char(X'41','UTF-8'), to_char(X'41',' base64 ')
--: string | string | string
--> 41 | A | QQ==

SELECT to_char(X'41','x')
--! INVALID_PARAMETER_VALUE.BINARY_FORMAT

SELECT to_char(X'41',NULL)
--! NON_FOLDABLE_ARGUMENT

SELECT to_char(X'41',a) FROM VALUES ('hex') t(a)
--! NON_FOLDABLE_ARGUMENT

SELECT to_char(1,a) FROM VALUES ('9') t(a)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT to_number('1',a) FROM VALUES ('9') t(a)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT to_char(1,NULL)
--: string
--> NULL

SELECT to_number('1',NULL)
--: decimal(10,0)
--> NULL

SELECT to_char(NULL,'9'), to_char('12','99'), to_char(1.5D,'9.9'), to_char(1.5F,'9.9')
--: string | string | string | string
--> NULL | 12 | 1.5 | 1.5

SELECT to_number(12,'99'), to_number(NULL,'99'), to_char(timestamp_ntz'2020-01-01 00:00:00','y')
--: decimal(2,0) | decimal(2,0) | string
--> 12 | NULL | 2020

SELECT to_char(1,'')
--! INVALID_FORMAT.EMPTY

SELECT to_char(1,'x')
--! INVALID_FORMAT.WRONG_NUM_DIGIT

SELECT to_number('x','9')
--! INVALID_FORMAT.MISMATCH_INPUT

--@ ansi=off
SELECT to_number('x','9')
--! INVALID_FORMAT.MISMATCH_INPUT

SELECT try_to_number('1','x')
--! INVALID_FORMAT.WRONG_NUM_DIGIT

SELECT to_number('1','999999999999999999999999999999999999999')
--! DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION

SELECT to_char(1,'999999999999999999999999999999999999999')
--: string
--> "                                      1"

SELECT to_char(true,'9')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT ceil(-9223372036854775808D), floor(-9223372036854775808D)
--: bigint | bigint
--> -9223372036854775808 | -9223372036854775808

SELECT round(1.5D,400), round(1.5D,-400), round(double('-0.0'),1), round(1.7976931348623157E308D,-308)
--: double | double | double | double
--> 1.5 | 0.0 | 0.0 | Infinity

SELECT round(3.4028234E38F,-35), round(4.9E-324D,323), round(4.9E-324D,324)
--: float | double | double
--> Infinity | 0.0 | 4.9E-324

SELECT format_string('%s|%s|%s', array('a',NULL), array(1.5D), struct(date'2020-01-01', 1.5))
--: string
--> "[a,null]|[1.5]|[18262,1.5]"

SELECT format_string('%s', array(a)) FROM VALUES (1) t(a)
--: string
--> [1]

SELECT format_string('%s', a) FROM VALUES (array(1)) t(a)
--: string
--> [1]

SELECT format_string('%s %s %d', 0.00000001, a, a) FROM VALUES (date'2020-01-01') t(a)
--: string
--> 1E-8 18262 18262

SELECT format_string('%f', a) FROM VALUES (1.5) t(a)
--! *

SELECT format_string('%S %B %b %b %X %.3S %10.2b| %-5%| %n', 'straße', true, 'x', 0, 255, 'abcdef', true)
--: string
--> "STRASSE TRUE true true FF ABC         tr| %    | \n"

SELECT format_string('%2$s %1$s %<s %s %s', 'a', 'b')
--: string
--> b a a a b

SELECT format_string(a, 1) FROM VALUES ('%0$s') t(a)
--! *

SELECT format_string('%tF %<tT %<tB %<ta %<tj', 1600000000000L)
--: string
--> 2020-09-13 12:26:40 September Sun 257

SELECT format_number(1234.5, a) FROM VALUES ('0.000'),(''),('#'),('0.0E0'),('#,###.##') t(a)
--: string
--> 1234.500
--> 1,234
--> 1234
--> 1.2E3
--> 1,234.5

SELECT format_number(0.5,''), format_number(0,''), format_number(0,'#,###.00'), format_number(0.5,'#,###')
--: string | string | string | string
--> 0 | 0 | .00 | 0

SELECT format_number(-0.2,'#')
--: string
--> -0

SELECT to_char(0,'9'), to_char(0,'99.9'), to_char(0,'.9'), to_char(0,'S9')
--: string | string | string | string
--> " " | " 0.0" | .0 | " +"

SELECT to_char(1,'9.'), to_char(10,'99.99'), to_char(0.00000001,'9.99999999'), to_char(-1,'S9S')
--! INVALID_FORMAT.WRONG_NUM_TOKEN

SELECT to_char(0,'9'), to_char(0,'99.9'), to_char(0,'.9'), to_char(0,'S9')
--: string | string | string | string
--> " " | " 0.0" | .0 | " +"

SELECT to_char(1,'9.'), to_char(10,'99.99'), to_char(0.00000001,'9.99999999')
--: string | string | string
--> "1 " | 10.00 | 0.00000001

--@ names
SELECT 1 & 2, 1 | 2, 1 ^ 2, ~1, 1 << 2, 1 >>> 2, shiftright(1, 2), getbit(1, 1), printf('%d', 1), to_varchar(1, '9')
--= (1 & 2) | "(1 | 2)" | (1 ^ 2) | ~1 | (1 << 2) | (1 >>> 2) | shiftright(1, 2) | getbit(1, 1) | printf(%d, 1) | to_char(1, 9)
--: int | int | int | int | int | int | int | tinyint | string | string
--> 0 | 3 | 3 | -2 | 4 | 0 | 0 | 0 | 1 | 1

SELECT ceil(1.5, int(1 / 0))
--! DIVIDE_BY_ZERO

-- Number formats

SELECT format_number(645D, '.##E00'), format_number(1, "''''0"), format_number(4.9E-324D, '0.00E0'), format_number(1.2345678901234567E18D, 0)
--: string | string | string | string
--> .65E03 | ''1 | 4.90E-324 | 1,234,567,890,123,456,770

SELECT format_string('%025.5a|%tc|%<tr', 8D, 1700000000123L)
--: string
--> "0x0000000000000000001.00000p3|Tue Nov 14 22:13:20 UTC 2023|10:13:20 PM"

SELECT to_char(1, '9MIPR')
--! INVALID_FORMAT.UNEXPECTED_TOKEN

SELECT to_char(a, 'S9,999.99'), to_char(a, '0,000.00MI'), to_char(a, '$9,999.99PR'), to_char(a, '9,099.90S')
FROM VALUES (0), (0.5), (-0.5), (-12.3), (1234.56), (-123), (12345) AS t(a)
--: string | string | string | string
--> "     +.00" | "0,000.00 " | "$    0.00  " | "  000.00+"
--> "     +.50" | "0,000.50 " | "$    0.50  " | "  000.50+"
--> "     -.50" | 0,000.50- | <$    0.50> | "  000.50-"
--> "   -12.30" | 0,012.30- | <$   12.30> | "  012.30-"
--> +1,234.56 | "1,234.56 " | "$1,234.56  " | 1,234.56+
--> "  -123.00" | 0,123.00- | <$  123.00> | "  123.00-"
--> +# ###.## | "# ###.## " | "$# ###.##  " | # ###.##+

SELECT to_char(a, 'MI9999.99'), to_char(a, 'S$9999.99'), to_char(a, '9999.S'), to_char(a, '.99'), to_char(a, '9999PR')
FROM VALUES (0), (0.5), (-0.5), (-12.3), (1234.56), (-123), (12345) AS t(a)
--: string | string | string | string | string
--> "    0.00" | +$   0.00 | "   0+ " | .00 | "      "
--> "    0.50" | +$   0.50 | "####+ " | .50 | "####  "
--> "    -.50" | -$   0.50 | "####- " | .50 | <####>
--> "  -12.30" | -$  12.30 | "####- " | .## | <####>
--> " 1234.56" | +$1234.56 | "####+ " | .## | "####  "
--> " -123.00" | -$ 123.00 | " 123- " | .## | " <123>"
--> " ####.##" | +$####.## | "####+ " | .## | "####  "

SELECT try_to_number(a, '9,999.99'), try_to_number(a, '000'), try_to_number(a, 'S$999'), try_to_number(a, '999.PR'), try_to_number(a, '99.9MI'), try_to_number(a, '.9')
FROM VALUES (''), ('.'), ('.5'), ('007'), ('1,234.5'), ('1234'), ('-$12'), ('<12>'), ('<12'), ('1 2'), ('1. '), ('3.5-') AS t(a)
--: decimal(6,2) | decimal(3,0) | decimal(3,0) | decimal(3,0) | decimal(3,1) | decimal(1,1)
--> NULL | NULL | NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL
--> 0.50 | NULL | NULL | NULL | 0.5 | 0.5
--> 7.00 | 7 | NULL | 7 | NULL | NULL
--> 1234.50 | NULL | NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL
--> NULL | NULL | -12 | NULL | NULL | NULL
--> NULL | NULL | NULL | -12 | NULL | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL
--> 12.00 | NULL | NULL | 12 | 12.0 | NULL
--> 1.00 | NULL | NULL | NULL | 1.0 | NULL
--> NULL | NULL | NULL | NULL | -3.5 | NULL

SELECT sum(hash(format_number(x,2), format_number(x,0), format_number(x,9), format_number(round(x,3),2), format_number(x,'#,##0.0#%'), format_number(x, 20))), sum(hash(base64(binary(repeat('a',int(id%130)))))) FROM (SELECT id, randn(1)*pow(10,uniform(-12,17,2)) x FROM range(0,3000,1,1))
--: bigint | bigint
--> 80780105888 | 412654812787
