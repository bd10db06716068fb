title: Steel spheres into dry and saturated sand
purpose: validation
set: shots
source: >
  Flash X-ray depths from Baumgarten et al., taken as those of the sphere's centre, with time zero
  at first touch. Each shot runs at its own speed. The sand of shots 1, 3 and 5 held lead markers,
  which are not modelled. For shot 5 the paper gives 44 µs beside the depth and 54 µs elsewhere;
  the first is used. The rate terms of ottawa_dynamic were chosen after the published model was seen to go
  too deep, though their constants were not.
kind: solver
example: ottawa_saturated.yaml
expected: expected.csv
vary:
  bodies.projectile.speed: speed
  bodies.target.pore_fluid: {column: target, words: {dry: none, saturated: water}}
match: time
measures:
  depth: {type: mean, field: depth, body: projectile}
checks:
  - {name: "mean depth, all", quantity: depth, over: mean, relative: 10 %}
  - name: mean depth, saturated
    quantity: depth
    where: {target: saturated}
    over: mean
    relative: 7 %
  - {name: "mean depth, dry", quantity: depth, where: {target: dry}, over: mean}
plots:
  - {x: time in µs, y: depth in mm, caption: "Shots 1, 3, 10 and 11 are dry; 5, 8 and 9 are saturated."}
