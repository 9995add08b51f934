TWICE|
_b_e_g_i_n write text(30, _[x*=__]); write text(30, __[1_]) __e_n_d
|
