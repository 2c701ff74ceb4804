"""Writes one small table in the formats of pandas, NumPy and SciPy. Run it in this folder."""

import numpy as np
import pandas as pd
from scipy.io import netcdf_file, savemat

towns = pd.DataFrame({"rate": [0.5, 1, 2]})
towns.to_pickle("towns.pkl")
np.save("towns.npy", towns.to_numpy())
np.savez("towns.npz", rate=towns["rate"])
for version in ("4", "5"):
    savemat(f"towns-{version}.mat", {"rate": towns.to_numpy()}, format=version)
with netcdf_file("towns.nc", "w") as file:
    file.createDimension("town", 3)
    file.createVariable("rate", "d", ("town",))[:] = towns["rate"]
