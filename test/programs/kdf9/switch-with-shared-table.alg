!begin !comment the later jumps share a table, but a bad index is still reported at its own jump;
  !integer k;
  !switch s := l1, l2, l3, l4, l5, l6, l7, l8, l9, l10, l11, l12, l13, l14, l15, l16, l17, l18, l19, l20;
  !procedure leap; !goto s[k];
  k := 1;
  l1: write(30, format({nd}), 1); k := k + 6; !goto s[k];
  l2: write(30, format({nd}), 2); k := k + 6; !goto s[k];
  l3: write(30, format({nd}), 3); k := k + 6; !goto s[k];
  l4: write(30, format({nd}), 4); k := k + 6; !goto s[k];
  l5: write(30, format({nd}), 5); k := k + 6; !goto s[k];
  l6: write(30, format({nd}), 6); k := k + 6; !goto s[k];
  l7: write(30, format({nd}), 7); k := k + 6; !goto s[k];
  l8: write(30, format({nd}), 8); k := k + 6; !goto s[k];
  l9: write(30, format({nd}), 9); k := k + 6; !goto s[k];
  l10: write(30, format({nd}), 10); k := k + 6; !goto s[k];
  l11: write(30, format({nd}), 11); k := k + 6; !goto s[k];
  l12: write(30, format({nd}), 12); k := k + 6; !goto s[k];
  l13: write(30, format({nd}), 13); k := k + 6; !goto s[k];
  l14: write(30, format({nd}), 14); k := k + 6; !goto s[k];
  l15: write(30, format({nd}), 15); k := k + 6; !goto s[k];
  l16: write(30, format({nd}), 16); k := k + 6; !goto s[k];
  l17: write(30, format({nd}), 17); k := k + 6; !goto s[k];
  l18: write(30, format({nd}), 18); k := k + 6; !goto s[k];
  l19: write(30, format({nd}), 19); k := 20; leap;
  l20: k := 21;
  !goto s[k]
!end
|
