# A whole circle from a standing start, with a robot 15 % heavier than modelled.
format: 1
model: wheeled-robot.model.yaml
plant: {m: 11.5}
duration: 14

reference:
  expressions:
    px: a + sin(0.5*(t - tanh(t)))
    py: 1 - cos(0.5*(t - tanh(t)))
