-- A Calabi-Yau threefold of degree (3,3) in P^2 x P^2. It is smooth, since no minor of the matrix
-- of coefficients vanishes.
--
--     projdeg csm examples/calabi-yau-bicubic.m2
--
-- By adjunction its Chern class is (1+h1)^3 (1+h2)^3 D/(1+D), with D = 3h1 + 3h2. The coefficient
-- of h1^2 h2^2 is the Euler characteristic, -162.

R = QQ[x_0..x_2] ** QQ[y_0..y_2]
I = ideal(x_0^3*(y_0^3 +   y_1^3 +   y_2^3)
        + x_1^3*(y_0^3 + 2*y_1^3 + 3*y_2^3)
        + x_2^3*(y_0^3 + 3*y_1^3 + 6*y_2^3))
