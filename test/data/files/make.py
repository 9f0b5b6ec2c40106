"""Writes the binary files in this folder with the programs that people make them with.

Needs numpy, scipy, pandas, pyarrow and openpyxl. The tests need only the files.
"""
import datetime
import os

import numpy as np
import openpyxl
import pandas as pd
from scipy.io import savemat

os.chdir(os.path.dirname(os.path.abspath(__file__)))

table = np.array([[1.5, 7], [np.nan, 5], [4, 6]])
np.save("table.npy", table)
np.save("table-fortran-big-endian.npy", np.asfortranarray(table.astype(">f4")))
np.save("table-half.npy", table.astype("f2"))
np.save("objects.npy", np.array([[1], [2, 3]], dtype=object))

# Series s, channel c and step t hold 100 s + 10 c + t.
cube = 100.0 * np.arange(4)[:, None, None] + 10 * np.arange(2)[:, None] + np.arange(9)
np.save("channels-first.npy", cube)
np.savez_compressed("split.npz", X_train=cube[:2], y_train=["up", "down"], X_test=cube[2:], y_test=["down", "up"])
np.savez("timed.npz", time=np.arange("2024-01-01", "2024-01-04", dtype="M8[D]"), level=np.array([3, 1, 2], "i2"))

steps_first = cube.transpose(0, 2, 1).copy()
steps_first[0, 7:] = np.nan
halves = {"X": steps_first[:2], "Y": [[1], [2]], "Xte": steps_first[2:], "Yte": [[2], [1]]}
savemat("split.mat", halves, do_compression=True)
savemat("struct.mat", {"log": {"t": [0, 0.5, 1], "a": table[:, 0], "b": table[:, 1]}})
savemat("complex.mat", {"z": [1 + 2j, 3]})

frame = pd.DataFrame(table, columns=["a", "b"], index=pd.date_range("2024-01-01", periods=3, name="date"))
for codec in ["snappy", "zstd"]:
    frame.to_parquet(f"{codec}.parquet", compression=codec)
frame.to_period("D").to_parquet("periods.parquet")
pd.DataFrame({"id": ["p", "q"], "y": [[1.5, 2], [3, 4, 5.0]]}).to_parquet("lists.parquet")

with pd.ExcelWriter("sheets.xlsx") as writer:
    pd.DataFrame({"Read me": ["The data is on the next sheets."]}).to_excel(writer, sheet_name="Notes", index=False)
    frame.to_excel(writer, sheet_name="North")
    pd.concat({"p": frame, "q": 2 * frame}, names=["site"]).to_excel(writer, sheet_name="Sites")

book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
book.active.append(["day", "clock", "y"])
for hour in [8, 9]:
    book.active.append([datetime.date(2024, 1, 31), datetime.time(hour, 30), hour / 2])
book.save("1904.xlsx")

book = openpyxl.Workbook()
book.active.append(["elapsed", "y"])
for hour in [23, 24, 25]:
    book.active.append([datetime.timedelta(hours=hour), hour / 2])
book.save("durations.xlsx")
