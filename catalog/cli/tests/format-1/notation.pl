% The catalog's own notation.
alldifferent([[var-6],[var- -6],[var-(-2)]]).
change(1, [[var-1],[var-1],[var-5]], =\=).
cumulative(
    [[origin-0,duration-4,end-4,height-2],
     [origin-3,duration-2,end-5,height-2]],
    3).
in_set(4, {4,9}).
circuit({index-1 succ-2, index-2 succ-1})
ctr_example(nvalue,
    [nvalue(2, [[var-7],[var-1],[var-7]]),
     nvalue(1, [[var-7],[var-1]])]).
