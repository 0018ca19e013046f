"""A course's grades as a workbook or CSV."""
