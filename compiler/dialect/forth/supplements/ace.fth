( ACE1802FORTH lacks what fig-FORTH lacks )

INCLUDE supplements/fig.fth
