# A body turned by a reaction wheel. Their angular momentum never changes.
parameters: {J: 10, Jw: 0.1}
coordinates: {attitude: 0, wheel: 0}
lagrangian:
  kinetic: J*der(attitude)^2/2 + Jw*der(attitude + wheel)^2/2
inputs: {torque: wheel}
outputs: {attitude: attitude}
