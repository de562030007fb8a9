# A climbing turn, with a frame 10 % heavier than modelled.
format: 1
model: quadrotor.model.yaml
plant: {m: 1.1*m, Jx: 1.15*Jx}
duration: 5

reference:
  waypoints:
    - {t: 0, at: [0, 0, 0, 0]}
    - {t: 3, at: [2, 1, 1, 45 deg]}
