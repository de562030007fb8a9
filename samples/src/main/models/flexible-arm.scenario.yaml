# A swing of 60 degrees in a second, with a payload 15 % heavier than modelled.
format: 1
model: flexible-arm.model.yaml
plant: {payload: 0.115}
duration: 2

reference:
  waypoints:
    - {t: 0, at: [0]}
    - {t: 1, at: [60 deg]}
