# Divert 60 m and come down 100 m, with less fuel on board than assumed.
model: rocket.model.yaml
plant: {m: 0.9*m, J: 0.85*J}
duration: 30
sample: 0.02
reference:
  waypoints: [{t: 0, at: [0, 100]}, {t: 20, at: [60, 0]}]
feedback: {period: 0.02}
