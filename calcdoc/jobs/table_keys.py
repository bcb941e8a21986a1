"""The keys that say how to read a table, for a schedule and a force table alike."""

from calcdoc.worksheet import fields as f

TABLE_FIELDS = (
    f.Field("worksheet", f.TEXT, "Worksheet of the workbook", optional=True),
    f.Field("decimal", f.Choice((".", ",")), "Decimal mark", optional=True),
)
MOST_PROBLEMS = 20
"""One slip in a table may be repeated in every row."""
