# A disk drive's arm: a voice coil, a flex cable, and a suspension with a resonance at 5 kHz between coil and head.
format: 1
name: DiskHead
parameters: {Jc: 1.5e-6, Jh: 3e-7, f: 5000, zeta: 0.02, cable: 0.02, r: 0.045, k: (2*pi*f)^2*Jc*Jh/(Jc + Jh)}
coordinates: [coil, head]
lagrangian:
  kinetic: Jc*der(coil)^2/2 + Jh*der(head)^2/2
  potential: k*(coil - head)^2/2 + cable*coil^2/2
  dissipation: zeta*k/(2*pi*f)*der(coil - head)^2
inputs: {torque: coil}
outputs: {track: r*head}
