# Shift berth in five minutes against a steady wind, on satellite positions and a gyrocompass.
model: ship.model.yaml
plant: {mv: 1.2*mv, dv: 1.5*dv, wind: 4e4}
uncertain: {mv: 25%, wind: [-5e4, 5e4]}
duration: 600
sample: 0.5
reference:
  waypoints: [{t: 0, at: [0, 0, 0]}, {t: 300, at: [60, 25, 90 deg]}]
feedback: {period: 0.5}
hardware:
  delay: 0.7
  sensors: {north: {noise: 0.05}, east: {noise: 0.05}, heading: {noise: 0.001}}
  actuators: {X: {limit: 6e5, lag: 2}, Y: {limit: 4e5, lag: 2}, N: {limit: 1.2e7, lag: 2}}
