# Fit the dry shots, and predict the saturated ones. depths.csv is a copy of the measured depths in
# the verification case `shots`; docs/walkthrough.md makes it.
material: ottawa_dynamic
fit: [friction]
tests:
  - {type: shot, name: dry, deck: tube.yaml, file: depths.csv, where: {target: dry}}
  - type: shot
    name: saturated
    deck: tube.yaml
    set: [bodies.target.pore_fluid=water]
    file: depths.csv
    where: {target: saturated}
    fit: false
