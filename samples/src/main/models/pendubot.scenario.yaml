# The free link's centre of mass lies 3 mm to the side, so it balances at another angle than the model's.
format: 1
model: pendubot.model.yaml
plant: {off: 0.003, m2: 1.1*m2}
duration: 8
reference:
  waypoints: [{t: 0, at: [0]}, {t: 2, at: [0.6]}]
