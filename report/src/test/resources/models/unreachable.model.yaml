# The input never reaches the output.
coordinates: {x: 0, z: 0}
equations:
  mass: [[1, 0], [0, 1]]
  forces: [-x, -z]
inputs: {u: x}
outputs: {y: z}
