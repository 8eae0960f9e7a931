"""The stages behind `nwrcast.same.decode`, in the order in which sound passes through them.

1. `narrow`    audio at any rate, to the SAME band at about eight samples a bit
2. `sync`      where a burst starts, and about how fast it runs
3. `clock`     how far it extends, and where each of its bits begins
4. `evidence`  how strongly each bit says mark or space
5. `text`      evidence to the likeliest text, and the chance that it is wrong
6. `groups`    which bursts are copies of one message, and what they say together

`bursts` runs the first four over a stream, and `filters` has the tone filters that they share.
No bit is decided until every copy has been heard: the evidence is added, and only the sum is read.
"""
