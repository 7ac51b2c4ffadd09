"""An empty workbook to fill in."""

from io import BytesIO

from django.http import FileResponse

from foundation.tables import cells
from registry.uploads.kinds import Kind

# As a number, an EAN loses its last digits and an enterprise number its first.
_AS_TEXT = (cells.EAN, cells.ENTERPRISE_NUMBER)


def template_of(kind: Kind) -> FileResponse:
    # Late, because it is slow to import.
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = kind.name[:31], "A2"
    for place, column in enumerate(kind.columns, 1):
        heading = sheet.cell(1, place, column.name)
        heading.font = Font(bold=column.required)
        whole = sheet.column_dimensions[heading.column_letter]
        whole.width = 22
        if column.cell in _AS_TEXT:
            whole.number_format = "@"
        elif column.cell is cells.DAY:
            whole.number_format = "yyyy-mm-dd"
    content = BytesIO()
    book.save(content)
    content.seek(0)
    media_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    return FileResponse(content, as_attachment=True, filename=f"{kind.name}.xlsx", content_type=media_type)
