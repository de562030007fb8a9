# Pushed sideways at 4.6 m/s, the bicycle rights itself.
format: 1
model: bicycle.model.yaml
duration: 5
sample: 0.005
initial:
  v: {x: 4.6, lean: 0.5, steer: 0}
runs: [open]
