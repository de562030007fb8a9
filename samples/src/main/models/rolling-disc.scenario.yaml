# The disc is let go with a lean, and wobbles along a curve.
format: 1
model: rolling-disc.model.yaml
duration: 5
sample: 0.005
initial:
  q: {lean: 0.2}
  v: {spin: 6, yaw: 0, lean: 0}
runs: [open]
