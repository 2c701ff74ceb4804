"""Writes small workbooks as other programs save them. Run it in this folder.

Needs pandas, openpyxl, XlsxWriter, odfpy and LibreOffice.
"""

import datetime
import os
import subprocess

import pandas

panel = pandas.DataFrame(
    {
        "id": [101, 101, 102, 102],
        "day": [datetime.date(1999, 12, 31), datetime.date(2000, 2, 29)] * 2,
        "mean\nincome": [1.5, -0.000125, None, 1234567.891],
        "name": ["Añasco", "St.  Mary's", "Lund", "Lund"],
    }
).set_index(["id", "day"])
panel.to_excel("pandas.xlsx", engine="xlsxwriter")
panel.to_excel("pandas.ods")

formulas = pandas.DataFrame(
    {
        "x": [1, 2, 3],
        "large": ["=IF(A2>2,1,0)", "=IF(A3>2,1,0)", "=IF(A4>2,1,0)"],
        "zero": ["=0*A2", "=0*A3", "=0*A4"],
        "blank": ['=IF(A2>2,7,"")', '=IF(A3>2,7,"")', '=IF(A4>2,7,"")'],
        "ratio": [1, "=1/0", 3],
    }
)
formulas.to_excel("xlsxwriter.xlsx", engine="xlsxwriter", index=False)
formulas.to_excel("openpyxl.xlsx", engine="openpyxl", index=False)
for kind in ("xlsx", "ods"):
    command = ["soffice", "--headless", "--convert-to", kind, "--outdir", "saved", "openpyxl.xlsx"]
    subprocess.run(command, check=True)
    os.rename(f"saved/openpyxl.{kind}", f"libreoffice.{kind}")
os.rmdir("saved")
