"""An exercise made from an Excel workbook."""
