# Damped joints give two fast stable zeros. The payload is half a kilogram heavier than modelled.
format: 1
model: elastic-arm.model.yaml
parameters: {d1: 1, d2: 0.5}
plant: {mp: 1.5}
duration: 3
reference:
  waypoints: [{t: 0, at: [-0.5, 1]}, {t: 1.5, at: [0.7, 0.2]}]
feedback: {period: 0.001}
