# Two laps of a circle.
model: balancer.model.yaml
plant: {mb: 1.15*mb, h: 1.1*h}
duration: 24
sample: 0.01
reference:
  expressions: {px: 0.2 + 1.5*sin(5*pi*tanh(t/12)^5), py: 1.5 - 1.5*cos(5*pi*tanh(t/12)^5)}
