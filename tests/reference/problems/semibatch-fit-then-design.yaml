title: Fit a semibatch run at two feed rates, then find the feed rate that holds B down
fluid: liquid
parameters: {k: 1 L/(mol*min)}
reactions: [{equation: A + B -> C, k: k}]
feed: {volumetric-flow: 10 mL/min, concentrations: {B: 2 M}}
initial: {concentrations: {A: 1 M}}
reactor: {type: semibatch, volume: 1 L}
time: 30 min
fit:
  data: semibatch-fit-then-design.csv
  conditions: {t: time, feed.volumetric-flow: feed}
  measured: {C_C: C}
  estimate: [k]
design:
  vary: {feed.volumetric-flow: [1 mL/min, 50 mL/min]}
  such-that: [max(C_B) = 0.1 M]
report:
  k: k in L/(mol*min)
  feed: feed.volumetric_flow in mL/min
  conversion: X_A
sensitivity: conversion
