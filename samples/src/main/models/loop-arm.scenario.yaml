# The paper's move and heavier link, with the controller left to Undershoot. Also try sweep and tune on it.
format: 1
model: loop-arm.model.yaml
plant: {m3: 4.1, I3: 0.085}
duration: 2

reference:
  space: task
  waypoints:
    - {t: 0, at: [1.6, -0.6]}
    - {t: 1, at: [0.9, -0.9]}

uncertain: {m3: 25%, I3: 25%}
limits: {u1: 100, u2: 100}
