# The slide of geared.model.yaml, with a swinging load that that model lacks. Its drawing is a pointer
# that shows the load's orientation.
gravity: [0, 0, -9.81]
bodies:
  slide: {joint: {type: prismatic, coordinate: x, axis: x, stiffness: 16}, mass: 4}
  load: {parent: slide, joint: {type: revolute, coordinate: sway, axis: y}, mass: 0.1, com: [0, 0, -0.3]}
inputs: {push: x}
outputs: {position: x}
drawing: [[[0, 0, 0], [1, 0, 9*(load.pitch + load.z_axis.x)]]]
