# A sprung slide with all that a joint may have.
parameters: {Fc: 0.5}
gravity: [0, 0, 0]
bodies:
  slide:
    joint: {type: prismatic, coordinate: x, axis: x, stiffness: 16, friction: Fc, armature: 3, range: [-1, 2]}
    mass: 1
forces: [{type: friction, coordinate: x, value: 0.25}]
inputs: {push: x}
outputs: {position: x}
