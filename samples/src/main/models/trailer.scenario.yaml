# Reverse 4 m, with a side shift of 0.5 m. The output tracks while the hitch folds, and a notice says so.
format: 1
model: trailer.model.yaml
plant: {mt: 1.15*mt}
duration: 12
reference:
  waypoints: [{t: 0, at: [a, 0]}, {t: 10, at: [a - 4, 0.5]}]
