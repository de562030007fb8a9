# A metre in four seconds, with a car 15 % heavier than modelled.
format: 1
model: mass-on-car.model.yaml
plant: {m1: 4.6}
duration: 8

reference:
  waypoints:
    - {t: 0, at: [0]}
    - {t: 4, at: [1]}
