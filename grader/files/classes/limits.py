"""How large a class file may be. Each limit is far above a class of 10,000."""

from grader.files.text import MEGABYTE

MAX_LINES = 2_000_000
MAX_CELLS = 5_000_000
MAX_COLUMNS = 5_000
MAX_FILES = 50_000
MAX_ZIP_BYTES = 500 * MEGABYTE
MAX_WORKBOOK_BYTES = 100 * MEGABYTE
#: One student's file in a folder or zip.
MAX_SHEET_BYTES = 1 * MEGABYTE
#: How far down a table its header may be.
MAX_TITLE_ROWS = 50
