# The couplers start at 1 m/s, and the cranks go round and round through their level poses.
format: 1
model: double-four-bar.model.yaml
duration: 10
sample: 0.005
tolerance: 1e-10
initial:
  v: {theta1: -1}
runs: [open]
