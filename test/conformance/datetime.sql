-- Writing by a pattern

SELECT from_unixtime(9223372036854775807L), from_unixtime('1'), from_unixtime(1.9)
--: string | string | string
--> 1969-12-31 23:59:59 | 1970-01-01 00:00:01 | 1970-01-01 00:00:01

--@ names
SELECT date_part('year', DATE'2020-01-01'), datepart('year', DATE'2020-01-01'), extract(year FROM DATE'2020-01-01'), timestampadd(day, 1, DATE'2020-01-01'), dateadd(day, 1, DATE'2020-01-01'), datediff(day, DATE'2020-01-01', DATE'2020-01-01'), months_between(NULL, NULL), from_unixtime(1), unix_timestamp(NULL), to_unix_timestamp(NULL), to_date(NULL), to_timestamp(NULL), make_interval(1), make_dt_interval(1), make_ym_interval(1), convert_timezone('UTC', NULL), try_make_interval(1), try_to_date(NULL), dateadd(NULL, 1), day(NULL), make_timestamp(1,1,1,1,1,1), try_make_timestamp_ltz(1,1,1,1,1,1), make_timestamp_ntz(1,1,1,1,1,1), try_make_timestamp_ntz(1,1,1,1,1,1)
--= date_part(year, DATE '2020-01-01') | datepart(year FROM DATE '2020-01-01') | extract(year FROM DATE '2020-01-01') | timestampadd(day, 1, DATE '2020-01-01') | timestampadd(day, 1, DATE '2020-01-01') | timestampdiff(day, DATE '2020-01-01', DATE '2020-01-01') | months_between(NULL, NULL, true) | from_unixtime(1, yyyy-MM-dd HH:mm:ss) | unix_timestamp(NULL, yyyy-MM-dd HH:mm:ss) | to_unix_timestamp(NULL, yyyy-MM-dd HH:mm:ss) | to_date(NULL) | to_timestamp(NULL) | make_interval(1, 0, 0, 0, 0, 0, 0.000000) | make_dt_interval(1, 0, 0, 0.000000) | make_ym_interval(1, 0) | convert_timezone(current_timezone(), UTC, NULL) | try_make_interval(1, 0, 0, 0, 0, 0, 0.000000) | try_to_date(NULL) | date_add(NULL, 1) | day(NULL) | make_timestamp(1, 1, 1, 1, 1, 1) | try_make_timestamp_ltz(1, 1, 1, 1, 1, 1) | make_timestamp_ntz(1, 1, 1, 1, 1, 1) | try_make_timestamp_ntz(1, 1, 1, 1, 1, 1)
--: int | int | int | timestamp | timestamp | bigint | double | string | bigint | bigint | date | timestamp | interval | interval day to second | interval year to month | timestamp_ntz | interval | date | date | int | timestamp | timestamp | timestamp_ntz | timestamp_ntz
--> 2020 | 2020 | 2020 | 2020-01-02 00:00:00 | 2020-01-02 00:00:00 | 0 | NULL | 1970-01-01 00:00:01 | NULL | NULL | NULL | NULL | 1 years | INTERVAL '1 00:00:00' DAY TO SECOND | INTERVAL '1-0' YEAR TO MONTH | NULL | 1 years | NULL | NULL | NULL | 0001-01-01 01:01:01 | 0001-01-01 01:01:01 | 0001-01-01 01:01:01 | 0001-01-01 01:01:01

--@ zone=PST
SELECT current_timezone(), date_format(0::timestamp, 'VV z zzzz O OOOO')
--: string | string
--> PST | America/Los_Angeles PST Pacific Standard Time GMT-8 GMT-08:00

--@ zone=GMT+8
SELECT current_timezone(), date_format(0::timestamp, 'VV z zzzz O OOOO')
--: string | string
--> GMT+8 | GMT+08:00 GMT+08:00 GMT+08:00 GMT+8 GMT+08:00

--@ zone=+08:00
SELECT current_timezone(), date_format(0::timestamp, 'VV z zzzz O OOOO')
--: string | string
--> +08:00 | +08:00 +08:00 +08:00 GMT+8 GMT+08:00

SELECT date_format(0::timestamp, 'YYYY')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, 'e')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN

SELECT date_format(0::timestamp, 'u')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, 'A')
--! INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER

SELECT date_format(0::timestamp, 'B')
--! INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER

SELECT date_format(0::timestamp, 'MMMMM')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, 'QQQQQ')
--! INVALID_DATETIME_PATTERN.LENGTH

SELECT date_format(0::timestamp, 'yyyyyyy')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, 'aa')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, 'ddd')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, 'V')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT date_format(0::timestamp, 'T')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT date_format(0::timestamp, 'yyyy#')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, 'yyyy]')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, "yyyy'")
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT date_format(0::timestamp, 'XXXXXX')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT date_format(0::timestamp, 'SSSSSSSSSS')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format(0::timestamp, '')
--: string
--> ""

SELECT date_format(DATE'2020-01-17', "F g v vvvv q qqq QQQQ LLL GGGG '' 'a''b' [yy")
--: string
--> 3 58865 UTC Coordinated Universal Time 1 Q1 1st quarter Jan Anno Domini ' a'b 20

SELECT date_format(NULL, 'T')
--: string
--> NULL

SELECT date_format(a, 'T') FROM VALUES (CAST(NULL AS TIMESTAMP)) t(a)
--: string
--> NULL

--@ zone=America/Los_Angeles
SELECT months_between(TIMESTAMP'2021-03-14 12:00:00', TIMESTAMP'2021-01-01', false), date_format(TIMESTAMP_NTZ'2021-03-14 02:30:00', 'HH:mm X'), date_trunc('hour', TIMESTAMP'2021-11-07 09:30:00Z')::long, date_trunc('minute', TIMESTAMP'1800-01-01 10:10:10'), extract(hour from TIMESTAMP_NTZ'2021-03-14 02:30:00')
--: double | string | bigint | timestamp | int
--> 2.4341397849462365 | 03:30 -07 | 1636275600 | 1800-01-01 10:10:00 | 2

SELECT date_format(a, b) FROM VALUES (TIMESTAMP'2020-01-01', 'yyyy'), (TIMESTAMP'2020-01-01', 'MM'), (NULL, 'bad T') t(a, b)
--: string
--> 2020
--> 01
--> NULL

SELECT date_format('2018-11-17', '%Y-%m-%d')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format('2018-11-17', 'yyyy-MM-ddTHH')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT date_format('2018-11-17', 'YYYY-MM-DD HH24:MI')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN

SELECT date_format('2018-11-17', 'yyyy-MM-dd I')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT date_format('2018-11-17', 'wT')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN

SELECT date_format('2018-11-17', 'EEEEE')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format('2018-11-17', 'zzzzz')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format('2018-11-17', 'OO')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT date_format('2018-11-17', 'FF')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT date_format('2018-11-17', 'n')
--! INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER

--@ zone=Asia/Singapore
SELECT date_format('2018-11-17', 'z')
--: string
--> GMT+08:00

--@ zone=Asia/Shanghai
SELECT date_format('2018-11-17', 'z zzzz')
--: string
--> CST China Standard Time

--@ zone=Europe/Dublin
SELECT date_format('2018-07-17', 'z'), date_format('2018-01-17', 'z')
--: string | string
--> IST | GMT

--@ zone=Asia/Kolkata
SELECT date_format('2018-07-17', 'z zzzz'), date_format('1850-01-17', 'z')
--: string | string
--> IST India Standard Time | IST

--@ zone=Australia/Sydney
SELECT date_format('2018-07-17', 'z zzzz'), date_format('2018-01-17', 'z zzzz')
--: string | string
--> AEST Australian Eastern Standard Time | AEDT Australian Eastern Daylight Time

--@ zone=Etc/UTC
SELECT date_format('2018-07-17', 'z zzzz VV')
--: string
--> UTC Coordinated Universal Time Etc/UTC

--@ zone=GMT
SELECT date_format('2018-07-17', 'z zzzz VV')
--: string
--> GMT Greenwich Mean Time GMT

--@ zone=Z
SELECT date_format('2018-07-17', 'z zzzz VV')
--: string
--> Z Z Z

SELECT from_unixtime(0, 'yyyy'), from_unixtime(NULL), from_unixtime(253402300800), from_unixtime(-62167219201), from_unixtime(1e3)
--: string | string | string | string | string
--> 1970 | NULL | +10000-01-01 00:00:00 | -0001-12-31 23:59:59 | 1970-01-01 00:16:40

SELECT from_unixtime(TIMESTAMP'2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ names
SELECT date_diff(NULL, NULL), dayofmonth(NULL), to_timestamp_ltz(NULL), to_date('2020', 'yyyy'), trunc(NULL, 'mm'), date_trunc('mm', NULL), date_format(NULL, 'y'), timestampadd(DAY, 1, NULL), extract(YEAR FROM NULL), unix_timestamp('2020', 'yyyy'), make_timestamp_ltz(1,1,1,1,1,1,'UTC')
--= date_diff(NULL, NULL) | dayofmonth(NULL) | to_timestamp_ltz(NULL) | to_date(2020, yyyy) | trunc(NULL, mm) | date_trunc(mm, NULL) | date_format(NULL, y) | timestampadd(DAY, 1, NULL) | extract(YEAR FROM NULL) | unix_timestamp(2020, yyyy) | make_timestamp_ltz(1, 1, 1, 1, 1, 1, UTC)
--: int | int | timestamp | date | date | timestamp | string | timestamp | int | bigint | timestamp
--> NULL | NULL | NULL | 2020-01-01 | NULL | NULL | NULL | NULL | NULL | 1577836800 | 0001-01-01 01:01:01

--@ ansi=off zone=-03:30
SELECT date_format(TIMESTAMP_NTZ'2022-11-06 01:15:00', 'y')
--: string
--> 2022

--@ zone=Asia/Kathmandu
SELECT date_format(a, 'yyy') FROM VALUES (TIMESTAMP'2018-02-17 23:30:00') t(a)
--: string
--> 2018

SELECT date_format(a, 'yyyyy') FROM VALUES (TIMESTAMP'2022-11-06 01:15:00') t(a)
--: string
--> 02022

--@ zone=America/New_York
SELECT date_format(TIMESTAMP'2018-11-04 00:30:00', 'GGGG yyyy')
--: string
--> Anno Domini 2018

--@ ansi=off zone=America/New_York
SELECT date_format(TIMESTAMP'-0300-02-28 13:00:00.5', 'MMMM')
--: string
--> February

--@ zone=Europe/London
SELECT date_format(TIMESTAMP'2022-10-30 01:45:10.000301', 'D')
--: string
--> 303

--@ zone=Europe/London
SELECT date_format(TIMESTAMP_NTZ'1900-01-31 12:00:00', 'DDD')
--: string
--> 031

SELECT date_format(TIMESTAMP'0001-01-01 00:00:00', 'EEEE')
--: string
--> Monday

--@ zone=Asia/Kathmandu
SELECT date_format(TIMESTAMP'-0300-02-28 13:00:00.5', 'F')
--: string
--> 4

--@ zone=Pacific/Apia
SELECT date_format(a, 'hh KK kk') FROM VALUES (TIMESTAMP_NTZ'2022-03-13 02:15:00.25') t(a)
--: string
--> 02 02 02

--@ zone=Europe/London
SELECT date_format(TIMESTAMP'2018-02-17 23:30:00', 'X XX XXX XXXX XXXXX')
--: string
--> Z Z Z Z Z

--@ zone=America/Sao_Paulo
SELECT date_format(TIMESTAMP'-0300-02-28 13:00:00.5', 'Z ZZZZ ZZZZZ')
--: string
--> -0306 GMT-03:06:28 -03:06:28

--@ ansi=off
SELECT date_format(TIMESTAMP'2011-12-29 12:00:00', 'VV')
--: string
--> UTC

--@ ansi=off zone=-03:30
SELECT date_format(a, 'zzzz') FROM VALUES (TIMESTAMP_NTZ'2018-11-04 00:30:00') t(a)
--: string
--> -03:30

SELECT date_format(TIMESTAMP'0001-01-01 00:00:00', 'y')
--: string
--> 1

--@ zone=Asia/Kathmandu
SELECT date_format(TIMESTAMP'1969-12-31 23:59:58.999', 'yyy')
--: string
--> 1969

--@ ansi=off
SELECT date_format(a, 'yyyyy') FROM VALUES (TIMESTAMP'2022-11-06 01:15:00') t(a)
--: string
--> 02022

SELECT date_format(a, 'GGGG yyyy') FROM VALUES (TIMESTAMP'2022-11-06 01:15:00') t(a)
--: string
--> Anno Domini 2022

SELECT date_format(TIMESTAMP_NTZ'0001-01-01 00:00:00', 'MMMM')
--: string
--> January

SELECT date_format(TIMESTAMP'2018-02-17 23:30:00', 'D')
--: string
--> 48

--@ ansi=off zone=Europe/London
SELECT date_format(TIMESTAMP'2022-11-06 01:15:00', 'DDD')
--: string
--> 310

--@ ansi=off zone=Europe/London
SELECT date_format(a, 'EEEE') FROM VALUES (TIMESTAMP_NTZ'2024-02-29 00:00:00') t(a)
--: string
--> Thursday

--@ ansi=off zone=Asia/Kathmandu
SELECT date_format(TIMESTAMP'2022-11-06 01:15:00', 'F')
--: string
--> 1

--@ ansi=off
SELECT date_format(TIMESTAMP'2022-10-30 01:45:10.000301', 'hh KK kk')
--: string
--> 01 01 01

--@ ansi=off zone=Asia/Kathmandu
SELECT date_format(TIMESTAMP_NTZ'2018-02-17 23:30:00', 'X XX XXX XXXX XXXXX')
--: string
--> +0545 +0545 +05:45 +0545 +05:45

--@ ansi=off zone=Europe/London
SELECT date_format(a, 'Z ZZZZ ZZZZZ') FROM VALUES (TIMESTAMP_NTZ'1582-10-10 00:00:00') t(a)
--: string
--> -0001 GMT-00:01:15 -00:01:15

--@ ansi=off
SELECT date_format(a, 'VV') FROM VALUES (TIMESTAMP_NTZ'1900-01-31 12:00:00') t(a)
--: string
--> UTC

-- Reading by a pattern

SELECT CAST('epoch' AS DATE), CAST('epoch' AS TIMESTAMP), to_date('epoch'), year('epoch')
--: date | timestamp | date | int
--> 1970-01-01 | 1970-01-01 00:00:00 | 1970-01-01 | 1970

SELECT to_date(20200101), to_date(20200101, 'yyyyMMdd')
--! CAST_INVALID_INPUT

--@ ansi=off
SELECT to_date(20200101), to_date(20200101, 'yyyyMMdd')
--: date | date
--> NULL | 2020-01-01

SELECT to_timestamp(1.5), to_timestamp(1), to_timestamp(DATE'2020-01-01'), to_timestamp(TIMESTAMP_NTZ'2020-01-01'), to_timestamp(NULL), to_timestamp(DATE'2020-01-01', 'junk')
--: timestamp | timestamp | timestamp | timestamp | timestamp | timestamp
--> 1970-01-01 00:00:01.5 | 1970-01-01 00:00:01 | 2020-01-01 00:00:00 | 2020-01-01 00:00:00 | NULL | 2020-01-01 00:00:00

SELECT to_timestamp(2020, 'yyyy')
--! *

SELECT to_timestamp_ntz(1)
--! CAST_INVALID_INPUT

SELECT to_timestamp_ltz(1)
--: timestamp
--> 1970-01-01 00:00:01

SELECT to_timestamp(true)
--! CAST_INVALID_INPUT

--@ zone=America/Los_Angeles
SELECT to_timestamp(TIMESTAMP_NTZ'2020-01-01', 'yyyy'), to_timestamp_ntz(TIMESTAMP'2020-01-01', 'yyyy'), to_timestamp_ntz(DATE'2020-01-01', 'yyyy'), to_date(TIMESTAMP_NTZ'2020-01-01', 'yyyy'), unix_timestamp(TIMESTAMP_NTZ'1970-01-01'), to_timestamp_ntz(TIMESTAMP'2020-01-01')
--: timestamp | timestamp_ntz | timestamp_ntz | date | bigint | timestamp_ntz
--> 2019-12-31 16:00:00 | 2020-01-01 08:00:00 | 2020-01-01 08:00:00 | 2019-12-31 | 0 | 2020-01-01 00:00:00

SELECT unix_timestamp(2020, 'yyyy')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT unix_timestamp(TIMESTAMP'1969-12-31 23:59:59.5'), unix_timestamp(DATE'2020-01-01', NULL), to_timestamp(DATE'2020-01-01', NULL), to_date(DATE'2020-01-01', NULL)
--: bigint | bigint | timestamp | date
--> 0 | 1577836800 | 2020-01-01 00:00:00 | 2020-01-01

SELECT to_timestamp('x', 'E')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT to_timestamp('x', 'Q')
--! INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER

SELECT to_timestamp('x', 'T')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

--@ ansi=off
SELECT to_timestamp('x', 'T')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT try_to_timestamp('x', 'T')
--! INVALID_DATETIME_PATTERN.WITH_SUGGESTION

SELECT try_to_timestamp('x', 'YYYY')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT try_to_timestamp('x', 'aa')
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

SELECT to_timestamp('+300000', 'yyyy')
--! *

--@ ansi=off
SELECT to_timestamp('+300000', 'yyyy')
--! *

SELECT try_to_timestamp(1e30D)
--: timestamp
--> +294247-01-10 04:00:54.775807

SELECT try_to_timestamp('epoch'), to_timestamp('epoch')
--: timestamp | timestamp
--> 1970-01-01 00:00:00 | 1970-01-01 00:00:00

SELECT to_timestamp('20200101101010123', 'yyyyMMddHHmmssSSS')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp('2020 asia/tokyo', 'yyyy VV')
--: timestamp
--> 2019-12-31 15:00:00

SELECT to_timestamp('2020 PST', 'yyyy VV')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp('2020-07 PST', 'yyyy-MM z'), to_timestamp('2020-01 PDT', 'yyyy-MM z'), to_timestamp('2020-11-01 01:30 PST', 'yyyy-MM-dd HH:mm z'), to_timestamp('2020-07 cet', 'yyyy-MM z')
--: timestamp | timestamp | timestamp | timestamp
--> 2020-07-01 07:00:00 | 2020-01-01 08:00:00 | 2020-11-01 08:30:00 | 2020-06-30 22:00:00

SELECT to_timestamp('2020-07 PST', 'yyyy-MM zzzz')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp('2020-07 Pacific Standard Time', 'yyyy-MM z')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp('Jan', 'MMMM')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp('January', 'MMM')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp_ntz('2020 +01', 'yyyy X')
--: timestamp_ntz
--> 2020-01-01 00:00:00

SELECT to_timestamp(2020L, 'yyyy')
--! *

SELECT to_timestamp(true, 'yyyy')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp_ntz(2020, 'yyyy')
--: timestamp_ntz
--> 2020-01-01 00:00:00

SELECT to_timestamp_ltz(2020, 'yyyy')
--! *

SELECT try_to_timestamp(2020, 'yyyy')
--! *

SELECT to_timestamp('2020', 1)
--! CANNOT_PARSE_TIMESTAMP

SELECT unix_timestamp('2020', 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT to_date('02-29', 'MM-dd')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_date('2020-01-27T20:06:11.847', 'yyyy-MM-dd')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp('1 2020', 'L yyyy'), to_timestamp('Jan 2020', 'LLL yyyy')
--: timestamp | timestamp
--> 2020-01-01 00:00:00 | 2020-01-01 00:00:00

SELECT to_timestamp('20200101', 'yyyyMMdd[HH]'), to_timestamp('2020001', 'yyyyDDD')
--: timestamp | timestamp
--> 2020-01-01 00:00:00 | 2020-01-01 00:00:00

SELECT try_to_timestamp('202001011', 'yyyyMMddH'), try_to_timestamp('2020011', 'yyyyMMd'), try_to_timestamp('202001011010101', 'yyyyMMddHHmmssS'), try_to_timestamp('1112', 'MdHH'), try_to_timestamp('1020 +0100', 'HHmm Z'), try_to_timestamp('101010123', 'HHmmssSSS'), try_to_timestamp('0112', 'MMH'), try_to_timestamp('0112', 'MMyyy')
--: timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp
--> NULL | NULL | 2020-01-01 10:10:10.1 | NULL | 1970-01-01 09:20:00 | 1970-01-01 10:10:10.123 | 1970-01-01 12:00:00 | NULL

SELECT try_to_timestamp('2020 +01:00 Asia/Tokyo', 'yyyy XXX VV'), try_to_timestamp('2020 UTC+8', 'yyyy z'), try_to_timestamp('2020 GMT+0800', "yyyy 'GMT'Z"), try_to_timestamp('2020 UTC+0800', 'yyyy zZ'), try_to_timestamp('2020 -0800', 'yyyy z'), try_to_timestamp('2020 EST5EDT', 'yyyy VV'), try_to_timestamp('2020-07 BST', 'yyyy-MM z'), try_to_timestamp('2020-07 EET', 'yyyy-MM z'), try_to_timestamp('2020-07 AEST', 'yyyy-MM z'), try_to_timestamp('2020 MSK', 'yyyy z'), try_to_timestamp('2020 SGT', 'yyyy z'), try_to_timestamp('2020 JDT', 'yyyy z'), try_to_timestamp('2020 HKT', 'yyyy z'), try_to_timestamp('2020-07 MST', 'yyyy-MM z')
--: timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp
--> 2019-12-31 15:00:00 | NULL | 2019-12-31 16:00:00 | 2020-01-01 00:00:00 | NULL | 2020-01-01 05:00:00 | 2020-07-01 00:00:00 | 2020-06-30 21:00:00 | 2020-06-30 14:00:00 | 2019-12-31 21:00:00 | NULL | 2019-12-31 15:00:00 | 2019-12-31 16:00:00 | 2020-07-01 06:00:00

SELECT to_date(X'32303230')
--: date
--> 2020-01-01

SELECT to_date(array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT to_date(NULL, NULL), to_timestamp(NULL, 'yyyy'), unix_timestamp(NULL, NULL), to_timestamp('2020', NULL)
--: date | timestamp | bigint | timestamp
--> NULL | NULL | NULL | NULL

SELECT try_to_timestamp(1), try_to_timestamp(DATE'2020-01-01'), try_to_date(1), try_to_timestamp(double('nan'))
--: timestamp | timestamp | date | timestamp
--> 1970-01-01 00:00:01 | 2020-01-01 00:00:00 | NULL | NULL

--@ zone=Asia/Tokyo
SELECT to_date(TIMESTAMP'2020-01-01 00:00:00', 'yyyy'), to_date('2020-01-01 23:00 Z', 'yyyy-MM-dd HH:mm X'), to_date('2020-01-01T23:00:00Z'), year('2020-12-31T23:00:00Z'), extract(day FROM '2020-12-31T23:00:00Z'), hour('2020-12-31T23:00:00Z'), datediff('2020-12-31T23:00:00Z', '2020-12-31')
--: date | date | date | int | int | int | int
--> 2020-01-01 | 2020-01-02 | 2020-01-01 | 2020 | 31 | 8 | 0

--@ ansi=off
SELECT to_date(a, b) FROM VALUES ('2020-1-2', 'y-M-d') t(a, b)
--: date
--> 2020-01-02

--@ ansi=off zone=America/Sao_Paulo
SELECT unix_timestamp(a, b) FROM VALUES ('-5-01-02', 'y-M-d') t(a, b)
--: bigint
--> -62324888012

--@ zone=Asia/Kathmandu
SELECT to_timestamp(a, b) FROM VALUES ('+2020-1-2', 'y-M-d') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=America/Sao_Paulo
SELECT to_timestamp('20200-001-02', 'y-M-d')
--: timestamp
--> +20200-01-02 00:00:00

SELECT to_timestamp('2020-2-30', 'y-M-d')
--! CANNOT_PARSE_TIMESTAMP

--@ zone=Europe/London
SELECT try_to_timestamp('20200102', 'yyyyMMdd')
--: timestamp
--> 2020-01-02 00:00:00

--@ zone=Asia/Kathmandu
SELECT try_to_timestamp('2020012', 'yyyyMMdd')
--: timestamp
--> NULL

--@ zone=Pacific/Apia
SELECT unix_timestamp('+120200102', 'yyyyMMdd')
--: bigint
--> 317147396400

--@ zone=Pacific/Apia
SELECT to_timestamp(a, b) FROM VALUES ('120200102', 'yyyyMMdd') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off
SELECT to_timestamp('202012', 'yMd')
--: timestamp
--> NULL

--@ ansi=off
SELECT try_to_timestamp('991231', 'yyMMdd')
--: timestamp
--> 2099-12-31 00:00:00

--@ ansi=off zone=-03:30
SELECT to_date(a, b) FROM VALUES ('01022020', 'ddMMyyyy') t(a, b)
--: date
--> 2020-02-01

--@ ansi=off zone=Asia/Kathmandu
SELECT to_timestamp(a, b) FROM VALUES ('1022020', 'dMMyyyy') t(a, b)
--: timestamp
--> NULL

--@ zone=Pacific/Apia
SELECT to_date('930', 'Hmm')
--: date
--> 1970-01-01

--@ ansi=off zone=Asia/Kathmandu
SELECT try_to_timestamp('1230', 'Hmm')
--: timestamp
--> 1970-01-01 12:30:00

--@ zone=Europe/London
SELECT to_date('12:00 am', 'hh:mm a')
--: date
--> 1970-01-01

--@ zone=Europe/London
SELECT to_timestamp_ntz('12:00 PM', 'hh:mm a')
--: timestamp_ntz
--> 1970-01-01 12:00:00

--@ zone=Pacific/Apia
SELECT to_date(a, b) FROM VALUES ('00:00 AM', 'hh:mm a') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

SELECT try_to_timestamp(a, b) FROM VALUES ('13:00 PM', 'hh:mm a') t(a, b)
--: timestamp
--> NULL

--@ zone=America/New_York
SELECT to_timestamp_ntz('12:30', 'hh:mm')
--: timestamp_ntz
--> 1970-01-01 00:30:00

--@ zone=Asia/Kathmandu
SELECT try_to_timestamp(a, b) FROM VALUES ('11:30', 'hh:mm') t(a, b)
--: timestamp
--> 1970-01-01 11:30:00

--@ ansi=off zone=Europe/London
SELECT to_timestamp('13 AM', 'HH a')
--: timestamp
--> NULL

--@ zone=America/New_York
SELECT to_timestamp('13 pm', 'HH a')
--: timestamp
--> 1970-01-01 13:00:00

--@ zone=Europe/London
SELECT to_date(a, b) FROM VALUES ('24', 'kk') t(a, b)
--: date
--> 1970-01-01

--@ zone=-03:30
SELECT try_to_timestamp('00', 'kk')
--: timestamp
--> NULL

--@ ansi=off
SELECT to_timestamp_ntz('11 PM', 'KK a')
--: timestamp_ntz
--> 1970-01-01 23:00:00

--@ zone=Europe/London
SELECT to_timestamp('12 PM', 'KK a')
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=Europe/London
SELECT unix_timestamp('PM', 'a')
--: bigint
--> 39600

--@ zone=America/Sao_Paulo
SELECT to_timestamp_ntz('10:20', 'mm:ss')
--: timestamp_ntz
--> 1970-01-01 00:10:20

--@ ansi=off
SELECT try_to_timestamp('10 20', 'HH ss')
--: timestamp
--> 1970-01-01 10:00:20

--@ ansi=off zone=Pacific/Apia
SELECT to_timestamp(a, b) FROM VALUES ('2020-366', 'yyyy-DDD') t(a, b)
--: timestamp
--> 2020-12-31 00:00:00

--@ ansi=off zone=-03:30
SELECT to_timestamp_ntz('2021-366', 'yyyy-DDD')
--: timestamp_ntz
--> NULL

--@ zone=Pacific/Apia
SELECT to_timestamp(a, b) FROM VALUES ('2020-1', 'yyyy-DDD') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=America/New_York
SELECT to_date('365', 'D')
--: date
--> 1970-12-31

--@ zone=Europe/London
SELECT try_to_timestamp('366', 'D')
--: timestamp
--> NULL

--@ zone=Europe/London
SELECT to_timestamp('02 32', 'MM D')
--: timestamp
--> 1970-02-01 00:00:00

SELECT to_timestamp_ntz('01 32', 'MM D')
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=Pacific/Apia
SELECT to_timestamp('02-29', 'MM-dd')
--: timestamp
--> NULL

--@ zone=-03:30
SELECT try_to_timestamp('JAN 5 2020', 'MMM d yyyy')
--: timestamp
--> 2020-01-05 00:00:00

--@ zone=Europe/London
SELECT to_timestamp(a, b) FROM VALUES ('Sept 5 2020', 'MMM d yyyy') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off
SELECT to_timestamp('june 5 2020', 'MMM d yyyy')
--: timestamp
--> NULL

--@ zone=Asia/Kathmandu
SELECT try_to_timestamp('may 2020', 'MMMM yyyy')
--: timestamp
--> 2020-05-01 00:00:00

SELECT to_timestamp_ntz('01.1', 'ss.SSS')
--: timestamp_ntz
--> 1970-01-01 00:00:01.1

SELECT to_timestamp('01.1234', 'ss.SSS')
--! CANNOT_PARSE_TIMESTAMP

SELECT try_to_timestamp('01.', 'ss.SSS')
--: timestamp
--> NULL

SELECT to_timestamp('01.123456789', 'ss.SSSSSSSSS')
--: timestamp
--> 1970-01-01 00:00:01.123456

--@ zone=-03:30
SELECT to_timestamp('2020 Z', 'yyyy X')
--: timestamp
--> 2019-12-31 20:30:00

--@ ansi=off
SELECT to_timestamp('2020 z', 'yyyy X')
--: timestamp
--> 2020-01-01 00:00:00

--@ ansi=off
SELECT try_to_timestamp(a, b) FROM VALUES ('2020 +0530', 'yyyy X') t(a, b)
--: timestamp
--> 2019-12-31 18:30:00

--@ ansi=off
SELECT to_timestamp_ntz(a, b) FROM VALUES ('2020 +05:30', 'yyyy X') t(a, b)
--: timestamp_ntz
--> NULL

--@ zone=Pacific/Apia
SELECT to_timestamp('2020 +19', 'yyyy X')
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=America/Sao_Paulo
SELECT to_date(a, b) FROM VALUES ('2020 -08:00', 'yyyy XXX') t(a, b)
--: date
--> 2020-01-01

SELECT to_timestamp(a, b) FROM VALUES ('2020 -0800', 'yyyy XXX') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=Europe/London
SELECT unix_timestamp('2020 Z', 'yyyy XXX')
--: bigint
--> 1577836800

--@ zone=Europe/London
SELECT unix_timestamp('2020 +0000', 'yyyy Z')
--: bigint
--> 1577836800

--@ zone=Europe/London
SELECT to_timestamp('2020 Z', 'yyyy Z')
--! CANNOT_PARSE_TIMESTAMP

--@ zone=America/Sao_Paulo
SELECT unix_timestamp('2020 -0130', 'yyyy Z')
--: bigint
--> 1577842200

SELECT to_date('2020 +0030', 'yyyy x')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp_ntz(a, b) FROM VALUES ('2020 +01', 'yyyy x') t(a, b)
--: timestamp_ntz
--> 2020-01-01 00:00:00

SELECT unix_timestamp('2020 GMT+8', 'yyyy O')
--: bigint
--> 1577808000

--@ zone=Asia/Kathmandu
SELECT unix_timestamp('2020 GMT', 'yyyy O')
--: bigint
--> 1577836800

SELECT to_date('2020 UTC+8', 'yyyy O')
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=Asia/Kathmandu
SELECT unix_timestamp(a, b) FROM VALUES ('2020 GMT-08:00', 'yyyy ZZZZ') t(a, b)
--: bigint
--> 1577865600

--@ zone=America/New_York
SELECT to_timestamp('2020 Europe/Rome', 'yyyy VV')
--: timestamp
--> 2019-12-31 18:00:00

--@ ansi=off zone=Pacific/Apia
SELECT to_timestamp_ntz(a, b) FROM VALUES ('2020 UTC+01:00', 'yyyy VV') t(a, b)
--: timestamp_ntz
--> 2020-01-01 00:00:00

--@ ansi=off zone=Asia/Kathmandu
SELECT to_timestamp(a, b) FROM VALUES ('2020 +01:00', 'yyyy VV') t(a, b)
--: timestamp
--> 2020-01-01 04:45:00

--@ zone=America/Sao_Paulo
SELECT try_to_timestamp('2020 Z', 'yyyy VV')
--: timestamp
--> 2019-12-31 21:00:00

--@ zone=Asia/Kathmandu
SELECT unix_timestamp('2020 America/Port_of_Spain', 'yyyy VV')
--: bigint
--> 1577851200

--@ zone=Europe/London
SELECT to_timestamp('2020 Japan', 'yyyy VV')
--: timestamp
--> 2019-12-31 15:00:00

--@ zone=-03:30
SELECT to_timestamp_ntz('2020 EST', 'yyyy z')
--: timestamp_ntz
--> 2020-01-01 00:00:00

--@ ansi=off zone=America/New_York
SELECT to_timestamp('2020 UTC', 'yyyy z')
--: timestamp
--> 2019-12-31 19:00:00

SELECT to_timestamp_ntz(a, b) FROM VALUES ('2020 GMT', 'yyyy z') t(a, b)
--: timestamp_ntz
--> 2020-01-01 00:00:00

--@ zone=America/New_York
SELECT to_timestamp(a, b) FROM VALUES ('2020 GMT+05:30', 'yyyy z') t(a, b)
--: timestamp
--> 2019-12-31 13:30:00

--@ zone=America/Sao_Paulo
SELECT to_timestamp('2020 IST', 'yyyy z')
--: timestamp
--> 2019-12-31 21:00:00

--@ zone=Asia/Kathmandu
SELECT to_timestamp('2020 Europe/Rome', 'yyyy z')
--: timestamp
--> 2020-01-01 04:45:00

--@ zone=America/New_York
SELECT try_to_timestamp('2020 JST', 'yyyy z')
--: timestamp
--> 2019-12-31 10:00:00

--@ zone=America/Sao_Paulo
SELECT to_timestamp('2020 XYZ', 'yyyy z')
--! CANNOT_PARSE_TIMESTAMP

SELECT to_date('2020 Z', 'yyyy z')
--: date
--> 2020-01-01

--@ zone=Pacific/Apia
SELECT try_to_timestamp('2020', 'yyyy[-MM[-dd]]')
--: timestamp
--> 2020-01-01 00:00:00

--@ zone=America/Sao_Paulo
SELECT to_timestamp(a, b) FROM VALUES ('2020-05', 'yyyy[-MM[-dd]]') t(a, b)
--: timestamp
--> 2020-05-01 00:00:00

--@ ansi=off zone=Pacific/Apia
SELECT to_timestamp('2020-05-06', 'yyyy[-MM[-dd]]')
--: timestamp
--> 2020-05-06 00:00:00

SELECT to_date('2020-5', 'yyyy[-MM[-dd]]')
--! CANNOT_PARSE_TIMESTAMP

--@ zone=America/New_York
SELECT to_timestamp_ntz(a, b) FROM VALUES ('BC 0044', 'G yyyy') t(a, b)
--: timestamp_ntz
--> -0043-01-01 00:00:00

--@ zone=America/New_York
SELECT to_timestamp_ntz('ad 2020', 'G yyyy')
--: timestamp_ntz
--> 2020-01-01 00:00:00

SELECT to_timestamp_ntz(a, b) FROM VALUES ('AD 0000', 'G yyyy') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

--@ ansi=off zone=America/Sao_Paulo
SELECT unix_timestamp('2020 2021', 'yyyy yyyy')
--: bigint
--> NULL

--@ zone=America/Sao_Paulo
SELECT to_timestamp_ntz(a, b) FROM VALUES ('2020t10', 'yyyy\'T\'HH') t(a, b)
--: timestamp_ntz
--> 2020-01-01 10:00:00

--@ ansi=off zone=Pacific/Apia
SELECT try_to_timestamp(a, b) FROM VALUES (' 2020-01-01', 'yyyy-MM-dd') t(a, b)
--: timestamp
--> NULL

--@ zone=America/New_York
SELECT to_timestamp('2020-01-01 ', 'yyyy-MM-dd')
--! CANNOT_PARSE_TIMESTAMP

--@ zone=Europe/London
SELECT to_timestamp('2020-1-1', 'yyyy-MM-dd')
--! CANNOT_PARSE_TIMESTAMP

--@ zone=Asia/Kathmandu
SELECT to_timestamp('0000-01-01', 'yyyy-MM-dd')
--: timestamp
--> 0000-01-01 00:00:00

--@ ansi=off zone=-03:30
SELECT to_timestamp(a, b) FROM VALUES ('-0001-01-01', 'yyyy-MM-dd') t(a, b)
--: timestamp
--> -0001-01-01 00:00:00

SELECT unix_timestamp(a, b) FROM VALUES ('', 'yyyy-MM-dd') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

SELECT to_timestamp('', '')
--: timestamp
--> 1970-01-01 00:00:00

SELECT to_date(a, b) FROM VALUES ('x', '') t(a, b)
--! CANNOT_PARSE_TIMESTAMP

SELECT to_date(a, b) FROM VALUES ('2020年03月', 'yyyy年MM月') t(a, b)
--: date
--> 2020-03-01

SELECT to_date(a) FROM VALUES (TIMESTAMP'2011-12-29 12:00:00') t(a)
--: date
--> 2011-12-29

SELECT unix_timestamp(a) FROM VALUES (TIMESTAMP_NTZ'2022-11-06 01:15:00') t(a)
--: bigint
--> 1667697300

-- Zones

SELECT date_trunc('day', TIMESTAMP_NTZ'2020-01-01 10:00:00'), date_trunc('day', DATE'2020-01-01'), from_utc_timestamp(TIMESTAMP_NTZ'2020-01-01', 'PST'), convert_timezone('PST', TIMESTAMP'2020-01-01')
--: timestamp | timestamp | timestamp | timestamp_ntz
--> 2020-01-01 00:00:00 | 2020-01-01 00:00:00 | 2019-12-31 16:00:00 | 2019-12-31 16:00:00

SELECT from_utc_timestamp(TIMESTAMP'1900-01-01', 'EST'), from_utc_timestamp(TIMESTAMP'1900-01-01', 'Europe/Amsterdam'),from_utc_timestamp(TIMESTAMP'1900-01-01', 'CET'),from_utc_timestamp(TIMESTAMP'1800-01-01', 'PST8PDT')
--: timestamp | timestamp | timestamp | timestamp
--> 1899-12-31 18:40:24 | 1900-01-01 00:00:00 | 1900-01-01 00:00:00 | 1799-12-31 16:07:02

--@ ansi=off
SELECT from_utc_timestamp('2020-01-01', '')
--! INVALID_TIMEZONE

SELECT from_utc_timestamp('2016', 'PDT')
--! INVALID_TIMEZONE

SELECT from_utc_timestamp('2016', 'ROC')
--! INVALID_TIMEZONE

SELECT from_utc_timestamp('2016', 'Asia/KOLKATA')
--! INVALID_TIMEZONE

SELECT from_utc_timestamp('2016', 'Utc')
--! INVALID_TIMEZONE

SELECT from_utc_timestamp('2016', 'America/Argentina/ComodRivadavia'), from_utc_timestamp('2016', 'America/Port-au-Prince'), from_utc_timestamp('2016', 'NZ-CHAT'), from_utc_timestamp('2016', 'GB')
--: timestamp | timestamp | timestamp | timestamp
--> 2015-12-31 21:00:00 | 2015-12-31 19:00:00 | 2016-01-01 13:45:00 | 2016-01-01 00:00:00

SELECT from_utc_timestamp('2016', 'US/Pacific-New')
--! INVALID_TIMEZONE

SELECT from_utc_timestamp('2016', 'Factory')
--! INVALID_TIMEZONE

SELECT from_utc_timestamp('2016', 1)
--! INVALID_TIMEZONE

SELECT from_utc_timestamp(0, 'UTC')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT from_utc_timestamp(a, b) FROM VALUES (DATE'2000-12-31', 'CTT') t(a, b)
--: timestamp
--> 2000-12-31 08:00:00

--@ zone=Asia/Kathmandu
SELECT to_utc_timestamp('12345-06-30 23:59:59', 'US/Eastern')
--: timestamp
--> +12345-07-01 03:59:59

--@ zone=-03:30
SELECT to_utc_timestamp(TIMESTAMP'2024-02-29 00:00:00', 'CTT')
--: timestamp
--> 2024-02-28 16:00:00

-- Constructors

SELECT make_interval(2147483647)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT make_interval(2147483647)
--: interval
--> NULL

SELECT make_ym_interval(2147483647)
--! INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION

--@ ansi=off
SELECT make_dt_interval(2147483647)
--! INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION

SELECT make_date(1000000000,1,1)
--! DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION

SELECT make_date(100000000,1,1)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT make_date(100000000,1,1)
--! ARITHMETIC_OVERFLOW

SELECT make_timestamp(2020,1,1,1,1,60.5)
--! INVALID_FRACTION_OF_SECOND

SELECT make_timestamp(2020,1,1,1,1,61)
--! DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION

SELECT make_timestamp(2020,1,1,1,1,-0.5)
--! DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION

SELECT make_timestamp(2020,1,1,1,1,1,'x')
--! INVALID_TIMEZONE

--@ ansi=off
SELECT make_timestamp(2020,1,1,1,1,1,'x')
--! INVALID_TIMEZONE

SELECT try_make_timestamp(2020,1,1,1,1,1,'x')
--! INVALID_TIMEZONE

SELECT try_make_timestamp('x',1,1,1,1,1)
--! CAST_INVALID_INPUT

SELECT make_timestamp(300000,1,1,1,1,1)
--! *

--@ ansi=off
SELECT make_timestamp(300000,1,1,1,1,1)
--! *

SELECT make_timestamp(DATE'2020-01-01')
--: timestamp
--> 2020-01-01 00:00:00

SELECT make_timestamp_ntz(DATE'2020-01-01')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT make_timestamp_ltz(DATE'2020-01-01')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT try_make_timestamp(DATE'2020-01-01')
--: timestamp
--> 2020-01-01 00:00:00

SELECT make_timestamp(1,2,3,4)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT make_timestamp_ntz(2020,1,1,1,1,1,'UTC')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT try_make_interval()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT make_dt_interval(1,2,3,4.1234567), make_dt_interval(1,2,3,4.5D), make_interval(0,0,0,0,0,0,'1.5'), make_timestamp(2020,1,1,1,1,1.1234567), make_interval(0,0,0,0,0,0,999999999999)
--: interval day to second | interval day to second | interval | timestamp | interval
--> INTERVAL '1 02:03:04.123457' DAY TO SECOND | INTERVAL '1 02:03:04.5' DAY TO SECOND | 1.5 seconds | 2020-01-01 01:01:01.123457 | 277777777 hours 46 minutes 39 seconds

SELECT make_interval(0,0,0,0,0,0,9999999999999)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

--@ ansi=off
SELECT make_timestamp(2020,1,1,1,1,60.5), make_timestamp(2020,1,1,1,1,4295.967296)
--: timestamp | timestamp
--> NULL | 2020-01-01 01:01:01

SELECT make_timestamp(2020,1,1,1,1,4294.967296)
--: timestamp
--> 2020-01-01 01:01:00

SELECT make_timestamp('2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT make_timestamp(TIMESTAMP'2020-01-01 10:00:00')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT make_timestamp(1, 1, 1, 1, 1, 99999999999)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT try_make_timestamp(1, 1, 1, 1, 1, 99999999999)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT make_dt_interval(1.9, '2'), make_ym_interval(178956970, 7), make_ym_interval(-178956970, -8), make_ym_interval(NULL)
--: interval day to second | interval year to month | interval year to month | interval year to month
--> INTERVAL '1 02:00:00' DAY TO SECOND | INTERVAL '178956970-7' YEAR TO MONTH | INTERVAL '-178956970-8' YEAR TO MONTH | NULL

SELECT make_ym_interval(178956971, -12)
--! INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION

-- Sequences

SELECT sequence(DATE'2020-01-31', DATE'2020-04-30', INTERVAL 1 MONTH), sequence(DATE'2020-01-03', DATE'2020-01-01'), sequence(DATE'2020-01-01', DATE'2020-01-04', INTERVAL 36 HOURS), sequence(DATE'2020-01-01', TIMESTAMP'2020-01-02')
--: array<date> | array<date> | array<date> | array<timestamp>
--> [2020-01-31, 2020-02-29, 2020-03-31, 2020-04-30] | [2020-01-03, 2020-01-02, 2020-01-01] | [2020-01-01, 2020-01-02, 2020-01-04] | [2020-01-01 00:00:00, 2020-01-02 00:00:00]

SELECT sequence(DATE'2020-01-01', DATE'2020-01-02', INTERVAL 12 HOURS)
--! *

SELECT sequence(DATE'2020-01-01', DATE'2020-01-02', 1)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

SELECT sequence(DATE'2020-01-01', DATE'2020-01-02', NULL)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

SELECT sequence(DATE'2020-01-01', DATE'2020-01-01', INTERVAL 0 DAY)
--! *

--@ zone=America/Los_Angeles
SELECT sequence(TIMESTAMP'2021-03-13 12:00:00', TIMESTAMP'2021-03-15 12:00:00', INTERVAL 1 DAY), sequence(TIMESTAMP'2021-03-13 12:00:00', TIMESTAMP'2021-03-15 12:00:00', INTERVAL 12 HOUR)
--: array<timestamp> | array<timestamp>
--> [2021-03-13 12:00:00, 2021-03-14 12:00:00, 2021-03-15 12:00:00] | [2021-03-13 12:00:00, 2021-03-14 00:00:00, 2021-03-14 13:00:00, 2021-03-15 01:00:00]

SELECT sequence(TIMESTAMP'2020-01-01', TIMESTAMP'2020-03-01', INTERVAL 1 MONTH), sequence(DATE'2020-01-01', DATE'2020-01-01', INTERVAL -1 MONTH), sequence(DATE'2020-01-01', DATE'2020-03-01', make_interval(0,1,0,-1))
--: array<timestamp> | array<date> | array<date>
--> [2020-01-01 00:00:00, 2020-02-01 00:00:00, 2020-03-01 00:00:00] | [2020-01-01] | [2020-01-01, 2020-01-31, 2020-02-28]

SELECT sequence(NULL, NULL, INTERVAL 1 DAY)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

--@ zone=Pacific/Apia
SELECT sequence(DATE'2011-12-29', DATE'2012-01-01'), DATE'2011-12-30'::timestamp
--: array<date> | timestamp
--> [2011-12-29, 2011-12-30, 2011-12-31, 2012-01-01] | 2011-12-31 00:00:00

--@ zone=America/Sao_Paulo
SELECT sequence(a, b, c) FROM VALUES (DATE'2018-11-02', DATE'2018-11-06', INTERVAL 1 DAY) t(a, b, c)
--: array<date>
--> [2018-11-02, 2018-11-03, 2018-11-04, 2018-11-05, 2018-11-06]

--@ zone=Asia/Kathmandu
SELECT sequence(TIMESTAMP_NTZ'2022-01-31', TIMESTAMP_NTZ'2022-05-01', make_interval(0,1,0,0,1))
--: array<timestamp_ntz>
--> [2022-01-31 00:00:00, 2022-02-28 01:00:00, 2022-03-31 02:00:00, 2022-04-30 03:00:00]

--@ zone=America/New_York
SELECT sequence(DATE'2020-03-31', DATE'2019-11-01', INTERVAL -1 MONTH)
--: array<date>
--> [2020-03-31, 2020-02-29, 2020-01-31, 2019-12-31, 2019-11-30]

--@ zone=-03:30
SELECT sequence(TIMESTAMP'2022-03-12 02:30:00', TIMESTAMP'2022-03-15', INTERVAL 25 HOURS)
--: array<timestamp>
--> [2022-03-12 02:30:00, 2022-03-13 03:30:00, 2022-03-14 04:30:00]

SELECT sequence(TIMESTAMP_NTZ'2022-01-31', TIMESTAMP_NTZ'2022-05-01', make_interval(0,1,0,0,1))
--: array<timestamp_ntz>
--> [2022-01-31 00:00:00, 2022-02-28 01:00:00, 2022-03-31 02:00:00, 2022-04-30 03:00:00]

--@ zone=America/Sao_Paulo
SELECT sequence('2022-01-01', '2022-01-03', INTERVAL 1 DAY)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

-- Casts and literals

SELECT INTERVAL 1 YEAR 2 DAYS
--! *

SELECT INTERVAL '1 year 2 days'
--! *

SELECT INTERVAL '1' DAY TO MONTH
--! INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION

SELECT INTERVAL '1' HOUR TO DAY
--! INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION

SELECT INTERVAL '1 2' DAY TO DAY
--! INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION

SELECT INTERVAL 'x' DAY
--! *

SELECT INTERVAL '1.5' DAY
--! INVALID_INTERVAL_FORMAT.INVALID_FRACTION

SELECT INTERVAL 1.5 DAY
--! INVALID_INTERVAL_FORMAT.INVALID_FRACTION

SELECT INTERVAL 'abc'
--! INVALID_TYPED_LITERAL

SELECT INTERVAL '1-13' YEAR TO MONTH
--! INVALID_INTERVAL_FORMAT.INTERVAL_PARSING

SELECT INTERVAL '1 25' DAY TO HOUR
--! *

SELECT INTERVAL '1 25:1' DAY TO HOUR
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING_WITH_NOTICE

SELECT INTERVAL 200000000 DAY
--! INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION

SELECT INTERVAL 2000000000 YEAR
--! INVALID_INTERVAL_FORMAT.ARITHMETIC_EXCEPTION

SELECT INTERVAL '1. day'
--! INVALID_TYPED_LITERAL

SELECT INTERVAL '1 2:3:4' DAY TO MINUTE
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING_WITH_NOTICE

SELECT CAST('x' AS INTERVAL)
--: interval
--> NULL

--@ ansi=off
SELECT CAST('x' AS INTERVAL)
--: interval
--> NULL

SELECT CAST('1 year 2 day' AS INTERVAL)
--: interval
--> 1 years 2 days

--@ ansi=off
SELECT CAST('x' AS INTERVAL DAY)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING_WITH_NOTICE

SELECT try_cast('x' AS INTERVAL DAY)
--: interval day
--> NULL

SELECT CAST('x' AS INTERVAL YEAR)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING

SELECT CAST('1' AS INTERVAL YEAR TO MONTH)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING

SELECT CAST("INTERVAL '1' YEAR" AS INTERVAL YEAR TO MONTH)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING

SELECT CAST("INTERVAL '1-2' YEAR TO MONTH" AS INTERVAL YEAR)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING

SELECT CAST("1-2" AS INTERVAL MONTH)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING

SELECT CAST("INTERVAL '1' DAY" AS INTERVAL HOUR)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING_WITH_NOTICE

SELECT CAST("1 2:3:4" AS INTERVAL DAY)
--! INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING_WITH_NOTICE

SELECT CAST(a AS DATE) FROM VALUES ('epoch') t(a)
--! CAST_INVALID_INPUT

SELECT try_cast('epoch' AS DATE)
--: date
--> 1970-01-01

--@ ansi=off
SELECT CAST(DATE'2020-01-01' AS INT), CAST(DATE'2020-01-01' AS BOOLEAN), CAST(TIMESTAMP'2020-01-01' AS BOOLEAN), CAST(true AS TIMESTAMP),CAST(TIMESTAMP'2020-01-01' AS TINYINT)
--: int | boolean | boolean | timestamp | tinyint
--> NULL | NULL | true | 1970-01-01 00:00:00.000001 | NULL

--@ ansi=off
SELECT CAST(INTERVAL '1000' DAY AS TINYINT)
--! CAST_OVERFLOW

--@ ansi=off
SELECT CAST(INTERVAL '1000' DAY AS DECIMAL(2,0))
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT CAST(INTERVAL '1000' DAY AS DECIMAL(2,0))
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT CAST(INTERVAL '1000' DAY AS DOUBLE)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(1.55 AS INTERVAL DAY), CAST(1.55 AS INTERVAL YEAR), CAST(1.5555555 AS INTERVAL SECOND), CAST(INTERVAL '1.55' SECOND AS DECIMAL(5,1)), CAST(INTERVAL '1 12' DAY TO HOUR AS DECIMAL(5,1)), CAST(1.55 AS INTERVAL DAY) * 1
--: interval day | interval year | interval second | decimal(5,1) | decimal(5,1) | interval day to second
--> INTERVAL '1' DAY | INTERVAL '1' YEAR | INTERVAL '01.555556' SECOND | 1.6 | 36.0 | INTERVAL '1 13:12:00' DAY TO SECOND

--@ ansi=off
SELECT CAST(2147483647 AS INTERVAL DAY)
--! CAST_OVERFLOW

--@ ansi=off
SELECT CAST(1e30BD AS INTERVAL DAY)
--! CAST_OVERFLOW

SELECT CAST(1e30BD AS TIMESTAMP)
--: timestamp
--> -173179-08-12 10:23:21.141248

SELECT CAST(1e30D AS TIMESTAMP)
--! CAST_OVERFLOW

--@ ansi=off
SELECT CAST(1e30D AS TIMESTAMP), CAST(9223372036854775807L AS TIMESTAMP)
--: timestamp | timestamp
--> +294247-01-10 04:00:54.775807 | +294247-01-10 04:00:54.775807

SELECT CAST(9223372036854775807L AS TIMESTAMP)
--: timestamp
--> +294247-01-10 04:00:54.775807

SELECT CAST(double('NaN') AS TIMESTAMP)
--! CAST_INVALID_INPUT

SELECT CAST(DATE'1000000-01-01' AS TIMESTAMP)
--! *

SELECT try_cast(DATE'1000000-01-01' AS TIMESTAMP)
--: timestamp
--> NULL

SELECT CAST(1.5F AS TIMESTAMP), CAST(TIMESTAMP'2020-01-01 00:00:00.5' AS FLOAT), CAST(TIMESTAMP'2020-01-01 00:00:00.123456' AS DECIMAL(20,7)), CAST(TIMESTAMP'9999-01-01 00:00:00.123457' AS DECIMAL(20,7)), CAST(-1.0000005 AS TIMESTAMP)
--: timestamp | float | decimal(20,7) | decimal(20,7) | timestamp
--> 1970-01-01 00:00:01.5 | 1.5778368E9 | 1577836800.1234560 | 253370764800.1234570 | 1969-12-31 23:59:59

SELECT CAST(TIMESTAMP'2020-01-01' AS SMALLINT)
--! CAST_OVERFLOW

SELECT CAST(TIMESTAMP'2020-01-01' AS DECIMAL(5,0))
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

--@ ansi=off
SELECT CAST(TIMESTAMP'2020-01-01' AS DECIMAL(5,0)), CAST(TIMESTAMP'2100-01-01' AS INT), CAST(DATE'2020-01-01' AS DECIMAL(5,0)), CAST(DATE'2020-01-01' AS DOUBLE)
--: decimal(5,0) | int | decimal(5,0) | double
--> NULL | NULL | NULL | NULL

SELECT CAST(true AS TIMESTAMP)
--! DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION

SELECT CAST(TIMESTAMP'2020-01-01' AS BOOLEAN)
--! DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION

--@ ansi=off
SELECT CAST(TIMESTAMP_NTZ'2020-01-01' AS BIGINT)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

--@ ansi=off
SELECT CAST(1 AS DATE)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(1.5D AS INTERVAL DAY)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(INTERVAL 14 MONTH AS INTERVAL YEAR), CAST(INTERVAL -14 MONTH AS INTERVAL YEAR) * 1, CAST(INTERVAL '-1.5' SECOND AS INT), CAST(INTERVAL '1-2' YEAR TO MONTH AS DECIMAL(5,1)), CAST(1.55 AS INTERVAL YEAR) * 1, CAST(1.55 AS INTERVAL YEAR)::int,  CAST(1.55 AS INTERVAL DAY)::decimal(5,2), CAST(-0.5 AS INTERVAL DAY)
--: interval year | interval year to month | int | decimal(5,1) | interval year to month | int | decimal(5,2) | interval day
--> INTERVAL '1' YEAR | INTERVAL '-1-0' YEAR TO MONTH | -1 | 14.0 | INTERVAL '1-7' YEAR TO MONTH | 1 | 1.00 | INTERVAL '-0' DAY

SELECT CAST(make_interval(1) AS INTERVAL YEAR)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(INTERVAL 1 YEAR AS INTERVAL)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(TIMESTAMP'9999-01-01 00:00:00.123457' AS DECIMAL(20,6)), CAST(TIMESTAMP'9999-01-01 00:00:00.123457' AS DOUBLE), CAST(TIMESTAMP'1969-12-31 23:59:58.5' AS DECIMAL(10,0))
--: decimal(20,6) | double | decimal(10,0)
--> 253370764800.123457 | 2.5337076480012344E11 | -2

SELECT CAST(a AS DECIMAL(20,6)) FROM VALUES (TIMESTAMP'9999-01-01 00:00:00.123457') t(a)
--: decimal(20,6)
--> 253370764800.123457

--@ zone=America/Toronto
SELECT CAST(DATE'1919-03-31' AS TIMESTAMP), date_trunc('day', TIMESTAMP'1919-03-31 10:00:00')
--: timestamp | timestamp
--> 1919-03-31 00:30:00 | 1919-03-31 01:00:00

--@ zone=Pacific/Apia
SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('2020-01-01T') t(a)
--: timestamp | date | timestamp_ntz
--> NULL | 2020-01-01 | NULL

SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('2020-01-01 ') t(a)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 00:00:00 | 2020-01-01 | 2020-01-01 00:00:00

SELECT try_cast('2020-01-01 1' AS TIMESTAMP), try_cast('2020-01-01 1' AS DATE), try_cast('2020-01-01 1' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 01:00:00 | 2020-01-01 | 2020-01-01 01:00:00

--@ ansi=off zone=Asia/Kathmandu
SELECT try_cast('2020-01-01 1:2Z' AS TIMESTAMP), try_cast('2020-01-01 1:2Z' AS DATE), try_cast('2020-01-01 1:2Z' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> NULL | 2020-01-01 | NULL

SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('2020-01-01 1:2:3.') t(a)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 01:02:03 | 2020-01-01 | 2020-01-01 01:02:03

SELECT try_cast('2020-01-01 1:2:3.Z' AS TIMESTAMP), try_cast('2020-01-01 1:2:3.Z' AS DATE), try_cast('2020-01-01 1:2:3.Z' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 01:02:03 | 2020-01-01 | 2020-01-01 01:02:03

SELECT try_cast('2020-01-01 1:2:3 +1' AS TIMESTAMP), try_cast('2020-01-01 1:2:3 +1' AS DATE), try_cast('2020-01-01 1:2:3 +1' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 00:02:03 | 2020-01-01 | 2020-01-01 01:02:03

SELECT try_cast('2020-01-01 1:2:3+1:5' AS TIMESTAMP), try_cast('2020-01-01 1:2:3+1:5' AS DATE), try_cast('2020-01-01 1:2:3+1:5' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2019-12-31 23:57:03 | 2020-01-01 | 2020-01-01 01:02:03

--@ zone=Pacific/Apia
SELECT try_cast('2020-01-01 1:2:3 UT+0130' AS TIMESTAMP), try_cast('2020-01-01 1:2:3 UT+0130' AS DATE), try_cast('2020-01-01 1:2:3 UT+0130' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 13:32:03 | 2020-01-01 | 2020-01-01 01:02:03

--@ zone=-03:30
SELECT try_cast('2020-01-01 1:2:3 utc' AS TIMESTAMP), try_cast('2020-01-01 1:2:3 utc' AS DATE), try_cast('2020-01-01 1:2:3 utc' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> NULL | 2020-01-01 | NULL

--@ ansi=off
SELECT try_cast('2020-01-01 1:2:3.123456789 EST' AS TIMESTAMP), try_cast('2020-01-01 1:2:3.123456789 EST' AS DATE), try_cast('2020-01-01 1:2:3.123456789 EST' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 06:02:03.123456 | 2020-01-01 | 2020-01-01 01:02:03.123456

--@ zone=Pacific/Apia
SELECT try_cast('2020-01-01 1:2:3 asia/tokyo' AS TIMESTAMP), try_cast('2020-01-01 1:2:3 asia/tokyo' AS DATE), try_cast('2020-01-01 1:2:3 asia/tokyo' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> NULL | 2020-01-01 | NULL

--@ zone=-03:30
SELECT try_cast('2020-01T01' AS TIMESTAMP), try_cast('2020-01T01' AS DATE), try_cast('2020-01T01' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> NULL | NULL | NULL

--@ zone=Pacific/Apia
SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('2020-01-01  01:02') t(a)
--: timestamp | date | timestamp_ntz
--> NULL | 2020-01-01 | NULL

--@ zone=Asia/Kathmandu
SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('+294247-01-10 04:00:55Z') t(a)
--: timestamp | date | timestamp_ntz
--> NULL | +294247-01-10 | NULL

--@ zone=-03:30
SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('-290308-12-22') t(a)
--: timestamp | date | timestamp_ntz
--> -290308-12-22 00:00:00 | -290308-12-22 | -290308-12-22 00:00:00

SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('020-1-1') t(a)
--: timestamp | date | timestamp_ntz
--> NULL | NULL | NULL

--@ ansi=off zone=America/New_York
SELECT try_cast('2020-1-1x' AS TIMESTAMP), try_cast('2020-1-1x' AS DATE), try_cast('2020-1-1x' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> NULL | NULL | NULL

--@ zone=America/New_York
SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('\t2020-12\n') t(a)
--: timestamp | date | timestamp_ntz
--> 2020-12-01 00:00:00 | 2020-12-01 | 2020-12-01 00:00:00

--@ zone=Europe/London
SELECT try_cast(a AS TIMESTAMP), try_cast(a AS DATE), try_cast(a AS TIMESTAMP_NTZ) FROM VALUES ('2020-01-01 1:2:3-18:01') t(a)
--: timestamp | date | timestamp_ntz
--> NULL | 2020-01-01 | NULL

SELECT try_cast('2020-01-01 1:2:3+1:00:00' AS TIMESTAMP), try_cast('2020-01-01 1:2:3+1:00:00' AS DATE), try_cast('2020-01-01 1:2:3+1:00:00' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 00:02:03 | 2020-01-01 | 2020-01-01 01:02:03

--@ zone=Asia/Kathmandu
SELECT try_cast('2020-01-01 1:2:3 Etc/GMT+5' AS TIMESTAMP), try_cast('2020-01-01 1:2:3 Etc/GMT+5' AS DATE), try_cast('2020-01-01 1:2:3 Etc/GMT+5' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 2020-01-01 11:47:03 | 2020-01-01 | 2020-01-01 01:02:03

--@ ansi=off
SELECT try_cast('2020-01-01 1:' AS TIMESTAMP), try_cast('2020-01-01 1:' AS DATE), try_cast('2020-01-01 1:' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> NULL | 2020-01-01 | NULL

--@ ansi=off
SELECT try_cast('-0000' AS TIMESTAMP), try_cast('-0000' AS DATE), try_cast('-0000' AS TIMESTAMP_NTZ)
--: timestamp | date | timestamp_ntz
--> 0000-01-01 00:00:00 | 0000-01-01 | 0000-01-01 00:00:00

--@ ansi=off zone=America/New_York
SELECT date(a) FROM VALUES ('2022-10-30 01:45:10.000301') t(a)
--: date
--> 2022-10-30

--@ ansi=off zone=-03:30
SELECT CAST(TIMESTAMP_NTZ'1900-01-31 12:00:00' AS TIMESTAMP)
--: timestamp
--> 1900-01-31 12:00:00

--@ zone=Pacific/Apia
SELECT CAST(a AS INTERVAL MINUTE) FROM VALUES (0.1F) t(a)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

--@ ansi=off
SELECT CAST(INTERVAL -25 HOURS AS DECIMAL(18,2))
--: decimal(18,2)
--> -25.00

--@ zone=Europe/London
SELECT CAST(a AS DECIMAL(18,2)) FROM VALUES (DATE'0001-01-01') t(a)
--! DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION

--@ zone=Asia/Kathmandu
SELECT INTERVAL '1' YEAR '2' MONTH
--: interval year to month
--> INTERVAL '1-2' YEAR TO MONTH

SELECT INTERVAL -'1 2' DAY TO HOUR
--: interval day to hour
--> INTERVAL '-1 02' DAY TO HOUR

--@ zone=America/Sao_Paulo
SELECT INTERVAL '-1:02:03.123456789' HOUR TO SECOND
--: interval hour to second
--> INTERVAL '-01:02:03.123456' HOUR TO SECOND

--@ zone=America/Sao_Paulo
SELECT INTERVAL 'interval 1 week -3 days'
--: interval day
--> INTERVAL '4' DAY

--@ zone=Asia/Kathmandu
SELECT INTERVAL '1.5 seconds'
--: interval second
--> INTERVAL '01.5' SECOND

--@ zone=Europe/London
SELECT INTERVAL .5 SECOND
--: interval second
--> INTERVAL '00.5' SECOND

--@ zone=Pacific/Apia
SELECT INTERVAL '100:59' MINUTE TO SECOND
--: interval minute to second
--> INTERVAL '100:59' MINUTE TO SECOND

SELECT INTERVAL 1 DAY 1 MICROSECOND
--: interval day to second
--> INTERVAL '1 00:00:00.000001' DAY TO SECOND

SELECT INTERVAL '+ 1 hour'
--: interval hour
--> INTERVAL '01' HOUR

--@ zone=America/Sao_Paulo
SELECT INTERVAL '1day'
--! INVALID_TYPED_LITERAL

SELECT INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND
--: interval day to second
--> INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND

--@ ansi=off zone=Pacific/Apia
SELECT INTERVAL '-178956970-8' YEAR TO MONTH
--: interval year to month
--> INTERVAL '-178956970-8' YEAR TO MONTH

--@ zone=Europe/London
SELECT INTERVAL 1. SECOND
--: interval second
--> INTERVAL '01' SECOND

--@ zone=Europe/London
SELECT INTERVAL '1.1234567891' SECOND
--! INVALID_INTERVAL_FORMAT.INVALID_PRECISION

--@ zone=America/Sao_Paulo
SELECT INTERVAL 100 SECONDS
--: interval second
--> INTERVAL '100' SECOND

--@ ansi=off zone=Pacific/Apia
SELECT INTERVAL 5 MINUTES
--: interval minute
--> INTERVAL '05' MINUTE

--@ ansi=off
SELECT CAST("interval -'-3' hour" AS INTERVAL HOUR)
--: interval hour
--> INTERVAL '03' HOUR

--@ zone=America/New_York
SELECT CAST(' 1:2 ' AS INTERVAL HOUR TO MINUTE)
--: interval hour to minute
--> INTERVAL '01:02' HOUR TO MINUTE

--@ zone=Pacific/Apia
SELECT CAST('1.5' AS INTERVAL SECOND)
--: interval second
--> INTERVAL '01.5' SECOND

SELECT DATE'epoch', TIMESTAMP'Epoch UTC', TIMESTAMP_NTZ'epoch'
--: date | timestamp | timestamp_ntz
--> 1970-01-01 | 1970-01-01 00:00:00 | 1970-01-01 00:00:00

--@ zone=Asia/Kathmandu
SELECT DATE'2020-13-01'
--! INVALID_TYPED_LITERAL

--@ zone=-03:30
SELECT TIMESTAMP'now UTC'
--! INVALID_TYPED_LITERAL

--@ zone=America/Sao_Paulo
SELECT TIMESTAMP_NTZ'2020-01-01 00:00:00Z'
--: timestamp_ntz
--> 2020-01-01 00:00:00

--@ ansi=off zone=Europe/London
SELECT TIMESTAMP_NTZ'10:00:00'
--! INVALID_TYPED_LITERAL

-- Fields, rounding and counts

SELECT timestamp_seconds(9223372036854775807L)
--! DATETIME_OVERFLOW

SELECT timestamp_seconds(1.1234567)
--! *

SELECT timestamp_seconds('1.5'), timestamp_seconds(1.1F), timestamp_seconds(1e30D), timestamp_seconds(double('nan')), timestamp_seconds(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT timestamp_millis(9223372036854775807L)
--! DATETIME_OVERFLOW

SELECT timestamp_millis('1')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT timestamp_millis(1.5)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT unix_seconds('2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT unix_seconds(DATE'2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT unix_seconds(TIMESTAMP_NTZ'2020-01-01')
--: bigint
--> 1577836800

SELECT unix_date('2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT unix_date(TIMESTAMP'2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT date_from_unix_date('1'), date_from_unix_date(1.5), date_from_unix_date(1L)
--: date | date | date
--> 1970-01-02 | 1970-01-02 | 1970-01-02

SELECT abs(INTERVAL -2147483648 MONTH)
--! ARITHMETIC_OVERFLOW

SELECT extract(EPOCH FROM DATE'2020-01-01')
--! INVALID_EXTRACT_FIELD

SELECT extract(DAY FROM INTERVAL 1 HOUR)
--! INVALID_EXTRACT_FIELD

SELECT extract(YEAR FROM INTERVAL 14 MONTH)
--! INVALID_EXTRACT_FIELD

SELECT extract(MONTH FROM INTERVAL 1 YEAR)
--! INVALID_EXTRACT_FIELD

SELECT extract(YEAR FROM make_interval(1,14,3,4,50,70,80.5)), extract(MONTH FROM make_interval(1,14)), extract(DAY FROM make_interval(1,14,3,4,50,70,80.5)), extract(HOUR FROM make_interval(1,14,3,4,50,70,80.5)),extract(MINUTE FROM make_interval(1,14,3,4,50,70,80.5)),extract(SECOND FROM make_interval(1,14,3,4,50,70,80.5)), extract(HOUR FROM INTERVAL 50 HOUR)
--: int | tinyint | int | tinyint | tinyint | decimal(8,6) | tinyint
--> 2 | 2 | 27 | 3 | 11 | 20.500000 | 2

SELECT date_part(a, DATE'2020-01-01') FROM VALUES ('year') t(a)
--! NON_FOLDABLE_ARGUMENT

SELECT date_part(1, DATE'2020-01-01')
--! NON_FOLDABLE_ARGUMENT

SELECT date_part('year', NULL), date_part(NULL, DATE'2020-01-01'), date_part('sec', NULL)
--: int | double | decimal(8,6)
--> NULL | NULL | NULL

SELECT year(INTERVAL 1 YEAR)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT hour(INTERVAL 1 HOUR)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT year(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT timestamp_seconds('1.5')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT timestamp_seconds(1.1F), timestamp_seconds(1e30D), timestamp_seconds(double('nan')), timestamp_seconds(NULL)
--: timestamp | timestamp | timestamp | timestamp
--> 1970-01-01 00:00:01.1 | +294247-01-10 04:00:54.775807 | NULL | NULL

SELECT timestamp_seconds(1e30BD)
--! DATETIME_OVERFLOW

--@ zone=Asia/Tokyo
SELECT unix_seconds(TIMESTAMP_NTZ'2020-01-01'), unix_micros(TIMESTAMP_NTZ'2020-01-01'), unix_millis(TIMESTAMP_NTZ'2020-01-01')
--: bigint | bigint | bigint
--> 1577836800 | 1577836800000000 | 1577836800000

--@ ansi=off
SELECT unix_seconds('2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT timestamp_millis('1')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT unix_date('2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT trunc(DATE'2020-05-05', 'dd'), trunc(DATE'2020-05-05', 'mon'), date_trunc('dd', DATE'2020-05-05'), next_day(DATE'2020-05-05', 'tu'), trunc(DATE'2020-05-05', ' yy')
--: date | date | timestamp | date | date
--> NULL | 2020-05-01 | 2020-05-05 00:00:00 | 2020-05-12 | NULL

SELECT abs(make_interval(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT extract(w FROM DATE'2020-01-01'), extract(yrs FROM DATE'2020-01-01'), extract(qtr FROM DATE'2020-01-01'), extract(mons FROM DATE'2020-01-01'), extract(m FROM DATE'2020-01-01'), extract(dayofweek_iso FROM DATE'2020-01-01'), extract(hrs FROM DATE'2020-01-01'), extract(yearofweek FROM DATE'2021-01-01')
--: int | int | int | int | int | int | int | int
--> 1 | 2020 | 1 | 1 | 0 | 3 | 0 | 2020

SELECT extract(week FROM INTERVAL 1 DAY)
--! INVALID_EXTRACT_FIELD

SELECT extract(week FROM make_interval(1))
--! INVALID_EXTRACT_FIELD

SELECT extract(year FROM 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ zone=America/Havana
SELECT date_trunc('week', TIMESTAMP'2020-11-01 08:00:00')::long, date_trunc('quarter', TIMESTAMP'2020-11-01 08:00:00')::long, date_trunc('month', TIMESTAMP'2020-11-01 04:30:00Z')::long, DATE'2020-11-01'::timestamp::long
--: bigint | bigint | bigint | bigint
--> 1603684800 | 1601524800 | 1604203200 | 1604203200

--@ zone=America/Asuncion
SELECT date_trunc('quarter', TIMESTAMP'2017-11-01 08:00:00'), date_trunc('day', TIMESTAMP'2017-10-01 08:00:00')
--: timestamp | timestamp
--> 2017-10-01 01:00:00 | 2017-10-01 01:00:00

--@ zone=Australia/Lord_Howe
SELECT date_trunc('hour', TIMESTAMP'2022-10-02 02:45:00')::long, date_trunc('hour', TIMESTAMP'2022-04-02 15:10:00Z')::long
--: bigint | bigint
--> 1664638200 | 1648908000

SELECT date_trunc('year', timestamp_micros(-9223372036854775808))
--! *

SELECT date_trunc('second', timestamp_micros(-9223372036854775808))
--! *

SELECT timestamp_micros(-9223372036854775808), timestamp_micros(9223372036854775807), unix_millis(timestamp_micros(-9223372036854775808))
--: timestamp | timestamp | bigint
--> -290308-12-21 19:59:05.224192 | +294247-01-10 04:00:54.775807 | -9223372036854776

SELECT date_from_unix_date(2147483647), date_from_unix_date(-2147483648), year(date_from_unix_date(-2147483648)), weekofyear(date_from_unix_date(2147483647)), dayofyear(date_from_unix_date(-2147483648)), dayofweek(date_from_unix_date(2147483647)), last_day(date_from_unix_date(2147483647))
--: date | date | int | int | int | int | date
--> +5881580-07-11 | -5877641-06-23 | -5877641 | 28 | 174 | 6 | -5877641-07-12

SELECT signum(INTERVAL -1 DAY), sign(INTERVAL 1 YEAR), abs(INTERVAL -1 DAY)
--: double | double | interval day
--> -1.0 | 1.0 | INTERVAL '1' DAY

--@ ansi=off zone=Asia/Tokyo
SELECT year('2020-12-31T23:00:00Z'), dayofmonth('2020-12-31T23:00:00Z'), date_add('2020-12-31T23:00:00Z', 1)
--: int | int | date
--> 2020 | 31 | 2021-01-01

SELECT current_date(1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

--@ zone=Asia/Kathmandu
SELECT date_trunc('YEAR', TIMESTAMP'-0300-02-28 13:00:00.5')
--: timestamp
--> -0300-01-01 00:00:00

--@ ansi=off zone=Europe/London
SELECT date_trunc('QUARTER', a) FROM VALUES (DATE'2022-11-06') t(a)
--: timestamp
--> 2022-10-01 00:00:00

--@ zone=Pacific/Apia
SELECT date_trunc('MONTH', a) FROM VALUES (TIMESTAMP'2022-03-13 02:15:00.25') t(a)
--: timestamp
--> 2022-03-01 00:00:00

--@ ansi=off zone=Pacific/Apia
SELECT date_trunc('WEEK', NULL)
--: timestamp
--> NULL

--@ zone=Europe/London
SELECT date_trunc('DAY', a) FROM VALUES (TIMESTAMP_NTZ'2018-11-04 00:30:00') t(a)
--: timestamp
--> 2018-11-04 00:00:00

--@ zone=America/Sao_Paulo
SELECT date_trunc('HOUR', DATE'2018-11-04')
--: timestamp
--> 2018-11-04 01:00:00

--@ zone=America/New_York
SELECT date_trunc('MINUTE', TIMESTAMP_NTZ'2022-11-06 01:15:00')
--: timestamp
--> 2022-11-06 01:15:00

--@ zone=Asia/Kathmandu
SELECT date_trunc('SECOND', DATE'-0300-02-28')
--: timestamp
--> -0300-02-28 00:00:00

--@ ansi=off zone=America/New_York
SELECT date_trunc('MILLISECOND', DATE'2000-12-31')
--: timestamp
--> 2000-12-31 00:00:00

--@ ansi=off zone=Asia/Kathmandu
SELECT date_trunc('MICROSECOND', a) FROM VALUES (TIMESTAMP'2018-11-04 00:30:00') t(a)
--: timestamp
--> 2018-11-04 00:30:00

--@ zone=Asia/Kathmandu
SELECT date_trunc('YEAR', a) FROM VALUES (DATE'2024-02-29') t(a)
--: timestamp
--> 2024-01-01 00:00:00

--@ ansi=off
SELECT date_trunc('QUARTER', a) FROM VALUES (TIMESTAMP_NTZ'2022-11-06 01:15:00') t(a)
--: timestamp
--> 2022-10-01 00:00:00

--@ zone=America/Sao_Paulo
SELECT date_trunc('MONTH', '2022-11-06 01:15:00')
--: timestamp
--> 2022-11-01 00:00:00

SELECT date_trunc('WEEK', TIMESTAMP_NTZ'1900-01-31 12:00:00')
--: timestamp
--> 1900-01-29 00:00:00

--@ zone=Pacific/Apia
SELECT date_trunc('DAY', a) FROM VALUES ('2022-11-06 01:15:00') t(a)
--: timestamp
--> 2022-11-06 00:00:00

--@ ansi=off
SELECT date_trunc('HOUR', a) FROM VALUES (TIMESTAMP'2000-12-31 12:07:08.09') t(a)
--: timestamp
--> 2000-12-31 12:00:00

--@ ansi=off zone=America/Sao_Paulo
SELECT date_trunc('MINUTE', '2000-12-31 12:07:08.09')
--: timestamp
--> 2000-12-31 12:07:00

--@ ansi=off
SELECT date_trunc('SECOND', DATE'1582-10-10')
--: timestamp
--> 1582-10-10 00:00:00

--@ ansi=off zone=America/Sao_Paulo
SELECT date_trunc('MILLISECOND', a) FROM VALUES (TIMESTAMP'0001-01-01 00:00:00') t(a)
--: timestamp
--> 0001-01-01 00:00:00

SELECT date_trunc('MICROSECOND', DATE'2022-10-30')
--: timestamp
--> 2022-10-30 00:00:00

SELECT month(a) FROM VALUES (DATE'2011-12-29') t(a)
--: int
--> 12

--@ zone=Asia/Kathmandu
SELECT dayofweek(a) FROM VALUES ('2018-11-04 00:30:00') t(a)
--: int
--> 1

SELECT hour(a) FROM VALUES (DATE'12345-06-30') t(a)
--: int
--> 0

--@ zone=America/New_York
SELECT last_day(a) FROM VALUES ('2018-11-04 00:30:00') t(a)
--: date
--> 2018-11-30

--@ zone=Pacific/Apia
SELECT extract(SECONDS FROM INTERVAL 1500 MILLISECONDS)
--: decimal(8,6)
--> 1.500000

--@ zone=America/New_York
SELECT extract(DOW_ISO FROM INTERVAL '3 04:05:06.7' DAY TO SECOND)
--! INVALID_EXTRACT_FIELD

-- Where midnight comes twice, rounding down keeps the offset that it began with.
--@ zone=America/Havana
SELECT unix_seconds(date_trunc('month', TIMESTAMP'2015-11-09 12:00:00'))
--: bigint
--> 1446354000

-- Arithmetic

SELECT date_add(DATE'2020-01-01', 2147483647)
--: date
--> -5877591-06-21

--@ ansi=off
SELECT date_add(DATE'2020-01-01', 2147483647)
--: date
--> -5877591-06-21

SELECT date_sub(DATE'1960-01-01', 2147483647)
--: date
--> +5881570-07-13

SELECT date_add(DATE'2020-01-01', 1L)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT date_add(DATE'2020-01-01', '1')
--: date
--> 2020-01-02

--@ ansi=off
SELECT date_add(DATE'2020-01-01', '1')
--: date
--> 2020-01-02

--@ ansi=off
SELECT date_add(DATE'2020-01-01', '1.2')
--! SECOND_FUNCTION_ARGUMENT_NOT_INTEGER

--@ ansi=off
SELECT date_add(DATE'2020-01-01', a) FROM VALUES ('1') t(a)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT date_add(DATE'2020-01-01', a) FROM VALUES ('1') t(a)
--: date
--> 2020-01-02

SELECT date_add(DATE'2020-01-01', 1.0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT date_add(NULL, NULL)
--: date
--> NULL

SELECT datediff(DATE'5000000-01-01', DATE'-5000000-01-01')
--: int
--> -642542296

SELECT DATE'5000000-01-01' - DATE'-5000000-01-01'
--! *

SELECT add_months(DATE'2020-01-01', 2147483647)
--! ARITHMETIC_OVERFLOW

SELECT TIMESTAMP'2020-01-01' + INTERVAL 300000 YEAR
--! *

SELECT TIMESTAMP'2020-01-01' + INTERVAL 106751991 DAY
--! *

SELECT timestampadd(YEAR, 2147483647, TIMESTAMP'2020-01-01')
--! DATETIME_OVERFLOW

SELECT timestampadd(MICROSECOND, 21474836470, TIMESTAMP'2020-01-01'), timestampadd(DAYOFYEAR, 1.7, DATE'2020-01-01'), timestampadd(WEEK, '1', '2020-01-01'), timestampadd(WEEK, 1, TIMESTAMP_NTZ'2020-01-01')
--: timestamp | timestamp | timestamp | timestamp_ntz
--> 2020-01-01 05:57:54.83647 | 2020-01-02 00:00:00 | 2020-01-08 00:00:00 | 2020-01-08 00:00:00

--@ zone=America/Los_Angeles
SELECT timestampadd(HOUR, 24, TIMESTAMP'2021-03-13 12:00:00'), timestampadd(DAY, 1, TIMESTAMP'2021-03-13 12:00:00'), TIMESTAMP'2021-03-13 12:00:00' + INTERVAL 24 HOURS, timestampadd(SECOND, 86400, TIMESTAMP'2021-03-13 12:00:00'), TIMESTAMP'2021-03-13 12:00:00' + make_interval(0,0,0,0,24), timestampdiff(HOUR, TIMESTAMP'2021-03-13 12:00:00', TIMESTAMP'2021-03-14 12:00:00'), TIMESTAMP'2021-03-14 12:00:00' - TIMESTAMP'2021-03-13 12:00:00', timestampdiff(HOUR, TIMESTAMP_NTZ'2021-03-14 02:00:00', TIMESTAMP_NTZ'2021-03-14 12:00:00')
--: timestamp | timestamp | timestamp | timestamp | timestamp | bigint | interval day to second | bigint
--> 2021-03-14 13:00:00 | 2021-03-14 12:00:00 | 2021-03-14 12:00:00 | 2021-03-14 13:00:00 | 2021-03-14 13:00:00 | 24 | INTERVAL '1 00:00:00' DAY TO SECOND | 9

SELECT timestampdiff(DAYOFYEAR, DATE'2020-01-01', DATE'2021-01-01')
--! INVALID_PARAMETER_VALUE.DATETIME_UNIT

SELECT INTERVAL 1 DAY / 0
--! INTERVAL_DIVIDED_BY_ZERO

--@ ansi=off
SELECT INTERVAL 1 DAY / 0
--! INTERVAL_DIVIDED_BY_ZERO

SELECT INTERVAL 1 YEAR / 0.0D
--! INTERVAL_DIVIDED_BY_ZERO

SELECT INTERVAL 1 YEAR * double('nan')
--! *

SELECT INTERVAL 1 DAY * 1e30D
--! *

SELECT INTERVAL 1 DAY * 1e30BD
--! *

SELECT INTERVAL 1 DAY * 9223372036854775807L
--! *

SELECT INTERVAL 1 YEAR * 2147483647
--! *

SELECT INTERVAL 2147483647 MONTH + INTERVAL 1 MONTH
--! INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION

--@ ansi=off
SELECT INTERVAL 106751991 DAY + INTERVAL 1 DAY
--! INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION

SELECT -INTERVAL -2147483648 MONTH
--! INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION

SELECT INTERVAL -2147483648 MONTH / -1
--! INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION

SELECT INTERVAL 1 DAY / INTERVAL 1 HOUR
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT INTERVAL 1 DAY div INTERVAL 1 HOUR
--: bigint
--> 24

SELECT INTERVAL 1 DAY * '2', '2' * INTERVAL 1 YEAR, INTERVAL 1 DAY / '2', INTERVAL 1 DAY * NULL, NULL * INTERVAL 1 YEAR, INTERVAL 1 DAY / NULL
--: interval day to second | interval year to month | interval day to second | interval day to second | interval year to month | interval day to second
--> INTERVAL '2 00:00:00' DAY TO SECOND | INTERVAL '2-0' YEAR TO MONTH | INTERVAL '0 12:00:00' DAY TO SECOND | NULL | NULL | NULL

SELECT make_interval(1,2,3,4,5,6,7) * 1.5, make_interval(1,2,3,4,5,6,7) / 7, -make_interval(1,2,3,4,5,6,7.5), make_interval(1) + make_interval(0,1), make_interval(1) - make_interval(0,1)
--: interval | interval | interval | interval | interval
--> 1 years 9 months 37 days 19 hours 39 minutes 10.5 seconds | 2 months 3 days 14 hours 26 minutes 35.285714 seconds | -1 years -2 months -25 days -5 hours -6 minutes -7.5 seconds | 1 years 1 months | 11 months

SELECT make_interval(1) / 0
--! INTERVAL_DIVIDED_BY_ZERO

--@ ansi=off
SELECT make_interval(1) / 0
--: interval
--> NULL

SELECT make_interval(1) * 1e20
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT make_interval(1) * 1e20
--: interval
--> 178956970 years 7 months

SELECT make_interval(0,2147483647) + make_interval(1)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT make_interval(0,2147483647) + make_interval(1)
--: interval
--> -178956969 years -9 months

SELECT DATE'2020-01-01' + make_interval(0,0,0,0,1)
--! INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION

--@ ansi=off
SELECT DATE'2020-01-01' + make_interval(0,0,0,0,25), DATE'2020-01-01' - make_interval(0,0,0,0,1)
--: date | date
--> 2020-01-02 | 2019-12-31

SELECT make_interval(1) + INTERVAL 1 DAY
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT INTERVAL 1 YEAR + INTERVAL 1 DAY
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT try_add(TIMESTAMP'2020-01-01', INTERVAL 300000 YEAR)
--: timestamp
--> NULL

SELECT try_add(DATE'2020-01-01', 2147483647)
--: date
--> -5877591-06-21

SELECT try_divide(INTERVAL 1 DAY, 0), try_multiply(INTERVAL 1 DAY, 1e30), try_add(INTERVAL 106751991 DAY, INTERVAL 1 DAY)
--: interval day to second | interval day to second | interval day
--> NULL | NULL | NULL

SELECT TIMESTAMP_NTZ'2020-01-03 10:00:00' - DATE'2020-01-01'
--: interval day to second
--> INTERVAL '2 10:00:00' DAY TO SECOND

SELECT DATE'2020-01-01' + DATE'2020-01-01'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT DATE'2020-01-01' + '2020-01-05'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT DATE'2020-01-01' - '2020-01-05'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT '2020-01-05' - DATE'2020-01-01'
--: interval day
--> INTERVAL '4' DAY

--@ ansi=off
SELECT DATE'2020-01-01' + '1'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT '1' + DATE'2020-01-01'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT DATE'2020-01-01' - '1'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT TIMESTAMP'2020-01-02 10:00:00' - '2020-01-05'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT '2020-01-05' - TIMESTAMP'2020-01-02 10:00:00'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT TIMESTAMP_NTZ'2020-01-03 10:00:00' - '2020-01-05'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT TIMESTAMP'2020-01-02 10:00:00' + '2020-01-05'
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT DATE'2020-01-01' + 1L
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT 1 - DATE'2020-01-01'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT DATE'2020-01-01' + NULL
--: timestamp
--> NULL

--@ ansi=off
SELECT NULL + DATE'2020-01-01'
--: timestamp
--> NULL

--@ ansi=off
SELECT DATE'2020-01-01' - NULL
--: interval day
--> NULL

--@ ansi=off
SELECT NULL - DATE'2020-01-01'
--: interval day
--> NULL

--@ ansi=off
SELECT TIMESTAMP'2020-01-02 10:00:00' + NULL
--: timestamp
--> NULL

--@ ansi=off
SELECT NULL + TIMESTAMP'2020-01-02 10:00:00'
--: timestamp
--> NULL

--@ ansi=off
SELECT TIMESTAMP'2020-01-02 10:00:00' - NULL
--: interval day to second
--> NULL

--@ ansi=off
SELECT NULL - TIMESTAMP'2020-01-02 10:00:00'
--: interval day to second
--> NULL

--@ ansi=off
SELECT TIMESTAMP_NTZ'2020-01-03 10:00:00' + NULL
--: timestamp_ntz
--> NULL

--@ ansi=off
SELECT TIMESTAMP_NTZ'2020-01-03 10:00:00' - NULL
--: interval day to second
--> NULL

--@ ansi=off
SELECT '2020-01-05' + INTERVAL 1 DAY
--: string
--> 2020-01-06 00:00:00

--@ ansi=off
SELECT INTERVAL 1 DAY + '2020-01-05'
--: string
--> 2020-01-06 00:00:00

--@ ansi=off
SELECT '2020-01-05' - INTERVAL 1 DAY
--: string
--> 2020-01-04 00:00:00

--@ ansi=off
SELECT '2020-01-05' + INTERVAL 1 YEAR
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

--@ ansi=off
SELECT '2020-01-05' - INTERVAL 1 YEAR
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

--@ ansi=off
SELECT '2020-01-05' + make_interval(1)
--: string
--> 2021-01-05 00:00:00

--@ ansi=off
SELECT make_interval(1) + '2020-01-05'
--: string
--> 2021-01-05 00:00:00

--@ ansi=off
SELECT '2020-01-05' - make_interval(1)
--: string
--> 2019-01-05 00:00:00

--@ ansi=off
SELECT INTERVAL 1 DAY + NULL
--: interval day
--> NULL

--@ ansi=off
SELECT NULL + INTERVAL 1 DAY
--: interval day
--> NULL

--@ ansi=off
SELECT NULL - INTERVAL 1 DAY
--: interval day
--> NULL

--@ ansi=off
SELECT INTERVAL 1 YEAR + NULL
--: interval year
--> NULL

--@ ansi=off
SELECT NULL - INTERVAL 1 YEAR
--: interval year
--> NULL

--@ ansi=off
SELECT make_interval(1) + NULL
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

--@ ansi=off
SELECT NULL + make_interval(1)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT INTERVAL 1 HOUR + DATE'2020-01-01'
--: timestamp
--> 2020-01-01 01:00:00

SELECT make_interval(1) + DATE'2020-01-01'
--: date
--> 2021-01-01

--@ ansi=off
SELECT INTERVAL 1 DAY + '1'
--: string
--> NULL

--@ ansi=off
SELECT INTERVAL 1 DAY - '1'
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

--@ ansi=off
SELECT INTERVAL 1 YEAR + '1'
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT timestampadd(SECOND, 9223372036854775807, TIMESTAMP'2020-01-01')
--! DATETIME_OVERFLOW

SELECT timestampadd(DAY, 2147483648, TIMESTAMP'2020-01-01')
--! DATETIME_OVERFLOW

SELECT timestampadd(MONTH, 2147483647, TIMESTAMP'2020-01-01')
--! DATETIME_OVERFLOW

SELECT +make_interval(1), +INTERVAL 1 DAY
--: interval | interval day
--> 1 years | INTERVAL '1' DAY

--@ ansi=off
SELECT -make_interval(0,-2147483648)
--: interval
--> -178956970 years -8 months

SELECT INTERVAL '1' DAY + INTERVAL '2' SECOND, INTERVAL 1 YEAR - INTERVAL 1 MONTH, INTERVAL '1' HOUR < INTERVAL '1' DAY, INTERVAL '1' YEAR = INTERVAL '12' MONTH, greatest(INTERVAL 1 DAY, INTERVAL 25 HOURS), array(INTERVAL 1 YEAR, INTERVAL 1 MONTH)
--: interval day to second | interval year to month | boolean | boolean | interval day to hour | array<interval year to month>
--> INTERVAL '1 00:00:02' DAY TO SECOND | INTERVAL '0-11' YEAR TO MONTH | true | true | INTERVAL '1 01' DAY TO HOUR | [INTERVAL '1-0' YEAR TO MONTH, INTERVAL '0-1' YEAR TO MONTH]

SELECT INTERVAL 1 DAY div INTERVAL 0 DAY
--! DIVIDE_BY_ZERO

--@ ansi=off
SELECT INTERVAL 1 DAY div INTERVAL 0 DAY
--: bigint
--> NULL

SELECT INTERVAL 1 YEAR div INTERVAL 1 DAY
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT INTERVAL 1 DAY div NULL
--: bigint
--> NULL

SELECT INTERVAL 1 DAY % INTERVAL 1 HOUR
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND div INTERVAL -1 MICROSECOND
--: bigint
--> -9223372036854775808

--@ ansi=off
SELECT INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND div INTERVAL -1 MICROSECOND
--: bigint
--> -9223372036854775808

SELECT INTERVAL -2147483648 MONTH div INTERVAL -1 MONTH
--: bigint
--> -2147483648

SELECT INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND / -1.0D
--! *

SELECT INTERVAL '106751991 04:00:54.775807' DAY TO SECOND / 1.0D
--! *

SELECT INTERVAL '106751991 04:00:54.775807' DAY TO SECOND * 1.0D
--! *

SELECT INTERVAL 1 DAY / double('inf'), INTERVAL 1 MONTH * 0.5, INTERVAL -1 MONTH * 0.5D, INTERVAL 1 MONTH * 0.49999999999999994D, INTERVAL 3 MICROSECOND / 2
--: interval day to second | interval year to month | interval year to month | interval year to month | interval day to second
--> INTERVAL '0 00:00:00' DAY TO SECOND | INTERVAL '0-1' YEAR TO MONTH | INTERVAL '-0-1' YEAR TO MONTH | INTERVAL '0-0' YEAR TO MONTH | INTERVAL '0 00:00:00.000002' DAY TO SECOND

SELECT INTERVAL 1 DAY * 'a'
--! CAST_INVALID_INPUT

--@ ansi=off
SELECT INTERVAL 1 DAY * 'a'
--: interval day to second
--> NULL

SELECT 2 / INTERVAL 1 DAY
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT '2' / INTERVAL 1 DAY
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT INTERVAL 1 DAY * INTERVAL 1 DAY
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT INTERVAL 1 DAY * true
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT try_add(DATE'2020-01-01', INTERVAL 1 MONTH), try_subtract(TIMESTAMP'2020-01-01', INTERVAL 1 HOUR), try_add(1, DATE'2020-01-01'), try_divide(make_interval(1), 0), try_multiply(INTERVAL 2147483647 MONTH, 2), try_add(INTERVAL 1 DAY, INTERVAL 1 HOUR), try_subtract(DATE'2020-01-01', DATE'2019-01-01')
--: date | timestamp | date | interval | interval year to month | interval day to hour | interval day
--> 2020-02-01 | 2019-12-31 23:00:00 | 2020-01-02 | NULL | NULL | INTERVAL '1 01' DAY TO HOUR | INTERVAL '365' DAY

SELECT try_add('2020-01-01', INTERVAL 1 DAY), try_add('x', INTERVAL 1 DAY)
--: string | string
--> 2020-01-02 00:00:00 | NULL

SELECT timestampdiff(MILLISECOND, TIMESTAMP_NTZ'2020-01-01', TIMESTAMP'2020-01-02')
--: bigint
--> 86400000

SELECT make_interval(1) = make_interval(0, 12)
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT make_interval(1) < make_interval(0, 12)
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT months_between('2020', '2021', NULL)
--: double
--> NULL

--@ names
SELECT DATE'2020-01-01' + 1, DATE'2020-01-01' - 1, DATE'2020-01-01' + INTERVAL 1 DAY, DATE'2020-01-01' - INTERVAL 1 MONTH, TIMESTAMP'2020-01-01' + INTERVAL 1 HOUR, DATE'2020-01-02' - DATE'2020-01-01', 2 * INTERVAL 1 DAY
--= date_add(DATE '2020-01-01', 1) | date_sub(DATE '2020-01-01', 1) | date_add(DATE '2020-01-01', extractansiintervaldays(INTERVAL '1' DAY)) | DATE '2020-01-01' - INTERVAL '1' MONTH | TIMESTAMP '2020-01-01 00:00:00' + INTERVAL '01' HOUR | (DATE '2020-01-02' - DATE '2020-01-01') | (INTERVAL '1' DAY * 2)
--: date | date | date | date | timestamp | interval day | interval day to second
--> 2020-01-02 | 2019-12-31 | 2020-01-02 | 2019-12-01 | 2020-01-01 01:00:00 | INTERVAL '1' DAY | INTERVAL '2 00:00:00' DAY TO SECOND

SELECT month(date_add(DATE'2020-01-01', CAST(id * 37 AS INT))), hour(timestamp_seconds(id * 99991 - 200000)), unix_millis(timestamp_seconds(id - 2) + INTERVAL 1 HOUR * id), to_date(timestamp_millis(id * 86400001 - 172800002)), CAST(timestamp_micros(id - 2) AS BIGINT), unix_timestamp(timestamp_micros(id - 2)), date_add(DATE'2020-01-01', CAST(id AS INT)) - DATE'2020-01-03', -CAST(id AS INTERVAL HOUR) FROM range(5)
--: int | int | bigint | date | bigint | bigint | interval day | interval hour
--> 1 | 16 | -2000 | 1969-12-29 | -1 | 0 | INTERVAL '-2' DAY | INTERVAL '00' HOUR
--> 2 | 20 | 3599000 | 1969-12-30 | -1 | 0 | INTERVAL '-1' DAY | INTERVAL '-01' HOUR
--> 3 | 23 | 7200000 | 1970-01-01 | 0 | 0 | INTERVAL '0' DAY | INTERVAL '-02' HOUR
--> 4 | 3 | 10801000 | 1970-01-02 | 0 | 0 | INTERVAL '1' DAY | INTERVAL '-03' HOUR
--> 5 | 7 | 14402000 | 1970-01-03 | 0 | 0 | INTERVAL '2' DAY | INTERVAL '-04' HOUR

--@ zone=America/New_York
SELECT hour(timestamp_seconds(id * 3600 + 1647147600)), timestamp_seconds(id * 3600 + 1647061200) + INTERVAL 1 DAY, to_date(timestamp_seconds(id * 3600 + 1647140000)) FROM range(5)
--: int | timestamp | date
--> 0 | 2022-03-13 00:00:00 | 2022-03-12
--> 1 | 2022-03-13 01:00:00 | 2022-03-12
--> 3 | 2022-03-13 03:00:00 | 2022-03-12
--> 4 | 2022-03-13 03:00:00 | 2022-03-13
--> 5 | 2022-03-13 04:00:00 | 2022-03-13

SELECT '2011-12-29 12:00:00' + INTERVAL 1 YEAR
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT DATE'2018-02-17' - INTERVAL 2 WEEKS
--: date
--> 2018-02-03

SELECT TIMESTAMP'2022-11-06 01:15:00' - INTERVAL 1500 MILLISECONDS
--: timestamp
--> 2022-11-06 01:14:58.5

--@ zone=America/Sao_Paulo
SELECT NULL + INTERVAL '-2-3' YEAR TO MONTH
--: interval year to month
--> NULL

SELECT a - b FROM VALUES (DATE'12345-06-30', INTERVAL 13 MONTH) t(a, b)
--: date
--> +12344-05-30

--@ ansi=off
SELECT a - b FROM VALUES (TIMESTAMP'2022-10-30 01:45:10.000301', INTERVAL 13 MONTH) t(a, b)
--: timestamp
--> 2021-09-30 01:45:10.000301

--@ ansi=off
SELECT a + b FROM VALUES (DATE'-0300-02-28', make_interval(0,0,0,-1,25,0,0.5)) t(a, b)
--: date
--> -0300-02-28

--@ zone=Pacific/Apia
SELECT a - b FROM VALUES ('2024-02-29 00:00:00', INTERVAL 2 WEEKS) t(a, b)
--: string
--> 2024-02-15 00:00:00

SELECT a + b FROM VALUES ('12345-06-30 23:59:59', INTERVAL 2 WEEKS) t(a, b)
--: string
--> +12345-07-14 23:59:59

SELECT a - b FROM VALUES ('12345-06-30 23:59:59', INTERVAL 13 MONTH) t(a, b)
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

--@ ansi=off
SELECT DATE'2022-10-30' + INTERVAL -25 HOURS
--: timestamp
--> 2022-10-28 23:00:00

--@ ansi=off
SELECT DATE'0001-01-01' + INTERVAL 1 YEAR
--: date
--> 0002-01-01

--@ ansi=off zone=-03:30
SELECT TIMESTAMP_NTZ'1969-12-31 23:59:58.999' - make_interval(0,0,0,-1,25,0,0.5)
--: timestamp_ntz
--> 1969-12-31 22:59:58.499

--@ zone=Europe/London
SELECT a - b FROM VALUES (TIMESTAMP'1969-12-31 23:59:58.999', INTERVAL -25 HOURS) t(a, b)
--: timestamp
--> 1970-01-02 00:59:58.999

--@ zone=America/New_York
SELECT NULL + make_interval(0,1,0,1)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

--@ ansi=off zone=America/New_York
SELECT '2022-03-13 02:15:00.25' - INTERVAL 2 WEEKS
--: string
--> 2022-02-27 03:15:00.25

--@ ansi=off zone=America/Sao_Paulo
SELECT TIMESTAMP'12345-06-30 23:59:59' - INTERVAL '-2-3' YEAR TO MONTH
--: timestamp
--> +12347-09-30 23:59:59

--@ zone=America/Sao_Paulo
SELECT a + b FROM VALUES (TIMESTAMP_NTZ'2011-12-29 12:00:00', INTERVAL '-2-3' YEAR TO MONTH) t(a, b)
--: timestamp_ntz
--> 2009-09-29 12:00:00

--@ zone=America/Sao_Paulo
SELECT a + b FROM VALUES (TIMESTAMP'-0300-02-28 13:00:00.5', INTERVAL 1500 MILLISECONDS) t(a, b)
--: timestamp
--> -0300-02-28 13:00:02

--@ ansi=off
SELECT '2011-12-29 12:00:00' - INTERVAL '3 04:05:06.7' DAY TO SECOND
--: string
--> 2011-12-26 07:54:53.3

SELECT '2011-12-29 12:00:00' - NULL
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

--@ ansi=off zone=Asia/Kathmandu
SELECT NULL - TIMESTAMP'1582-10-10 00:00:00'
--: interval day to second
--> NULL

--@ zone=Pacific/Apia
SELECT a - b FROM VALUES (TIMESTAMP'2022-03-13 02:15:00.25', '1582-10-10 00:00:00') t(a, b)
--: interval day to second
--> INTERVAL '160496 02:15:00.25' DAY TO SECOND

--@ zone=Pacific/Apia
SELECT TIMESTAMP_NTZ'2000-12-31 12:07:08.09' - '2022-10-30 01:45:10.000301'
--: interval day to second
--> INTERVAL '-7972 13:38:01.910301' DAY TO SECOND

--@ zone=Pacific/Apia
SELECT a - b FROM VALUES (TIMESTAMP'2018-02-17 23:30:00', TIMESTAMP_NTZ'1582-10-10 00:00:00') t(a, b)
--: interval day to second
--> INTERVAL '159011 23:30:00' DAY TO SECOND

--@ ansi=off zone=America/New_York
SELECT INTERVAL 13 MONTH * -1.5D
--: interval year to month
--> INTERVAL '-1-8' YEAR TO MONTH

--@ ansi=off zone=Asia/Kathmandu
SELECT INTERVAL 90 MINUTES * 1e-3BD
--: interval day to second
--> INTERVAL '0 00:00:05.4' DAY TO SECOND

--@ zone=Pacific/Apia
SELECT make_interval(0,1,0,1) / 7Y
--: interval
--> 3 hours 25 minutes 42.857143 seconds

--@ zone=Pacific/Apia
SELECT a * b FROM VALUES (INTERVAL 90 MINUTES, 7Y) t(a, b)
--: interval day to second
--> INTERVAL '0 10:30:00' DAY TO SECOND

--@ zone=America/Sao_Paulo
SELECT a / b FROM VALUES (INTERVAL 1 DAY, 1e-3BD) t(a, b)
--: interval day to second
--> INTERVAL '1000 00:00:00' DAY TO SECOND

--@ ansi=off
SELECT a / b FROM VALUES (make_interval(0,0,0,-1,25,0,0.5), 1e-3BD) t(a, b)
--: interval
--> -1000 days 25000 hours 8 minutes 20 seconds

--@ zone=Pacific/Apia
SELECT INTERVAL '-2-3' YEAR TO MONTH / '3'
--: interval year to month
--> INTERVAL '-0-9' YEAR TO MONTH

--@ zone=America/Sao_Paulo
SELECT make_interval(0,0,0,-1,25,0,0.5) / -1.5D
--: interval
--> -40 minutes -0.333333 seconds

--@ zone=Asia/Kathmandu
SELECT make_interval(0,0,0,-1,25,0,0.5) - INTERVAL 90 MINUTES
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ zone=America/Sao_Paulo
SELECT a - b FROM VALUES (make_interval(0,0,0,-1,25,0,0.5), INTERVAL '-2-3' YEAR TO MONTH) t(a, b)
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

--@ ansi=off zone=Asia/Kathmandu
SELECT INTERVAL 1 DAY div INTERVAL 13 MONTH
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT a - b FROM VALUES (INTERVAL 2 WEEKS, INTERVAL '-2-3' YEAR TO MONTH) t(a, b)
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

--@ zone=America/Sao_Paulo
SELECT INTERVAL 1 YEAR - INTERVAL '-2-3' YEAR TO MONTH
--: interval year to month
--> INTERVAL '3-3' YEAR TO MONTH

--@ ansi=off
SELECT months_between(TIMESTAMP_NTZ'1969-12-31 23:59:58.999', DATE'12345-06-30')
--: double
--> -124506.0

--@ ansi=off
SELECT date_add('-0300-02-28 13:00:00.5', 0)
--: date
--> -0300-02-28

SELECT months_between('0001-01-01 00:00:00', DATE'2022-10-30')
--: double
--> -24261.93548387

--@ zone=America/Sao_Paulo
SELECT date_add(TIMESTAMP'0001-01-01 00:00:00', 0.5)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT months_between(NULL, TIMESTAMP'1900-01-31 12:00:00')
--: double
--> NULL

--@ zone=Pacific/Apia
SELECT date_sub('-0300-02-28 13:00:00.5', 2)
--: date
--> -0300-02-26

--@ ansi=off zone=America/New_York
SELECT DATE'tomorrow' - DATE'yesterday'
--: interval day
--> INTERVAL '2' DAY

--@ zone=Europe/Lisbon
SELECT hour(timestamp_seconds(id * 40000003 - 90000000)) FROM range(5)
--: int
--> 9
--> 8
--> 7
--> 6
--> 5

--@ zone=America/Havana
SELECT second(timestamp_millis(id * 86399999 - 172800000)) FROM range(5)
--: int
--> 0
--> 59
--> 59
--> 59
--> 59

--@ zone=America/St_Johns
SELECT unix_seconds(timestamp_seconds(id * 40000003 - 90000000)) FROM range(5)
--: bigint
--> -90000000
--> -49999997
--> -9999994
--> 30000009
--> 70000012

--@ ansi=off
SELECT unix_timestamp(timestamp_millis(id * 86399999 - 172800000)) FROM range(5)
--: bigint
--> -172800
--> -86400
--> 0
--> 86399
--> 172799

--@ zone=UTC+14
SELECT CAST(date_sub(DATE'1970-01-03', CAST(id AS INT)) AS TIMESTAMP_NTZ) + INTERVAL 1 DAY * (id - 2) FROM range(5)
--: timestamp_ntz
--> 1970-01-01 00:00:00
--> 1970-01-01 00:00:00
--> 1970-01-01 00:00:00
--> 1970-01-01 00:00:00
--> 1970-01-01 00:00:00

SELECT timestamp_seconds(id * 40000003 - 90000000) - TIMESTAMP'1970-01-02' FROM range(5)
--: interval day to second
--> INTERVAL '-1042 16:00:00' DAY TO SECOND
--> INTERVAL '-579 16:53:17' DAY TO SECOND
--> INTERVAL '-116 17:46:34' DAY TO SECOND
--> INTERVAL '346 05:20:09' DAY TO SECOND
--> INTERVAL '809 04:26:52' DAY TO SECOND

--@ zone=Africa/Cairo
SELECT weekofyear(timestamp_millis(id * 86399999 - 172800000)) * 100 + dayofweek(timestamp_millis(id * 86399999 - 172800000)) FROM range(5)
--: int
--> 103
--> 104
--> 105
--> 106
--> 107

SELECT hour(CAST(date_add(DATE'2020-03-06', CAST(id AS INT)) AS TIMESTAMP)) FROM range(5)
--: int
--> 0
--> 0
--> 0
--> 0
--> 0

--@ ansi=off zone=Asia/Tehran
SELECT second(CAST(date_add(DATE'2020-03-06', CAST(id AS INT)) AS TIMESTAMP)) FROM range(5)
--: int
--> 0
--> 0
--> 0
--> 0
--> 0

--@ zone=Pacific/Chatham
SELECT unix_seconds(timestamp_micros(id * 999999 - 2000000)) FROM range(5)
--: bigint
--> -2
--> -2
--> -1
--> 0
--> 1

SELECT unix_timestamp(CAST(date_add(DATE'2020-03-06', CAST(id AS INT)) AS TIMESTAMP)) FROM range(5)
--: bigint
--> 1583452800
--> 1583539200
--> 1583625600
--> 1583712000
--> 1583798400

--@ zone=Europe/Lisbon
SELECT timestamp_seconds(id * 40000003 - 90000000) + INTERVAL 1 DAY * (id - 2) FROM range(5)
--: timestamp
--> 1967-02-22 09:00:00
--> 1968-05-31 08:06:43
--> 1969-09-07 07:13:26
--> 1970-12-15 06:20:09
--> 1972-03-23 05:26:52

--@ zone=Pacific/Chatham
SELECT CAST(date_sub(DATE'1970-01-03', CAST(id AS INT)) AS TIMESTAMP_NTZ) - TIMESTAMP'1970-01-02' FROM range(5)
--: interval day to second
--> INTERVAL '1 00:00:00' DAY TO SECOND
--> INTERVAL '0 00:00:00' DAY TO SECOND
--> INTERVAL '-1 00:00:00' DAY TO SECOND
--> INTERVAL '-2 00:00:00' DAY TO SECOND
--> INTERVAL '-3 00:00:00' DAY TO SECOND

--@ ansi=off zone=America/Havana
SELECT weekofyear(timestamp_micros(id * 999999 - 2000000)) * 100 + dayofweek(timestamp_micros(id * 999999 - 2000000)) FROM range(5)
--: int
--> 104
--> 104
--> 104
--> 104
--> 104

--@ zone=America/Havana
SELECT hour(CAST(date_add(DATE'2020-03-06', CAST(id AS INT)) AS TIMESTAMP)) FROM range(5)
--: int
--> 0
--> 0
--> 1
--> 0
--> 0

--@ ansi=off zone=America/St_Johns
SELECT second(CAST(date_sub(DATE'1970-01-03', CAST(id AS INT)) AS TIMESTAMP_NTZ)) FROM range(5)
--: int
--> 0
--> 0
--> 0
--> 0
--> 0

SELECT unix_seconds(timestamp_millis(id * 86399999 - 172800000)) FROM range(5)
--: bigint
--> -172800
--> -86401
--> -1
--> 86399
--> 172799

--@ zone=Pacific/Chatham
SELECT unix_timestamp(timestamp_micros(id * 999999 - 2000000)) FROM range(5)
--: bigint
--> -2
--> -1
--> 0
--> 0
--> 1

--@ ansi=off
SELECT timestamp_seconds(id * 40000003 - 90000000) + INTERVAL 1 DAY * (id - 2) FROM range(5)
--: timestamp
--> 1967-02-22 08:00:00
--> 1968-05-31 07:06:43
--> 1969-09-07 06:13:26
--> 1970-12-15 05:20:09
--> 1972-03-23 04:26:52

--@ ansi=off zone=Africa/Cairo
SELECT timestamp_seconds(id * 40000003 - 90000000) - TIMESTAMP'1970-01-02' FROM range(5)
--: interval day to second
--> INTERVAL '-1042 14:00:00' DAY TO SECOND
--> INTERVAL '-579 13:53:17' DAY TO SECOND
--> INTERVAL '-116 14:46:34' DAY TO SECOND
--> INTERVAL '346 07:20:09' DAY TO SECOND
--> INTERVAL '809 06:26:52' DAY TO SECOND

--@ ansi=off zone=America/Havana
SELECT weekofyear(CAST(id * 1800 + 1604200000 AS TIMESTAMP)) * 100 + dayofweek(CAST(id * 1800 + 1604200000 AS TIMESTAMP)) FROM range(5)
--: int
--> 4407
--> 4407
--> 4401
--> 4401
--> 4401
