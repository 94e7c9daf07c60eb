[Version] 2.0
# GHz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Matrix Format] Full
[Network Data]
0.1 0 0 0.5 0.1 0.5 0.1 0 0
1.5 0 0 0.1 0 0.1 0 0 0
[End]
