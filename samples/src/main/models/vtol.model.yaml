# A vertical take-off aircraft in a plane. Rolling also pushes it sideways, which gives its position an unstable zero.
format: 1
name: Vtol

parameters: {m: 1, J: 0.05, coupling: 0.5, g: 9.81}
coordinates: {x: 0, z: 0, roll: 0}

equations:
  mass: [[m, 0, 0], [0, m, 0], [0, 0, J]]
  forces: [0, -m*g, 0]

inputs:
  thrust: {x: -sin(roll), z: cos(roll)}
  moment: {x: coupling*cos(roll), z: coupling*sin(roll), roll: 1}

outputs: {x: x, z: z}

drawing:
  - [[x - 0.3*cos(roll), 0, z - 0.3*sin(roll)], [x + 0.3*cos(roll), 0, z + 0.3*sin(roll)]]
  - [[x, 0, z], [x - 0.1*sin(roll), 0, z + 0.1*cos(roll)]]
