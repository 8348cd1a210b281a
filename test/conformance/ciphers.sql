-- AES. The vector is given, since Spark draws one otherwise.

SELECT aes_encrypt('ore', k, 'ECB'), aes_encrypt('sixteen bytes ok', k, 'ecb', 'pkcs'), aes_encrypt('', k, 'CBC', 'DEFAULT', unhex(repeat('01', 16))), aes_encrypt('ore', k, 'GCM', 'NONE', unhex(repeat('02', 12))), aes_encrypt('ore', k, 'GCM', 'DEFAULT', unhex(repeat('02', 12)), 'tag') FROM VALUES (repeat('k', 16)), (repeat('k', 24)), (repeat('k', 32)), (NULL) t(k)
--: binary | binary | binary | binary | binary
--> DDF939FD4F4D244DABD48839DF9FC2E8 | 13DA5B3D2DED15A737992F15ADAB28CE113FA8C06CCC70C4671CC09D1F267CD5 | 01010101010101010101010101010101CAF0592C41E2FB0EF814654F3348997C | 02020202020202020202020296302A1EDAB1CB842E390B77254193E549EE78 | 02020202020202020202020296302A90550FB9A264BBF0E669E59E046FEF59
--> 2B48D244121781B125A6BD339F0E282A | F9B65F6DB609A36BBFA614A1735B8E9049F0F83E88B1A655A863A674ED27C59B | 010101010101010101010101010101015E8262C33E275C76D314DAAFDD3224D2 | 020202020202020202020202A8E52D308E8CFB2574C63E6764D4A7A7296C30 | 020202020202020202020202A8E52D8D730E08328E8B0F3CC38449DC30A16E
--> 8D43E7D88CB56DDBCCDDA892D30448E3 | 999E08EF8AD99C5C9C00E0D8CB69A582E747AA48ECA6AF310361AEA285B22251 | 01010101010101010101010101010101589CAF84B25748F04DEC35279AB87F67 | 020202020202020202020202FCBA0B518BC1728116A8915B59704DEE423E73 | 020202020202020202020202FCBA0B5BAC9BABDD6257740A57632A7EBD6C07
--> NULL | NULL | NULL | NULL | NULL

SELECT m, string(aes_decrypt(aes_encrypt('wolfram', repeat('k', 16), m), repeat('k', 16), m)), length(aes_encrypt('wolfram', repeat('k', 16), m)) FROM VALUES ('GCM'), ('CBC'), ('ECB') t(m)
--: string | string | int
--> GCM | wolfram | 35
--> CBC | wolfram | 32
--> ECB | wolfram | 16

SELECT count(*) FROM range(5) WHERE aes_encrypt(string(id), repeat('k', 16)) = aes_encrypt(string(id), repeat('k', 16), 'GCM', 'NONE')
--: bigint
--> 0

SELECT aes_encrypt('a', 'short')
--! INVALID_PARAMETER_VALUE.AES_KEY_LENGTH

SELECT aes_encrypt('a', repeat('k', 16), 'CTR')
--! UNSUPPORTED_FEATURE.AES_MODE

SELECT aes_encrypt('a', repeat('k', 16), 'GCM', 'PKCS')
--! UNSUPPORTED_FEATURE.AES_MODE

SELECT aes_encrypt('a', repeat('k', 16), 'CBC', 'NONE')
--! UNSUPPORTED_FEATURE.AES_MODE

SELECT aes_encrypt('a', repeat('k', 16), 'CBC', 'PKCS', X'01')
--! INVALID_PARAMETER_VALUE.AES_IV_LENGTH

SELECT aes_encrypt('a', repeat('k', 16), 'ECB', 'PKCS', X'01')
--! UNSUPPORTED_FEATURE.AES_MODE_IV

SELECT aes_encrypt('a', repeat('k', 16), 'CBC', 'PKCS', '', 'aad')
--! UNSUPPORTED_FEATURE.AES_MODE_AAD

SELECT aes_decrypt(unhex(repeat('07', 40)), repeat('k', 16))
--! INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR

SELECT aes_decrypt(X'07', repeat('k', 16), 'ECB')
--! INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR

SELECT aes_decrypt(X'', repeat('k', 16), 'ECB'), aes_decrypt(unhex(repeat('07', 16)), repeat('k', 16), 'CBC')
--: binary | binary
--> "" | ""

SELECT try_aes_decrypt(unhex(repeat('07', 40)), repeat('k', 16)), try_aes_decrypt(X'07', 'short'), try_aes_decrypt(X'07', repeat('k', 16)), try_aes_decrypt(X'07', repeat('k', 16), 'CTR'), try_aes_decrypt(aes_encrypt('a', repeat('k', 16), 'GCM', 'DEFAULT', '', 'one'), repeat('k', 16), 'GCM', 'DEFAULT', 'two')
--: binary | binary | binary | binary | binary
--> NULL | NULL | NULL | NULL | NULL

--@ names
SELECT aes_encrypt(NULL, 'k'), aes_decrypt(NULL, 'k'), try_aes_decrypt(NULL, 'k'), hmac(NULL, 'm')
--= aes_encrypt(NULL, k, GCM, DEFAULT, , ) | aes_decrypt(NULL, k, GCM, DEFAULT, ) | try_aes_decrypt(NULL, k, GCM, DEFAULT, ) | hmac(NULL, m, SHA-256)
--: binary | binary | binary | binary
--> NULL | NULL | NULL | NULL

-- HMAC

SELECT a, hmac('secret', 'wolfram', a) FROM VALUES ('SHA-224'), ('sha256'), ('Sha-384'), ('SHA512'), ('SHA-1'), ('sha1'), ('md5'), (NULL) t(a)
--: string | binary
--> SHA-224 | 7E1D1E0A4D255545B980D3AC1637161D1337C34F5A2C2624402BE430
--> sha256 | 2A75F60B413FC3591E5957505A6885404FA3BFA552A4F05422654B90B3A5F619
--> Sha-384 | 3053AFDD532656284023F1E1323A2A736CC3DB320D992BEAAEDA116DAEDB8C97837D3DCB3858C081DC1CFB2C07577607
--> SHA512 | 5ABEACD6183D22544129E288568512A099C4B975348E03FD0B783CAA04D0A809F87BC29EC7B22D49963E330EA6A81F8222A0CFF7992DCC4BED023A811F828C54
--> SHA-1 | 9D640E26026FE5C4A4BF59986AED9594101D45EA
--> sha1 | 9D640E26026FE5C4A4BF59986AED9594101D45EA
--> md5 | 77F695DFB5702EB36134B1E41B0A3AB4
--> NULL | NULL

SELECT hmac(repeat('k', 200), '')
--: binary
--> D6B741E89F8F89ACFA4CFC9ED966E0770138EA3E3C1C2CE233BC818A7C29DD8A

SELECT hmac('', 'm')
--! INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR

SELECT hmac('k', 'm', 'MD-5')
--! INVALID_PARAMETER_VALUE.HMAC_ALGORITHM

SELECT hmac('k', 'm', ' MD5')
--! INVALID_PARAMETER_VALUE.HMAC_ALGORITHM

-- Base32

SELECT to_base32(s), from_base32(to_base32(s)) FROM VALUES (''), ('w'), ('wo'), ('wol'), ('wolf'), ('wolfr'), (repeat('é', 30)), (NULL) t(s)
--: string | binary
--> "" | ""
--> O4====== | 77
--> O5XQ==== | 776F
--> O5XWY=== | 776F6C
--> O5XWYZQ= | 776F6C66
--> O5XWYZTS | 776F6C6672
--> YOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5J | C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9C3A9
--> NULL | NULL

SELECT from_base32('O5XQ')
--: binary
--> 776F

SELECT from_base32('o5xq====')
--: binary
--> 776F

SELECT from_base32('O5 XQ\n====')
--: binary
--> 776F

SELECT from_base32('O5X!1Q====')
--: binary
--> 776F

SELECT from_base32('O5XQ====O5XQ====')
--: binary
--> 776F

SELECT from_base32('O')
--: binary
--> 03

SELECT from_base32('O5X')
--: binary
--> 77

SELECT from_base32('O5XR====')
--: binary
--> 776F

SELECT from_base32('O5XWYZ==')
--: binary
--> 776F6C

-- Jaro and Winkler's similarity

SELECT jaro_winkler_similarity(a, b) FROM VALUES ('', ''), ('a', ''), ('a', 'a'), ('a', 'b'), ('ab', 'ba'), ('tungsten', 'tungstne'), ('wolfram', 'Wolframite'), ('abcxxxxxxx', 'abcyyyyyyyyyy'), ('scheelite', 'sheelcite'), ('😀b😀', '😀c😁'), ('abcdefgh', 'abcdefhg'), ('abcdef', 'bcadef'), ('aabab', 'babaabba'), ('babaabba', 'aabab'), (NULL, 'a') t(a, b)
--: double
--> 1.0
--> 0.0
--> 1.0
--> 0.0
--> 0.0
--> 0.975
--> 0.8190476190476191
--> 0.6571794871794872
--> 0.9333333333333333
--> 0.7866666666666667
--> 0.975
--> 0.9166666666666666
--> 0.8083333333333332
--> 0.8083333333333332
--> NULL

SELECT sum(hash(jaro_winkler_similarity(conv(abs(hash(id)) % 9000, 10, 4), conv(abs(hash(id, 1)) % 70000, 10, 4)))) FROM range(3000)
--: bigint
--> 383522440000

-- Buckets of time

--@ zone=Europe/Paris
SELECT t, time_bucket(INTERVAL 1 DAY, t), time_bucket(INTERVAL 5 HOUR, t), time_bucket(INTERVAL 36 HOUR, t, TIMESTAMP'2031-03-01 00:00:00'), time_bucket(INTERVAL 2 MONTH, t, TIMESTAMP'2031-01-31 02:30:00'), time_bucket(INTERVAL 1 DAY, t, TIMESTAMP'2031-01-01 02:30:00'), time_bucket(INTERVAL 7 DAY, t::timestamp_ntz) FROM VALUES (TIMESTAMP'2031-03-30 00:30:00'), (TIMESTAMP'2031-03-30 03:10:00'), (TIMESTAMP'2031-03-31 00:30:00'), (TIMESTAMP'2031-10-26 01:15:00Z'), (TIMESTAMP'2031-10-26 23:30:00'), (TIMESTAMP'1950-07-01 12:00:00'), (NULL) v(t)
--: timestamp | timestamp | timestamp | timestamp | timestamp | timestamp | timestamp_ntz
--> 2031-03-30 00:30:00 | 2031-03-30 00:00:00 | 2031-03-29 22:00:00 | 2031-03-29 12:00:00 | 2031-01-31 02:30:00 | 2031-03-29 02:30:00 | 2031-03-27 00:00:00
--> 2031-03-30 03:10:00 | 2031-03-30 00:00:00 | 2031-03-29 22:00:00 | 2031-03-29 12:00:00 | 2031-01-31 02:30:00 | 2031-03-29 02:30:00 | 2031-03-27 00:00:00
--> 2031-03-31 00:30:00 | 2031-03-31 00:00:00 | 2031-03-31 00:00:00 | 2031-03-31 00:00:00 | 2031-01-31 02:30:00 | 2031-03-30 03:30:00 | 2031-03-27 00:00:00
--> 2031-10-26 02:15:00 | 2031-10-26 00:00:00 | 2031-10-25 23:00:00 | 2031-10-25 12:00:00 | 2031-09-30 02:30:00 | 2031-10-25 02:30:00 | 2031-10-23 00:00:00
--> 2031-10-26 23:30:00 | 2031-10-26 00:00:00 | 2031-10-26 23:00:00 | 2031-10-25 12:00:00 | 2031-09-30 02:30:00 | 2031-10-26 02:30:00 | 2031-10-23 00:00:00
--> 1950-07-01 12:00:00 | 1950-07-01 00:00:00 | 1950-07-01 11:00:00 | 1950-07-01 00:00:00 | 1950-05-31 02:30:00 | 1950-07-01 02:30:00 | 1950-06-29 00:00:00
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

--@ names zone=Asia/Kolkata
SELECT time_bucket(INTERVAL 1 HOUR, TIMESTAMP'2031-04-05 06:07:08'), time_bucket(INTERVAL 1 YEAR, NULL, TIMESTAMP_NTZ'2031-01-01'), time_bucket(NULL, NULL)
--= time_bucket(INTERVAL '01' HOUR, TIMESTAMP '2031-04-05 06:07:08', TIMESTAMP '1970-01-01 00:00:00') | time_bucket(INTERVAL '1' YEAR, NULL, TIMESTAMP_NTZ '2031-01-01 00:00:00') | time_bucket(NULL, NULL, TIMESTAMP '1970-01-01 00:00:00')
--: timestamp | timestamp_ntz | timestamp
--> 2031-04-05 06:00:00 | NULL | NULL

SELECT time_bucket(INTERVAL 0 DAY, TIMESTAMP'2031-04-05')
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT time_bucket(INTERVAL 1 DAY, DATE'2031-04-05')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT time_bucket(INTERVAL 1 DAY, TIMESTAMP'2031-04-05', TIMESTAMP_NTZ'2031-04-05')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ names
SELECT input_file_name() FROM range(1)
--= input_file_name()
--: string
--> ""
