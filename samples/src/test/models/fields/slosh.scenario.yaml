model: slosh.model.yaml
plant: {ml: 1.4*ml, l: 0.9*l}
disturbance: {F: 0.5}
duration: 3
reference:
  waypoints: [{t: 0, at: [0]}, {t: 0.8, at: [0.3]}]
feedback: {period: 0.002}
