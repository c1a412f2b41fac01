"""When an attempt was made, from any of the ways in which course systems write it."""

import re
import unicodedata
from datetime import datetime, timedelta

_MONTHS = (
    "jan ene gen янв",
    "feb fév fev фев",
    "mar mär mrz maa мар",
    "apr avr abr апр",
    "may mai mag mei мая",
    "jun juin giu июн",
    "jul juil lug июл",
    "aug aoû ago авг",
    "sep set сен",
    "oct okt ott out окт",
    "nov ноя",
    "dec déc dez dic дек",
)
# Only the order of one file's times matters, so a zone needs no more than its summer hour.
_SUMMER = re.compile(r"\b(?:[a-z]{1,2}dt|[cwe]est|bst|mesz)\b")
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(?:([ap])\.?\s?m\b\.?)?")
_OFFSET = re.compile(r"([-+])(\d{1,2}):?(\d\d)?$")
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_SERIAL_ZERO = datetime(1899, 12, 30)


def read_time(written: str, *, day_first: bool) -> datetime | None:
    text = unicodedata.normalize("NFKC", written[:100]).casefold().strip()
    if _SERIAL.fullmatch(text):
        return _SERIAL_ZERO + timedelta(days=float(text.replace(",", ".")))
    clock = _CLOCK.search(text)
    try:
        day = _date(text[: clock.start()] if clock else text, day_first)
        return day + _time_of_day(clock) - _offset(text[clock.end() :]) if clock else day
    except (ValueError, OverflowError):
        return None


def _date(text: str, day_first: bool) -> datetime:
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    months = [
        month
        for word in re.findall(r"[^\W\d]+", text)
        for month, starts in enumerate(_MONTHS, 1)
        if word.startswith(tuple(starts.split()))
    ]
    if months:
        # A weekday may come first, and look like a month: mardi, martes.
        (day, year), month = numbers, months[-1]
    elif numbers and numbers[0] > 31:
        year, month, day = numbers
    elif day_first or "." in text:
        day, month, year = numbers
    else:
        month, day, year = numbers
    return datetime(year + 2000 if year < 100 else year, month, day)


def _time_of_day(clock: re.Match[str]) -> timedelta:
    hour = int(clock[1])
    if clock[4]:
        hour = hour % 12 + (12 if clock[4] == "p" else 0)
    return timedelta(hours=hour, minutes=int(clock[2]), seconds=int(clock[3] or 0))


def _offset(zone: str) -> timedelta:
    if offset := _OFFSET.search(zone):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return size if offset[1] == "+" else -size
    return timedelta(hours=1 if _SUMMER.search(zone) else 0)
