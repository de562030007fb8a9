# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# The cart moves by one metre, with a pole that is heavier than the controller knows.
format: 1
model: balancer.model.yaml
plant: {poleMass: 0.25}
duration: 4

reference:
  waypoints:
    - {t: 0, at: [0]}
    - {t: 2, at: [1]}

feedback: {period: 0.001}
accuracy: 0.05
uncertain: {poleMass: 25%, length: 10%}
limits: {force: 20}
