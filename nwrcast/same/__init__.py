"""Specific Area Message Encoding (47 CFR 11.31), as a library that needs only numpy.

`header` holds a valid header, `modulate` sounds it, `decode` hears it, and `explain` puts it in
words. `standard` and `codes` are the standard's numbers and names. `decoder` and `dsp` are the
workings, and are not public.
"""
