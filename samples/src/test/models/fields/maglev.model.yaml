# A steel ball under an electromagnet. The input is the square of the coil's current; gap is measured downward.
format: 1
name: Maglev
parameters: {m: 0.068, k: 3.3e-5, g: 9.81}
coordinates: {gap: 0.012}
lagrangian:
  kinetic: m*der(gap)^2/2
  potential: -m*g*gap
inputs: {current_squared: {gap: -k/gap^2}}
outputs: {gap: gap}
