"""Binary files that users may take for tables, so that a message can say what each one is."""

from pathlib import PureWindowsPath

from fracrel._base.errors import InputError

_BY_MARK = {
    b"TDSm": "a National Instruments TDMS",
    b"TDSh": "the index of a National Instruments TDMS",
    b'"TOB1"': "a Campbell TOB1",
    b'"TOB2"': "a Campbell TOB2",
    b'"TOB3"': "a Campbell TOB3",
    b"MDF     ": "an ASAM MDF",
    b"|CF,2,": "an imc FAMOS",
    b"MULTI_STREAM_FILE": "a Dewesoft",
    b"\x89HDF": "an HDF5",
    b"CDF\x01": "a NetCDF",
    b"CDF\x02": "a NetCDF",
    b"MATLAB 5.0 MAT": "a MATLAB",
    b"MATLAB 7.3 MAT": "a MATLAB",
    b"\x93NUMPY": "a NumPy",
    b"PAR1\x15": "a Parquet",
    b"SQLite format 3": "an SQLite",
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "a gzip",
}
# These have no mark of their own.
_BY_ENDING = {".outb": "an OpenFAST", ".bin": "a logger's", ".rsp": "an RPC III", ".sie": "a SIE"}


def refuse_binary(content: bytes, place: str) -> None:
    kind = next((kind for mark, kind in _BY_MARK.items() if content.startswith(mark)), None)
    if kind is None and b"\0\0" in content[:2000]:
        kind = _BY_ENDING.get(PureWindowsPath(place).suffix.lower())
    if kind:
        raise InputError(
            f"{place}: this is {kind} file, which is binary. Export the data as CSV or text."
        )
