-- Moments, merged over partitions

SELECT corr(y, x), covar_pop(y, x), covar_samp(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), skewness(y), kurtosis(y) FROM (SELECT id, rand(1) * 100 x, randn(2) + id / 50 y FROM range(0, 1000, 1, 3))
--: double | double | double | bigint | double | double | double | double | double | double | double | double | double | double
--> 0.0762515342639871 | 13.193902377105788 | 13.20710948659238 | 1000 | 50.5595839712504 | 9.9953984028458 | 869703.2745328221 | 34425.34127545698 | 13193.902377105787 | 0.015170579165857628 | 9.228380231617125 | 0.0058142964776119995 | -0.02050875009093218 | -1.1097460667808607

SELECT corr(y, x), covar_pop(y, x), covar_samp(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x) FROM VALUES (1, 2), (NULL, 3), (4, NULL), (5, 9), (7, 7) t(y, x)
--: double | double | double | bigint | double | double | double | double | double | double | double | double
--> 0.8170571691028833 | 6.0 | 9.0 | 3 | 6.0 | 4.333333333333333 | 26.0 | 18.666666666666668 | 18.0 | 0.6923076923076923 | 0.17948717948717974 | 0.6675824175824177

SELECT corr(y, x), covar_pop(y, x), covar_samp(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), skewness(y), kurtosis(y) FROM (SELECT id y, id x FROM range(0))
--: double | double | double | bigint | double | double | double | double | double | double | double | double | double | double
--> NULL | NULL | NULL | 0 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT corr(y, x), covar_pop(y, x), covar_samp(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), skewness(y), kurtosis(y) FROM VALUES (1.5, 2.25) t(y, x)
--: double | double | double | bigint | decimal(7,6) | decimal(6,5) | double | double | double | double | double | double | double | double
--> NULL | 0.0 | NULL | 1 | 2.250000 | 1.50000 | 0.0 | 0.0 | 0.0 | NULL | NULL | NULL | NULL | NULL

SELECT covar_pop(y, x), covar_samp(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), skewness(y), kurtosis(y) FROM VALUES (1, 2), (1, 3) t(y, x)
--: double | double | bigint | double | double | double | double | double | double | double | double | double | double
--> 0.0 | 0.0 | 2 | 2.5 | 1.0 | 0.5 | 0.0 | 0.0 | 0.0 | 1.0 | 1.0 | NULL | NULL

SELECT covar_pop(y, x), covar_samp(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x) FROM VALUES ('1', '2'), ('4', '2') t(y, x)
--: double | double | bigint | double | double | double | double | double | double | double | double
--> 0.0 | 0.0 | 2 | 2.0 | 2.5 | 0.0 | 4.5 | 0.0 | NULL | NULL | NULL

SELECT corr(y, x), covar_pop(y, x), covar_samp(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), skewness(y) FROM VALUES (double('nan'), 2), (1, 3) t(y, x)
--: double | double | double | bigint | double | double | double | double | double | double | double | double | double
--> NaN | NaN | NaN | 2 | 2.5 | NaN | 0.5 | NaN | NaN | NaN | NaN | NaN | NaN

SELECT corr(y, x) FROM VALUES (1, 2), (1, 3) t(y, x)
--: double
--> NULL

--@ ansi=off
SELECT corr(y, x) FROM VALUES (1, 2), (1, 3) t(y, x)
--: double
--> NULL

SELECT kurtosis(x), skewness(x) FROM VALUES (1e-160), (3e-160), (9e-160) t(x)
--! DIVIDE_BY_ZERO

SELECT regr_count(DATE'2031-01-01', 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- Exact percentiles

SELECT median(x), percentile(y, 0.37), percentile(id, array(0, 0.001, 0.999, 1)), percentile(x, 0.9, id % 4), percentile(float(x), 0.123), median(x::decimal(10,3)) FROM (SELECT id, rand(1) * 100 x, randn(2) + id / 50 y FROM range(0, 1000, 1, 3))
--: double | double | array<double> | double | double | double
--> 50.580380349090234 | 7.4510911537587265 | [0.0, 0.999, 998.001, 999.0] | 89.62052826812531 | 11.80354075717926 | 50.5805

SELECT percentile_cont(0.37) WITHIN GROUP (ORDER BY y), percentile_cont(0.37) WITHIN GROUP (ORDER BY y DESC), percentile_disc(0.37) WITHIN GROUP (ORDER BY y), percentile_disc(0.37) WITHIN GROUP (ORDER BY id DESC), percentile_disc(array(0, 0.07, 1)) WITHIN GROUP (ORDER BY id) FROM (SELECT id, rand(1) * 100 x, randn(2) + id / 50 y FROM range(0, 1000, 1, 3))
--: double | double | double | double | array<double>
--> 7.4510911537587265 | 12.64124625840178 | 7.4368691912742 | 630.0 | [0.0, 69.0, 999.0]

SELECT median(x), percentile(x, array(0, 0.25, 0.75, 1)) FROM VALUES (double('nan')), (double('inf')), (double('inf')), (-0D), (0D), (NULL) t(x)
--: double | array<double>
--> Infinity | [-0.0, 0.0, Infinity, NaN]

SELECT median(make_ym_interval(0, id * id)), percentile(make_dt_interval(0, 0, 0, id / 7), array(0.33)), percentile(INTERVAL 1 DAY * id, 0.35), median(INTERVAL 1 YEAR), median(string(id)), median(NULL) FROM range(4)
--: interval year to month | array<interval day to second> | interval day to second | interval year to month | double | double
--> INTERVAL '0-2' YEAR TO MONTH | [INTERVAL '0 00:00:00.141428' DAY TO SECOND] | INTERVAL '1 01:11:59.999999' DAY TO SECOND | INTERVAL '1-0' YEAR TO MONTH | 1.5 | NULL

SELECT median(id), percentile(id, array(0.5)), mode(id), percentile_approx(id, array(0.5)), approx_count_distinct(id) FROM range(0)
--: double | array<double> | bigint | array<bigint> | bigint
--> NULL | NULL | NULL | NULL | 0

SELECT percentile(id, array()) FROM range(3)
--: array<double>
--> NULL

SELECT percentile(id, '0.5'), percentile(id, 0.5, NULL), percentile(id, 0.5, 0), percentile(id, array(0.5, NULL)) FROM range(3)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT percentile(id, 0.5, 1.5) FROM range(3)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT percentile(id, 1.5) FROM range(3)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT percentile(id, NULL) FROM range(3)
--! DATATYPE_MISMATCH.UNEXPECTED_NULL

SELECT percentile(id, id) FROM range(3)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT percentile(id, 0.5, -1) FROM range(3)
--! NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION

SELECT percentile_cont(0.5) FROM range(3)
--! INVALID_WITHIN_GROUP_EXPRESSION.WITHIN_GROUP_MISSING

SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY id, id) FROM range(3)
--! INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS

--@ names
SELECT median(id), percentile(id, 0.5), percentile_cont(0.5) WITHIN GROUP (ORDER BY id), percentile_disc(0.5) WITHIN GROUP (ORDER BY id DESC), percentile_approx(id, 0.5), approx_percentile(id, 0.5, 10), approx_count_distinct(id, 0.1), mode(id), mode(id, true), mode() WITHIN GROUP (ORDER BY id), mode() WITHIN GROUP (ORDER BY id DESC), regr_count(id, id) FROM range(1)
--= median(id) | percentile(id, 0.5, 1) | percentile_cont(0.5) WITHIN GROUP (ORDER BY id) | percentile_disc(0.5) WITHIN GROUP (ORDER BY id DESC) | percentile_approx(id, 0.5, 10000) | approx_percentile(id, 0.5, 10) | approx_count_distinct(id) | mode(id) | mode() WITHIN GROUP (ORDER BY id DESC) | mode() WITHIN GROUP (ORDER BY id DESC) | mode() WITHIN GROUP (ORDER BY id) | regr_count(id, id)
--: double | double | double | double | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint
--> 0.0 | 0.0 | 0.0 | 0.0 | 0 | 0 | 1 | 0 | 0 | 0 | 0 | 1

-- The most frequent value

SELECT mode(id % 7 % 4 DIV 3), mode(string(least(id, 5))), mode(array(id DIV 60)), mode(id % 5, true), mode() WITHIN GROUP (ORDER BY id % 5), mode() WITHIN GROUP (ORDER BY id % 5 DESC), mode(NULL) FROM range(0, 100, 1, 3)
--: bigint | string | array<bigint> | bigint | bigint | bigint | void
--> 0 | 5 | [0] | 0 | 0 | 4 | NULL

SELECT mode(x) FROM VALUES (0D), (-0D), (0D), (-0D), (1D), (1D), (1D) t(x)
--: double
--> 0.0

SELECT mode(id), mode(int(id)), mode(id * 1.5D), mode(string(id)), mode(id > 1), mode(date_from_unix_date(int(id))), mode(id * 1.5), mode(float(id)), mode(tinyint(id)) FROM range(4)
--: bigint | int | double | string | boolean | date | decimal(23,1) | float | tinyint
--> 0 | 0 | 1.5 | 2 | false | 1970-01-01 | 4.5 | 1.0 | 0

SELECT mode(id), mode(int(id)), mode(id * 1.5D), mode(string(id)) FROM range(0, 300, 1, 3)
--: bigint | int | double | string
--> 147 | 147 | 406.5 | 78

SELECT mode(id, NULL) FROM range(3)
--! DATATYPE_MISMATCH.UNEXPECTED_NULL

SELECT mode(id, id > 1) FROM range(3)
--! NON_FOLDABLE_ARGUMENT

-- Approximate percentiles

SELECT percentile_approx(x, array(0, 0.01, 0.5, 0.77, 1)), approx_percentile(y, array(0.9, 0.1, 0.5), 10), percentile_approx(id, 0.5, 1), percentile_approx(int(x), 0.3, 50), percentile_approx(x::decimal(10,3), 0.3), percentile_approx(float(x), 0.3) FROM (SELECT id, rand(1) * 100 x, randn(2) + id / 50 y FROM range(0, 1000, 1, 3))
--: array<double> | array<double> | bigint | int | decimal(10,3) | float
--> [0.02334796175612608, 0.5396506200878282, 50.48550010212461, 79.5387643564312, 99.95500972728689] | [22.098192130421765, -3.0199742656179396, 9.402248504806385] | 0 | 29 | 29.633 | 29.633451

SELECT percentile_approx(hash(id, 1) / 7, array(0.001, 0.25, 0.5, 0.99)), percentile_approx(hash(id) % 500, array(0.1, 0.6), 100), percentile_approx(id, array(0.2, 0.7), 100000) FROM (SELECT id FROM range(0, 130000, 1, 2))
--: array<double> | array<int> | array<bigint>
--> [-3.06132463E8, -1.526290942857143E8, 631876.1428571428, 3.0060700814285713E8] | [-406, 95] | [25999, 90999]

SELECT percentile_approx(date_from_unix_date(int(id)), 0.5), percentile_approx(timestamp_seconds(id), 0.5), percentile_approx(INTERVAL 1 DAY * id, 0.5), percentile_approx(INTERVAL 1 YEAR, 0.5), percentile_approx(string(id), 0.5), percentile_approx(9007199254740993, 0.5), percentile_approx(id, array()), percentile_approx(NULL, 0.5) FROM range(4)
--: date | timestamp | interval day to second | interval year | double | bigint | array<bigint> | double
--> 1970-01-02 | 1970-01-01 00:00:01 | INTERVAL '1 00:00:00' DAY TO SECOND | INTERVAL '1' YEAR | 1.0 | 9007199254740992 | NULL | NULL

SELECT percentile_approx(x, array(0, 0.3, 0.5, 1)) FROM VALUES (double('nan')), (1D), (0D), (-0D), (NULL) t(x)
--: array<double>
--> [-0.0, 0.0, 0.0, NaN]

SELECT percentile_approx(id, 0.5, 0) FROM range(3)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT percentile_approx(id, 2) FROM range(3)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT percentile_approx(id, NULL) FROM range(3)
--! DATATYPE_MISMATCH.UNEXPECTED_NULL

SELECT percentile_approx(id, 0.5, NULL) FROM range(3)
--! DATATYPE_MISMATCH.UNEXPECTED_NULL

SELECT percentile_approx(id, 0.5, 1.5) FROM range(3)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- Approximate counts: linear counting, the corrected estimate and the raw one

SELECT approx_count_distinct(id % 1), approx_count_distinct(id % 50), approx_count_distinct(id % 380), approx_count_distinct(id % 450), approx_count_distinct(id % 700), approx_count_distinct(id % 1300), approx_count_distinct(id % 2400), approx_count_distinct(id % 2700), approx_count_distinct(id % 20000) FROM range(0, 20000, 1, 3)
--: bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint
--> 1 | 52 | 384 | 437 | 698 | 1260 | 2262 | 2540 | 19522

SELECT approx_count_distinct(id % 33, 0.29033), approx_count_distinct(id % 52, 0.29033), approx_count_distinct(id % 67, 0.20529), approx_count_distinct(id % 105, 0.20529), approx_count_distinct(id % 134, 0.14516), approx_count_distinct(id % 211, 0.14516), approx_count_distinct(id % 268, 0.10265), approx_count_distinct(id % 422, 0.10265), approx_count_distinct(id % 537, 0.07258), approx_count_distinct(id % 844, 0.07258), approx_count_distinct(id % 2150, 0.03629), approx_count_distinct(id % 3379, 0.03629), approx_count_distinct(id % 8601, 0.01815), approx_count_distinct(id % 13516, 0.01815) FROM range(14000)
--: bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint | bigint
--> 33 | 50 | 67 | 114 | 151 | 197 | 251 | 347 | 524 | 766 | 2137 | 3163 | 8647 | 13360

SELECT approx_count_distinct(string(id)), approx_count_distinct(id / 3), approx_count_distinct(id * 1.5), approx_count_distinct(array(id, NULL)), approx_count_distinct(struct(int(id), 'a')), approx_count_distinct(NULL), approx_count_distinct(if(id > 5, 0D, -0D)) FROM range(900)
--: bigint | bigint | bigint | bigint | bigint | bigint | bigint
--> 890 | 983 | 902 | 919 | 913 | 0 | 1

SELECT approx_count_distinct(id, 0.5) FROM range(3)
--! FAILED_FUNCTION_CALL

SELECT approx_count_distinct(id, id / 10) FROM range(3)
--! *

SELECT approx_count_distinct(id, NULL) FROM range(3)
--! *

-- In groups and windows

SELECT id % 3 k, median(id), mode(id DIV 7), percentile_approx(id, 0.3), approx_count_distinct(id), corr(id, id * id), kurtosis(id * id), regr_slope(id * id, id) FROM range(0, 40, 1, 3) GROUP BY k ORDER BY k
--: bigint | double | bigint | bigint | bigint | double | double | double
--> 0 | 19.5 | 0 | 12 | 14 | 0.9641540122283003 | -0.8453582383589247 | 39.0
--> 1 | 19.0 | 4 | 10 | 13 | 0.9673878612745166 | -0.8801241421331087 | 38.0
--> 2 | 20.0 | 2 | 11 | 13 | 0.9704279621200682 | -0.9089722317220925 | 40.0

SELECT id, percentile(id * id, 0.4) OVER w, percentile_approx(id, 0.5, 2) OVER w, approx_count_distinct(id) OVER w, skewness(id * id) OVER w, covar_samp(id, id * id) OVER w, mode(id DIV 2) OVER w FROM range(7) WINDOW w AS (ORDER BY id)
--: bigint | double | bigint | bigint | double | double | bigint
--> 0 | 0.0 | 0 | 1 | NULL | NULL | 0
--> 1 | 0.4 | 0 | 2 | 0.0 | 0.5 | 0
--> 2 | 0.8 | 0 | 3 | 0.5280049792181881 | 1.9999999999999998 | 0
--> 3 | 1.6000000000000005 | 0 | 4 | 0.6297376093294459 | 5.0 | 0
--> 4 | 2.8000000000000003 | 0 | 5 | 0.6605273785271688 | 10.0 | 0
--> 5 | 4.0 | 0 | 6 | 0.6712773405631225 | 17.5 | 0
--> 6 | 6.000000000000002 | 0 | 7 | 0.6748257910357246 | 28.0 | 0

SELECT percentile(DISTINCT id % 5, 0.3), median(id) FILTER (WHERE id > 2), percentile(id, 0.5, NULL), percentile(id, 0.5, 0), percentile(id, '0.5'), corr(DISTINCT id % 3, id % 2) FROM range(9)
--: double | double | double | double | double | double
--> 1.2 | 5.5 | NULL | NULL | 4.0 | 0.0

SELECT regr_avgx(rand(1), rand(2)), regr_count(rand(1), rand(2)) FROM range(9)
--! AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION
