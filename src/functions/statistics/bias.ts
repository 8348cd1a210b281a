/**
 * The measurements of Heule, Nunkesser and Hall for "HyperLogLog in practice": the mean raw estimate at some true counts,
 * for each precision from 4 to 18. The lower part of the larger tables, where linear counting is used, is left out.
 * Each list is written as its second differences in base 36, the estimates in ten-thousandths.
 */
const TABLES: readonly (readonly [estimates: string, counts: string])[] = [
  [
    `2cvk -27ce -1r2 pq -nc 9c 6u 2 82 f8 -88 ma -w2 gy by 2g gi -fm oq -eq c2 -iy 1h6 -1ek -q 21a -1y6 1s0 -pk -nu 18a
-124 -fa 2em -j0 -284 33s -36i 3t4 -340 2k 2oi -1hi -1co wu 2us -2p2 a0 -j4 -8a lu 2jc -2tq bu 19w qc -tu -414 4go
-34k 2m8 -1dm 3c8 -6qu 5jm -1r2 -k6 43y -40o -q0 19a na -6s 5i -20y 2eo -2z0 4iu -5h0`,
    `1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0`,
  ],
  [
    `4xgw -4wjq 4ho -28o zc -hy gq -7c 8e 3y 24 2s -6e 9a y o -4m a8 4e a 16 -s2 1jm -wk 30 y8 -12u pg -2s -bm m8 -fe -hc
1wu -14o -qk 1hk -d6 -de ou -aw 2c 10m -270 1gu 2q -gu tc -mm 34 -3u 12a 3u -2gw 2x4 -iu -bm -180 56 188 -tk f6 1ig
-1es -k2 100 -oe 27g -1ia -b8 -3q -64 -1x4 4ww -2uu 1i2 -30y 2wg -2yu 2za -me -2ig 54c -5mw 5d2 -1xm p6 -1vq -ky 1sy
xu -2gw 1s0 -3au 4ps -5gw 6te -13q -6xe 8ms -44a ve -3du zi 69o -6hw 3gw -4io 3ik 4aa -800 -1fw 91o -4v2 3w 1e8 -58c
8rc -6d0 2ym -1te 2xk -15a -4i0 6yu -4t4 -gi 8ne -eim d2i -5e8 -7wk blc -3do 1dy -3yw 310 3ge -75q ow 62k -6uy 3ti
-1ww 3s6 os -5bo -8g -2xm 706 -15o 1zk -5jo 6q4 -3py mi 6i -7q6 b28`,
    `1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0`,
  ],
  [
    `9uxs -9tgy 6ve -3zc 36w -3ww 4bo 1i -3ui 3yg -44o 48y 8w -4d8 4ki -4ec 4eu -4i -3pe 3ko -36y 3us -bi -3bw 3p6 -4ha
56g 3e -4ze 58s -5ja 5qs -ci -48c 3e0 -376 3rw 1qa -6s8 5vs -510 544 -5n6 6yq -n0 -5vu 5ee -4yy 4zi y8 -638 4q6 -3me
4ny t2 -6de 5im -5n6 7su -3pa -1my 3wi -69a 6k6 1du -884 6s4 -5oe 53a 15m -7sq 7x2 -4my 78a -4yk -26u 27w -4y6 75q
44s -bz2 7lg -6dy 5xm -488 87e -49y -4ug 6d2 -5k8 2xu 79i -bno 7p2 -a4e dmi -7be -2m6 580 -5bs bs0 -96c -1ju 4is
-8cg bpu -332 -5bk 6us -9to f0y -98g bo 46 -3ts 4ua 6ma -b2q 7pw -9h4 4ek -1i2 9rg -7uq -ru 5ny -9h2 6tc ac -dfe nbe
-hqg bk2 -2du -b1w gco -inm d3e -15m 140 -29o -8c2 bkm -27o 2s 8e -c94 q0m -g4w -etg tlw -h3u 5jy -5ya 3g6 57q -bn4
g5k -cpw -4iu gy0 -fz4 ah8 -bvy c2s -b2 -7x4 3lk -cau rem -9ow -dxu cas -7io 8s2 -1gy -2u6 3h4 -e2w g0g -97y 8n6
-6zs 2l0 3hy -2dg -aci e4a -83e 21y 460 -fc -662 -2w -26o 436 d7e -9ra -758 9r0`,
    `1 0 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1
0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0
-1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1
1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1
-1 1 0 -1 1 -1 1`,
  ],
  [
    `jpvk -jecq -32 -8 94 2k 3y0 -3ry 4k -5u je 49k -41g 5y -1m 8a 55o -4sm 7o 54 -5a 5ae -4qc -kk ra 1s 5ii -5s6 11a -e8
-16 6ai -6ci 14y 82 -hs 6s4 -894 39u -27i 1ye -16y 6x8 -6vy 28e -1lc -ey 83k -82w 2de -3j2 4wk 206 -4a6 -f2 -b0 rm
7z2 -5qi -122 -38u 6ey 14c -52g 11a 1lg -1r4 43c -40e de 32i -6r6 crc -940 -2sc 3uq -z0 ams -77y -7pe 4lc ac -170
b8k -9b8 -280 59g -1ks 78w -dww 73e -33o 6nq -1xs -5bk 2ns 4ta -97y dfw -dy0 68w 2s8 -8g4 ga2 -d4o 53m -9ka 5l0 dw0
-f7c -62i cyy -7qu 6yi -eu -1t6 -28i 1rm 57c -60 -fwk b6s -1w6 -1vu e3m -axw -4gg 4kq ek 5n0 -f04 djo -9ig 9oi 2pi
-doi e6s -d2m 5s2 4d4 -4jo -198 ba -6u4 n5k -jxs -v2 ad4 -79u 2dc -30u 9mm -49y -dpc vxa -wci ed6 -ee -81i 8g6 -2jc
-30m bu8 -g6g ari -7bc fc0 -er0 -29y fvu -cw8 -3zu hk6 -dko -5j0 njk -pxs o2o -lzc de2 -2fq -2kq -488 -5kk fgk 8io
-row l8e -6k6 cgc -o0i 8sg -2l0 lh6 -11h4 vmu -9ng 56i -kym llc`,
    `1 2 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1
-1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0
0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0
1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0`,
  ],
  [
    `13hew -12u16 -ic 3si -3s0 nm 3za -3r2 4kw -3mq dy 4a6 -4bu 57o -4by -i 4z8 -4dg 506 -3z6 -4a 54g -4hg 4tk -4i4 -ce
78w -7sc 75c -44s -ci 58u -4k6 326 -1p8 -1mg 7e6 -7ji 4ia -18k -pu 5se -6g2 -3g 5zc -2ty 4w8 -6qa 188 74y -9ky 832
-3z6 -zq 60u -3w8 1xq -2c8 -by 4ew -3f8 1mc -vs -za 8fc -9n2 7c4 -25o -85y esk -a20 bam -eiu 67a 1ie 1m6 -3ls -aa
-34m a5s -aqu 8yw 2o4 -61q a7m -n68 fie 6wc -gi6 iou -eam 4ky 2bu -4x2 bau -hzk fu6 -9ok 9lc -1ck -3p8 -76w cp4 -cm8
c7c -2ie -abi 9l8 6rq -aso -1qu ar2 -50i 1g0 4 -5hm 6mi -95k 67q 2fm -1lq -6y 1ee 5y -egs j4y -6mm ebw -odk -56k
11y4 -p20 3os -dk4 hug -1lw -6bw 54e -4g8 2ec 31o -2ag 23s -9e6 6k2 152 7hs -5rq -jro nse -9o -3me 28u -6mw 77e -bgq
48q 82y -5sc 1ua -1l8 -adu 50c hm0 -gfe 9vs -jyg yl2 -vjy 96g 12i no 5ao -hwk q4w -j34 5ge 4fw -fhc rvk -kzc -72q
qpe -412 -1e0o 1ley -him -26m 8my -aam inm -f2u -13mg 1uao -13le p52 -lkg 6ws -33c h7e`,
    `1 5 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0
1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1
-1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1
-1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1
-1 1 -1 0 1 -1`,
  ],
  [
    `761be -73ddq -jnk rj2 -8p8 -gyi ok0 -n78 9i jpq -ajg 8ay -d8w me8 -p10 chc pk 8ck -jba 9he -ve 85g -xbm 10m4 6au
-udg lpg -i4a aba -3rq j88 -vf2 zwq -14y6 1056 -g04 -beo vsi -u5m hyu -76o -39y c8m -as0 13w o9w -1f3m 12mc -9fk lya
-xxe -cu yze -132k bgg o8u -1424 r5y -65i ex2 -fq0 51c -pkg su4 -btk qyy -mks -6t6 cw8 -gwi xuu -11g4 gqk -cba dzc
-4o8 8dy -75g k74 -u3g 6y8 -cvs vve -9tq -9pm f3w -rb8 142e -ii4 -tq -fak 2zi cui 91w -4wg -qnm nlm a52 -cj6 -pmw
jg8 -dxq 1f2i -1h30 ysg -1bvk 1ntw -kmy -56 -3gc`,
    `wd -w0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0
-1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0
0 -1 1 0 0 0`,
  ],
  [
    `ec77e -e7j7w mpi -k08 hy4 -n96 su4 -jkw 1ng 500 -25y 510 -3ks pwq -17f8 nx8 -fl0 uiw -r76 mra -zow 14oo -mgi 8lg 64m
-6h8 -cgo qte -ju4 6r4 -90s 9w4 aw -ki 8ia -xri 1m6a -ula -t0k 1bgq -ixu -3wg -400 khi -gc6 654 -cb2 lha -14i6 h42
11vm -bga -e7a g9k -nas -8rk 1248 -k4m -7h6 -15i ay4 50o -7ls 8g0 4fk -15bw zvu -8r8 n98 -1dqo v3e -652 e36 -11bm
1irc -bj0 -18ka 1bpa -htu a86 -17hg 1m4i -122e -47o 14a0 -gqq -h1u 7lg -16g f4 rmw -15ug -lqm 1tj6 -b38 -ucg imm
-lf6 11u4 k1k -25ec n5c 11hc -20hw 2abw -j4q -nsi -fya 10u6`,
    `1sq -1s1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1
0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0
-1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1`,
  ],
  [
    `sogm0 -sexys x4s -ipw -1fi -3q8 -rg sbu -wg8 zrq -ass -l2q jli blw -rd2 guo 53g -dzi ij2 -jic d2c -poy 1djw -df4
-1fai 1y06 -nso zq 4ik -11eu 1cwy -u0g sga -ozy icg -mq0 zvw -iv8 -3fe -1wa -hhs w9w -h76 q2c -6wi 2zk -wks jya -dyw
f98 -r7u r7s 13j6 -y5m -g7g -dmk 17cy 1qq -1dlo 1ata -sl6 18rg -1dx0 1aq8 -pt4 -zbi 1seq -2omc 3wvw -3et6 2df8 -1cvw
-haa 1a76 -5hi -7i4 -egm 7pe pe2 -6pe -v9u 2s8 156i -1abi fhe -tam 20ds fg4 -3696 2cfg -y2s d00 dww -16qc 1iss -1wno
1dxy -e4w kmc -id2 blm -pba chs do -7ga -b46 dxe 29wi -4c5a 2ktu`,
    `3lf -3k0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0
0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0
1 -1 0 0 0 1`,
  ],
  [
    `1lebtk -1kulxu -2lq dku -oxu 1uio -204g vvq 13e 12q6 -wbw -kh0 uz6 am4 -1ee2 1dg4 -8ds -5j0 iwa -m5o byu 2tg e2w
-qbs f34 -5fw 8jw ids -1az6 1m4m -12s8 p16 -psc azq fpy -9u2 -64y 19w6 -20f4 19go -1cnm 20nq -1h3o 4sc 1evw 98e
-3ea2 49qm -416k 2mz4 bvc -hje -rb0 -g5q 22ys -1ubc 1e9s -15x6 -2ey 5io 2wa4 -3k5y 1k6a -1fq2 2kb4 -1xsw -7ne 14wg
-28ne 3uuq -336i 2a1k -3cp0 1jka 1k2m -je6 -1sok 2cmi -1i4y 2et2 -3u7y 3hki -26ha m3u gba -2abc 30zw -qlw -iji ago
-u76 1cws -b4w -1706 2f7i -3mua 1kj4 2mw4 -16tu -2skk 2jv8 1z6 -whu -b8y 2fv6 -2cv2 -1i3k g40 3to0 -3g2m`,
    `76u -73z -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1
-1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1
-1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0`,
  ],
  [
    `36qn0u -35o2gm 1bhm -lm8 1tsg -1724 h7i -qao 2qcm -2vmk 1406 -xga 167c 9v8 d26 -te6 -nw -63s b9m 1h3a -zy8 au2 -1952
26ms -1uea y2u -92u 14tc -1izu 2hlg -28te qkk -5r6 dm8 -f5m 1840 -19au 193c -1h2a 21ga -2wws 28w0 12so -1re8 -oow
1v3e -25s -mt0 woo -292w 163g 1qze -39sa 3968 3ju -36r8 2kyc -8mk -1ky6 11v2 2q1u -4xv8 4cw4 -3llq 1gci s5k 490 q30
-2txa 3mju -3eag 1ae4 -9qs jsa na8 -1noc 9um lvu 110o -2vpc 2toa 37y -1m7q 392 2e3k -2xy6 qmg 1mbk -3kzu 288s 2qzk
-3kfa 1lps 21uy -6jye 46xo v56 -1f5u hq0 -n3q -1zcy 4kiy -k08 -4240 4m7u -40vc 232m -2oai 7m06`,
    `edp -e80 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0
-1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0
0 -1 1 0 0`,
  ],
  [
    `6dkmbe -6beav8 yf4 -4bu 1xck -xj2 -2cfm 4600 -ojy 812 -1fx0 26lm -786 -2ize 37yk -18z8 vu6 o0c -v0y -1lya 2nww 12gw
-wa6 -1z1w 1lte mo ssk 3wu -2qfc 3nfy 73w hqk -3bm6 2pws -r48 -12z4 3rik -401u 3b7g -2en0 5fs 1d5q xmg -2pmy 38ny
-1jnm -13am 40ww -2y12 10yk -2hy4 4nw8 -51eq 6v4q -7x5e 6v1q -5h0c 388g -2sos 1pmg -kv4 zy6 2o6a -3e2o -a7s 3edc
-4mfu 2rye dy 3boc -4qs8 -334 6lhe -abyw 5z38 -dma -18js 15q 2voo -284s 2bpm -txy -311o 3djk -2kw8 if8 22gs -2mhy
4dja -4evo 24iu -335y 3jrs -z6q -1dym 4mfi -3me6 -13m2 1mam 28o8 -6hi4 685a -2pbs -21u8 4s3m -11ws -10xg -45za 7n2e
-1q68`,
    `sre -sg1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1
0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1 1 -1
1 0 -1 1 -1 1 0 -1 1 -1 1 0 -1 1 -1`,
  ],
  [
    `cr0ug4 -cmmsa2 20iy -166g j9k ok8 12ta -1rne 1kc8 1ru0 a8 -10rm i3y fpw c9o 1ri6 -t16 -rgy 1ky8 17da -b1y -e1i -sdw
4bd2 -543a 3nq2 uaa -2i0 -1mja 2280 -1176 -hfs 24zu 1qau -4z0s 3sw4 -1bqo 2o8o -gai -rl6 -4aca 6vok -36bo 46ra -69mm
4uqg 327i -aa6a 7rlq -1hja 3oo4 -5r8o 4jpi -3xvm 3zf0 -3iuu 33dk vnc -5w30 5lam 16yy -4als -ef4 5bvs -tru -2bac 1hgk
-2cbc 3u5m -6zxo 51xs 1f4s -3du2 95d4 -bn0y 31bi 4bhc -mh8 -52qc 50h6 -68y4 7o6m -1bey 6ei -1tl4 10om -3x18 4oqe
-1a1a -117w 1m7i -15jm -1sta wqy 4t68 -2j5a -46lk 516q -2j8o ax4 6dzo -3d4q -a0e8 6uxo 314u -kdm -33eo 1064 2gdo
-33sk`,
    `1lir -1kw0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1
0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0 0 0 0 1 -1 0 0 0 1 -1 0 0 0 1 -1 0
0 0 0 1 -1 0 0`,
  ],
  [
    `pi57us -p9clrc ezu 527k -36pw l5y yge 112c 2x5c 20u8 -5yes 5w80 1bvs -5dsa 68oo -2a56 1iji 278c zfw -c66 5a6 qli rpi
30my -567g 4lp2 -7xo -3pmq 8syk -6cry 6m7a -9vfa a2po -5paq 6jcs -3psa -t68 3vmq ar8 -1jwy -2m6s 3oe6 -t6w 8lgo
-7dkq -34lm 6yle 2kb0 -786c 968q -8m92 3jsu -3pvu 482s -3m2o 7ysw -6ya0 -mey a00o -4utq -4ipc 7uae -snm -65y0 6dkk
-5i8s -28hw 7qja -12ps -26wa cf4 5bu2 -5uia 1bug -4fvc 88q8 -48p8 -4rc -1lea 8f96 -7nvs 5fgc 2elc -1i36 -7oig 56uk
-71z4 84hg by8s -gbjw -32e8 67yu 13pc -bku -6742 30c6 7ynw -87e6 8pmw -a15i 45kq 1vqa -5myg a7vk -a5vu 6ojm -5jow
9jae -9aiu`,
    `371j -35s1 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1
0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 0 1 -1 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1 -1 0 1 -1 1
-1 0 1 -1 1 -1 0 1 -1 1 -1 1 -1 0`,
  ],
  [
    `1f0j5j1 -1ej42iw 69l9 3mo1 -1581 ajo2 -43v2 1dco -htt 1izv be8m -agmc 7q3t -393f 25wv er36 -lfil 90ct 81ym 3vtw
-84y4 6l17 hp8 -6wu7 3tx5 2jbn 9d4e -8dl3 ammq -3wir -30gl 9olb -6ley -41dh 6b7b 470j zxr -7yae 9iip -8bdx h0sk
-67qg -7ozy z96 1ntr 6arh -76ox bd9w -8l6z 39c6 36u6 -2qmp 75ik -560j -4jbg -7djq 103si -mdzp 2eu4 -2sy6 12fc 3iuy
-1sal 40z6 -e533 gyle -7nev -6e3m p0xh -qse2 di77 305w qju 3dmw -lvdk mabr -ce8b 34nf fft6 -smvo frc6 31fl -1xqk
-5aa5 fey7 -co1s -c9qn uly5 -5swk -ivme -3vj7 nign -6jyq -4g73 -2aud 50yq -4ws6 bjle 4xxu -pjlz erzt -1ce8 -3xf9
-2nim udfc -12881 c5p8 aj3s -ghcz awna`,
    `6e31 -6bk0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1
1 0 0 -1 1 0 0 0 -1 1 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0 0 -1 1 0 0 0 -1 1 0 0 0 -1 1 0 0 0
0 -1 1 0 0 0 -1 1`,
  ],
  [
    `2u0hlnm -2t15dhs -7th2 mbam -m9fy nvx8 -4qiw a9b0 -145a 8ita -a686 7oqi -42z4 8fyi 2kty fdos -h6io fz3c djw6 -vllm
q234 afu 2vse -46mi 3rsm -9few r3u0 -ldjm e3us -1zx6 srtg -yvza ls06 -lg8a 11tw2 -qkq8 -2spu f4qa 9noe -ckx0 9uqa
313i 5fws -vzj0 iap2 r6hu -j510 -8icm i4ey -lcb6 15nqk -1evtk 1e87k -m6h0 13vk ah44 -hnlo mqo8 -ddcm 5ovk 1waw -bz4a
7hq kyxi -b1t4 -3g06 as8o -jc68 1bspu -15ia6 9wpy -mxk -exi oym0 -11fzi i9rq -uosi 176hy 4vsc -b78e -d2pa -4f9w 67qg
e02y -3188 -4yw0 -1lrg wns2 -zx7k -7svy pztg 776k -1by68 vrpw ecke fuvo -1974o -3wly v9go -5yzg 8gb0 -w2ni 13ui8
-18jam qddi -1qna -qiew 1fjms -ap9q`,
    `cs62 -cn40 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1
0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1 1 0
-1 1 0 -1 1 -1 1 0 -1 1 0 -1 1 -1`,
  ],
];

const NEIGHBOURS = 6;

function expand(text: string): number[] {
  let [value, step] = [0, 0];
  return text.split(/\s/).map((change) => {
    step += Number.parseInt(change, 36);
    value += step;
    return value;
  });
}

/** By how much a raw estimate is too high: the mean error of the nearest that were measured. */
export function biasOf(precision: number): ((estimate: number) => number) | undefined {
  const table = TABLES[precision - 4];
  if (!table) return undefined;
  const [estimates, counts] = [expand(table[0]).map((scaled) => scaled / 10_000), expand(table[1])];
  return (estimate) => {
    const distance = (i: number): number => Math.abs(estimate - estimates[i]);
    let first = Math.max(estimates.findLastIndex((each) => each < estimate) + 2 - NEIGHBOURS, 0);
    while (distance(first + NEIGHBOURS) < distance(first)) first++;
    const nearest = estimates.slice(first, first + NEIGHBOURS);
    return nearest.reduce((sum, each, i) => sum + (each - counts[first + i]), 0) / nearest.length;
  };
}
