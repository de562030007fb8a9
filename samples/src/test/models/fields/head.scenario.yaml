# A seek of 50 µm in 2 ms. Only the head's position is read, from the servo sectors.
model: head.model.yaml
plant: {Jc: 1.08*Jc, f: 0.93*f}
duration: 0.008
sample: 1e-5
reference:
  waypoints: [{t: 0, at: [0]}, {t: 0.002, at: [5e-5]}]
feedback: {period: 2e-5}
hardware:
  delay: 7e-6
  sensors: {track: {noise: 1e-9}}
  actuators: {torque: {limit: 0.05, lag: 1e-5}}
