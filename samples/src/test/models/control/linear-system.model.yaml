# M a + D v + K q = B u, y = C q, with every entry a parameter.
parameters:
  {M11: 2, M12: 0.3, M13: 0.1, M14: 0.2, M22: 1.5, M23: 0.2, M24: 0.1, M33: 1, M34: 0.3, M44: 1.2,
   K11: 3, K12: 0.5, K13: 0.4, K14: 0.3, K22: 4, K23: 0.6, K24: 0.2, K33: 5, K34: 0.7, K44: 6,
   D1: 0.1, D2: 0.2, D3: 0.3, D4: 0.4, B31: 0.2, B32: 0.1, B41: 0.3, B42: 0.2,
   C12: 0.1, C13: 0.2, C14: 0.3, C21: 0.1, C23: 0.3, C24: 0.1}
coordinates: {a: 0, b: 0, c: 0, d: 0}
equations:
  mass: [[M11, M12, M13, M14], [M12, M22, M23, M24], [M13, M23, M33, M34], [M14, M24, M34, M44]]
  forces:
    - -(K11*a + K12*b + K13*c + K14*d) - D1*der(a)
    - -(K12*a + K22*b + K23*c + K24*d) - D2*der(b)
    - -(K13*a + K23*b + K33*c + K34*d) - D3*der(c)
    - -(K14*a + K24*b + K34*c + K44*d) - D4*der(d)
inputs:
  u1: {a: 1, c: B31, d: B41}
  u2: {b: 1, c: B32, d: B42}
outputs:
  y1: a + C12*b + C13*c + C14*d
  y2: C21*a + b + C23*c + C24*d
