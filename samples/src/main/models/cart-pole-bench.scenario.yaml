# A teaching rig: two encoders of 4,096 counts, and a motor that gives 20 N.
format: 1
model: cart-pole-bench.model.yaml
plant: {mp: 1.15*mp, Fc: 0.2}
duration: 5
reference:
  waypoints: [{t: 0, at: [0]}, {t: 2, at: [0.5]}]
feedback: {period: 0.001}
hardware:
  delay: 0.002
  sensors:
    x: {resolution: 2.4e-5}
    theta: {resolution: 2*pi/4096}
  actuators:
    force: {limit: 20, lag: 0.002}
uncertain: {mc: 10%, mp: 20%, Fc: [0, 0.4]}
