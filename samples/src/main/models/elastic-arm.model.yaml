# A two-link arm in a vertical plane, with elastic joints and a payload.
format: 1
parameters: {m1: 5, m2: 3, L1: 0.4, L2: 0.4, mp: 1, B1: 1, B2: 0.5, k1: 2000, k2: 1000, d1: 0, d2: 0, g: 9.81}
coordinates: {q1: -0.5, q2: 1, t1: -0.5, t2: 1}
let:
  x1: L1/2*cos(q1)
  z1: L1/2*sin(q1)
  x2: L1*cos(q1) + L2/2*cos(q1 + q2)
  z2: L1*sin(q1) + L2/2*sin(q1 + q2)
  x3: L1*cos(q1) + L2*cos(q1 + q2)
  z3: L1*sin(q1) + L2*sin(q1 + q2)
lagrangian:
  kinetic: m1*(der(x1)^2 + der(z1)^2)/2 + m1*L1^2/24*der(q1)^2 + m2*(der(x2)^2 + der(z2)^2)/2 + m2*L2^2/24*der(q1 + q2)^2 + mp*(der(x3)^2 + der(z3)^2)/2 + B1*der(t1)^2/2 + B2*der(t2)^2/2
  potential: g*(m1*z1 + m2*z2 + mp*z3) + k1*(q1 - t1)^2/2 + k2*(q2 - t2)^2/2
  dissipation: d1*der(q1 - t1)^2/2 + d2*der(q2 - t2)^2/2
inputs: {u1: t1, u2: t2}
outputs: {q1: q1, q2: q2}
