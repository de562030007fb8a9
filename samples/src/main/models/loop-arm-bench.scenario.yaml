# The paper's move and heavier link, on a machine that could be built: three encoders and no velocity sensor.
format: 1
model: loop-arm-bench.model.yaml
plant: {m3: 4.1, I3: 0.085, Fc: 3}
duration: 2
reference:
  space: task
  waypoints: [{t: 0, at: [1.6, -0.6]}, {t: 1, at: [0.9, -0.9]}]
feedback: {period: 0.001}
hardware:
  delay: 0.002
  sensors:
    s1: {resolution: 1e-5}
    s2: {resolution: 1e-5}
    gamma: {resolution: 2*pi/8192}
  actuators:
    u1: {limit: 100, lag: 0.002}
    u2: {limit: 100, lag: 0.002}
uncertain: {m3: 25%, I3: 25%, Fc: [0, 5]}
