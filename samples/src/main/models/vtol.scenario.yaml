# Two metres across and one up, with an aircraft 15 % heavier than modelled, under control at 500 Hz.
format: 1
model: vtol.model.yaml
plant: {m: 1.15}
duration: 5

reference:
  waypoints:
    - {t: 0, at: [0, 0]}
    - {t: 3, at: [2, 1]}

feedback: {period: 0.002}
