# Five metres across and three up in three seconds, with a load 15 % heavier than modelled. The rope swings out by 38°.
format: 1
model: crane.model.yaml
plant: {m: 1.15*m}
duration: 6

reference:
  waypoints:
    - {t: 0, at: [0, -4]}
    - {t: 3, at: [5, -1]}
