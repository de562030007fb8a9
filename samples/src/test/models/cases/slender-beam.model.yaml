# A flexible link as a dozen rigid segments. Its tip has eleven unstable zeros, from 50 to 15,000.
parameters: {k: 240, m: 1}
gravity: [0, 0, 0]
bodies:
  s0: {joint: {type: revolute, coordinate: q0, axis: z, at: [0, 0, 0]}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s1: {parent: s0, joint: {type: revolute, coordinate: q1, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s2: {parent: s1, joint: {type: revolute, coordinate: q2, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s3: {parent: s2, joint: {type: revolute, coordinate: q3, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s4: {parent: s3, joint: {type: revolute, coordinate: q4, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s5: {parent: s4, joint: {type: revolute, coordinate: q5, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s6: {parent: s5, joint: {type: revolute, coordinate: q6, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s7: {parent: s6, joint: {type: revolute, coordinate: q7, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s8: {parent: s7, joint: {type: revolute, coordinate: q8, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s9: {parent: s8, joint: {type: revolute, coordinate: q9, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s10: {parent: s9, joint: {type: revolute, coordinate: q10, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12}
  s11: {parent: s10, joint: {type: revolute, coordinate: q11, axis: z, at: [1/12, 0, 0], stiffness: k, damping: 0.05}, mass: m/12, com: [1/24, 0, 0], inertia: m/12^3/12, points: {tip: [1/12, 0, 0]}}
inputs: {u: q0}
outputs: {a: 'atan2(s11.tip.y, s11.tip.x)'}
