"""Workbooks written byte by byte, to hold what no spreadsheet program would save."""

import io
import struct
import zipfile
from xml.sax.saxutils import escape

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_ODF = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx(*sheets, strings="", styles="", after="", listed=None):
    """A sheet is the XML of its rows. `listed` names each sheet's part by its index."""
    listed = range(len(sheets)) if listed is None else listed
    links = "".join(
        f'<Relationship Id="r{n}" Type="{_RELATIONS}/worksheet" Target="worksheets/{part}.xml"/>'
        for n, part in enumerate(listed)
    )
    tabs = "".join(
        f'<sheet name="Лист{n + 1}" sheetId="{n + 1}" r:id="r{n}"/>' for n in range(len(listed))
    )
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
            f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
            f'<Override PartName="/xl/sharedStrings.xml" ContentType="{_TYPE}.sharedStrings+xml"/>'
            "</Types>",
            "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATIONS}">'
            f"<sheets>{tabs}</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": "<Relationships "
            f'xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>',
            "xl/sharedStrings.xml": f"<sst {_MAIN}>{strings}</sst>",
            "xl/styles.xml": f"<styleSheet {_MAIN}><fonts><font/></fonts><fills/>"
            f"<cellXfs><xf/><xf/>{styles}</cellXfs></styleSheet>",
        }
        | {
            f"xl/worksheets/{n}.xml": f"<worksheet {_MAIN}><sheetData>{rows}</sheetData>"
            f"{after}</worksheet>"
            for n, rows in enumerate(sheets)
        }
    )


def ods(rows, name="Лист1"):
    spaces = " ".join(f'xmlns:{part}="{_ODF}:{part}:1.0"' for part in ("office", "table", "text"))
    content = (
        f'<office:document-content {spaces}><table:table table:name="{name}">{rows}'
        "</table:table></office:document-content>"
    )
    return zipped({"META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def ods_row(cells, repeats=1):
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>'


def ods_cell(text, repeats=1):
    return (
        f'<table:table-cell table:number-columns-repeated="{repeats}">'
        f"<text:p>{text}</text:p></table:table-cell>"
    )


def record(kind, layout="", *values):
    body = struct.pack(f"<{layout}", *values)
    return struct.pack("<HH", kind, len(body)) + body


def xls_number(row, column, value=1):
    return record(0x203, "HHHd", row, column, 0, value)


def xls_blank(row, column):
    return record(0x201, "HHH", row, column, 0)


def xls(cells, copies=1):
    """A BIFF8 book whose `copies` sheets all begin at the same records."""
    head = record(0x809, "HH12x", 0x600, 5) + record(0x42, "H", 1200) + record(0xE0, "20x")
    start = len(head) + 13 * copies + 4
    head += record(0x85, "IHBBc", start, 0, 1, 0, b"A") * copies + record(0x0A)
    return _compound_file(head + record(0x809, "HH12x", 0x600, 16) + cells + record(0x0A))


def _compound_file(stream):
    """Sectors of 512 bytes: the stream, the directory, and their table."""
    size, end = 512, -2
    stream = stream.ljust(4096, b"\0") + bytes(-max(len(stream), 4096) % size)
    count = len(stream) // size
    tables = count // 120 + 1
    table = [*range(1, count), end, end, *[-3] * tables]
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H10x2i4x5i", 0x3E, 3, 0xFFFE, 9, 6, tables, count, 4096, end, 0, end, 0
    )
    header += struct.pack(f"<{tables}i", *range(count + 1, count + 1 + tables))
    directory = b"".join(
        struct.pack("<64sHBx3i36x2i4x", name.encode("utf-16-le"), 2 * len(name) + 2, *fields)
        for name, *fields in [
            ("Root Entry", 5, -1, -1, 1, end, 0),
            ("Workbook", 2, -1, -1, -1, 0, len(stream)),
        ]
    )
    return (
        header.ljust(size, b"\xff")
        + stream
        + directory.ljust(size, b"\0")
        + struct.pack(f"<{len(table)}i", *table).ljust(size * tables, b"\xff")
    )


def docx(body, numbering="", styles=""):
    space = f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"'
    return zipped(
        {
            "word/document.xml": f"<w:document {space}><w:body>{body}</w:body></w:document>",
            "word/numbering.xml": f"<w:numbering {space}>{numbering}</w:numbering>",
            "word/styles.xml": f"<w:styles {space}>{styles}</w:styles>",
        }
    )


def of_cells(cells, after=""):
    """By address: a value, or a formula, its saved value and perhaps the formula's attributes."""
    rows = {}
    for address, content in cells.items():
        formula, value, *rest = content if isinstance(content, tuple) else (None, content)
        written = "" if formula is None else f"<f {''.join(rest)}>{escape(formula)}</f>"
        kind = ("e" if value.startswith("#") else "str") if isinstance(value, str) else "n"
        saved = "" if value is None else escape(str(value))
        row = rows.setdefault(int(address[1:]), [])
        row.append(f'<c r="{address}" t="{kind}">{written}<v>{saved}</v></c>')
    return xlsx(
        "".join(f'<row r="{n}">{"".join(rows[n])}</row>' for n in sorted(rows)), after=after
    )
