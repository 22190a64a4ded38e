# Three rooms: 0 is the hall, 1 the lab and 2 the café.

ROOMS

State size (the states are 0 to size-1):
3

Marker states:
0

Vocal states:
# Transitions follow; 1 2 3 here is only a comment.

Transitions:
0   11  1   # enter
0   0   2   # sneak
1   12  0   # leave
2   11  1
