# Half a metre in three seconds, with an upper rod 15 % heavier than modelled.
format: 1
model: double-pendulum-cart.model.yaml
plant: {m2: 0.46}
duration: 5

reference:
  waypoints:
    - {t: 0, at: [0]}
    - {t: 3, at: [0.5]}
