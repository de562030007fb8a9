# The tip moves 0.9 m in a straight line, with a boom 15 % heavier than modelled.
format: 1
model: spatial-arm.model.yaml
plant: {m3: 1.725}
duration: 2.5

reference:
  waypoints:
    - {t: 0, at: [0.95, 0, 0.3]}
    - {t: 1.5, at: [0.5, 0.7, 0.65]}
