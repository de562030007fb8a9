# Lift the ball by 6 mm, seen by one noisy optical sensor. The magnet is weaker than modelled.
model: maglev.model.yaml
plant: {k: 0.9*k}
duration: 1.5
reference:
  waypoints: [{t: 0, at: [0.012]}, {t: 0.3, at: [0.012]}, {t: 0.8, at: [0.006]}]
feedback: {period: 0.001}
hardware:
  delay: 0.0005
  sensors: {gap: {noise: 5e-6}}
  actuators: {current_squared: {limit: 9, lag: 0.001}}
