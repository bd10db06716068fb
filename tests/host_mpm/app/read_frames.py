"""Read every frame that a run's index lists with VTK's own reader, and hold it against the tables."""

import csv
import json
import math
import sys
from pathlib import Path
from xml.etree import ElementTree

from vtkmodules.vtkCommonDataModel import VTK_VERTEX
from vtkmodules.vtkIOHDF import vtkHDFReader

folder = Path(sys.argv[1])
with open(folder / "history.csv", newline="") as file:
    history = {float(row["time"]): row for row in csv.DictReader(file)}
summary = json.loads((folder / "summary.json").read_text())
grids = ElementTree.parse(folder / "run.xdmf").findall("Domain/Grid/Grid")
assert len(grids) >= 2 and float(grids[-1].find("Time").get("Value")) == summary["time"]

for grid in grids:
    row = history[float(grid.find("Time").get("Value"))]
    reader = vtkHDFReader()
    reader.SetFileName(str(folder / grid.find("Geometry/DataItem").text.split(":")[0]))
    reader.Update()
    frame = reader.GetOutput()
    count = frame.GetNumberOfPoints()
    assert count == frame.GetNumberOfCells() == float(row["points"])
    assert count == int(grid.find("Topology").get("NumberOfElements"))
    assert frame.GetCellType(count - 1) == VTK_VERTEX
    assert frame.GetCell(count - 1).GetPointId(0) == count - 1

    data = frame.GetPointData()
    names = {data.GetArrayName(i) for i in range(data.GetNumberOfArrays())}
    assert names == {attribute.get("Name") for attribute in grid.findall("Attribute")}
    field = {name: [data.GetArray(name).GetTuple(i) for i in range(count)] for name in names}
    assert all(math.isfinite(x) for values in field.values() for value in values for x in value)
    assert len(set(field["id"])) == count

    mass = [m for (m,) in field["mass"]]
    assert math.isclose(sum(mass), float(row["mass"]), rel_tol=1e-6)
    sphere = [i for i in range(count) if field["body"][i] == (1,) and field["phase"][i] == (2,)]
    weight = sum(mass[i] for i in sphere)
    height = sum(mass[i] * frame.GetPoint(i)[2] for i in sphere) / weight
    velocity = sum(mass[i] * field["velocity"][i][2] for i in sphere) / weight
    assert math.isclose(-height, float(row["depth"]), abs_tol=1e-8)
    assert math.isclose(velocity, float(row["velocity_z"]), rel_tol=1e-5)
    for i in sphere:
        normal = [field["stress_" + c][i][0] for c in ("xx", "yy", "zz")]
        assert abs(field["pressure"][i][0] + sum(normal) / 3) <= 1e-6 * sum(map(abs, normal))

print(len(grids), "frames agree with the history")
