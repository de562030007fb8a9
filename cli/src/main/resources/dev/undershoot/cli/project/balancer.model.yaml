# yaml-language-server: $schema=../../../schemas/model.schema.json
# A pole balanced on a cart. Only the cart is driven; at lean = 0 the pole is upright.
format: 1
name: Balancer

parameters: {cartMass: 1, poleMass: 0.2, length: 0.8}
gravity: [0, -9.81, 0]

bodies:
  cart:
    joint: {type: prismatic, coordinate: x, axis: x}
    mass: cartMass
  pole:
    parent: cart
    joint: {type: revolute, coordinate: lean, axis: -z}
    mass: poleMass
    com: [0, length/2, 0]
    inertia: poleMass*length^2/12
    points: {tip: [0, length, 0]}

inputs: {force: x}
outputs: {position: x}
