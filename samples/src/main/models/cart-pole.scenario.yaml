# Half a metre in two seconds, with a pole 15 % heavier than modelled.
format: 1
model: cart-pole.model.yaml
plant: {mp: 0.23}
duration: 4

reference:
  waypoints:
    - {t: 0, at: [0]}
    - {t: 2, at: [0.5]}
