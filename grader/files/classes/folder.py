"""A folder or zip with a file for each student. A bad file affects its own student only."""

import re
from collections import Counter, defaultdict

from grader.files.classes.answer_sheet import Labels, Sheet, read_labelled
from grader.files.classes.archive import Entry
from grader.files.classes.file_names import HTML, PLAIN, READABLE, TABLES, YAML, Owner, owners
from grader.files.classes.html_text import html_to_text
from grader.files.classes.limits import MAX_SHEET_BYTES
from grader.files.classes.notes import Notes, quoted
from grader.files.classes.overrides import Overrides
from grader.files.classes.part_names import PartNames
from grader.files.classes.people import tidy
from grader.files.classes.responses import ColumnMatch, Person, Record, Responses
from grader.files.errors import FileError
from grader.files.text import detect
from grader.marking.submission import PICTURE

_YAML_EXTRAS = re.compile(r"^ *#.*|^format:.*|^answers: *$| +# .*", re.MULTILINE)
_CANVAS_HEADING = re.compile(r"<h1\b[^>]*>([^<]*)</h1>", re.IGNORECASE)


def lone_table(entries: list[Entry]) -> Entry | None:
    """Google Forms zips its one CSV file."""
    lone = len(entries) == 1 and entries[0].path.suffix.lower() in TABLES
    return entries[0] if lone else None


def read_folder(
    entries: list[Entry],
    file: str,
    names: PartNames,
    overrides: Overrides,
    encoding: str | None,
    notes: Notes,
) -> Responses:
    if not entries:
        raise FileError(file, "there are no files in it")
    reader = _FolderReader(Labels(names, overrides), encoding, notes)
    files = _by_student(entries, names, notes)
    read = [reader.student(owned) for owned in files.values()]
    answered = {name for record, _ in read for name in record.answers}
    if not answered:
        raise FileError(
            file,
            "no file in it holds an answer. Give one table, or for each student a YAML, text "
            f'or Markdown file with lines such as "{names.parts[0].name}: ..."',
        )
    overrides.require_all_used([])
    system = next(iter(files.values()))[0][1].system
    if system == PLAIN:
        _honour_claims(read, notes)
    mapping = [ColumnMatch(p.id, p.name, "label") for p in names.parts if p.name in answered]
    for part in names.parts:
        if part.name not in answered:
            notes.add(f"No file answers {part.name}")
    return Responses(system, [record for record, _ in read], mapping)


def _by_student(
    entries: list[Entry], names: PartNames, notes: Notes
) -> dict[str, list[tuple[Entry, Owner]]]:
    paths = [entry.path for entry in entries if entry.path.stem.lower() != "readme"]
    owned = dict(zip(paths, owners(paths, names), strict=True))
    files = defaultdict(list)
    for entry in entries:
        owner = owned.get(entry.path)
        is_table = entry.path.suffix.lower() in TABLES
        if owner is None or (is_table and owner.key == entry.path.stem):
            notes.add("Skipped, as it is no student's file", quoted(str(entry.path)))
        else:
            files[owner.key].append((entry, owner))
    return files


def _honour_claims(read: list[tuple[Record, str]], notes: Notes) -> None:
    """A file may say whose it is, but a copied `student:` line must not replace another's work."""
    stems = {record.person.ids["student"] for record, _ in read}
    claims = Counter(claim for _, claim in read)
    for record, claim in read:
        stem = record.person.ids["student"]
        if claim in ("", stem):
            continue
        in_name = re.search(rf"(?<![^\W_]){re.escape(claim)}(?![^\W_])", stem)
        if in_name or (claims[claim] == 1 and claim not in stems):
            record.person.ids["student"] = claim
        else:
            case = f"{record.place} (says {quoted(claim)})"
            notes.add("Marked under the file's name, as another file has the id it gives", case)


class _FolderReader:
    def __init__(self, labels: Labels, encoding: str | None, notes: Notes) -> None:
        self.labels = labels
        self.encoding = encoding
        self.notes = notes

    def student(self, files: list[tuple[Entry, Owner]]) -> tuple[Record, str]:
        """All of one student's files as one record, and the id that they give."""
        whole, faults = Sheet(), []
        for entry, owner in files:
            name = quoted(entry.path.name)
            try:
                sheet = self._sheet(entry, owner)
            except FileError as error:
                self.notes.add("Files that could not be read", f"{entry.path} ({error.cause})")
                faults.append(f"The file {name} could not be read: {error.cause}.")
                continue
            self._note(entry, sheet)
            if sheet.strays:
                faults.append(f"Text in {name} names no part: {quoted(sheet.strays[0])}.")
            for part, text in sheet.answers.items():
                whole.add(part, text)
            whole.damaged |= sheet.damaged
            whole.about |= sheet.about
        for part in (part.name for part in self.labels.names.parts):
            if PICTURE in whole.answers.get(part, ""):
                whole.damaged[part] = "This answer holds an image, which cannot be read."
            elif faults and part not in whole.answers:
                whole.damaged[part] = f"{faults[0]} An answer to this part may be in it."
        entry, owner = files[0]
        person = Person(tidy(whole.about.get("name", "")), dict(owner.person.ids))
        if owner.person.name and (not person.name or owner.system.startswith("Moodle")):
            person = Person(owner.person.name, person.ids)
        record = Record(str(entry.path), person, whole.answers, whole.damaged)
        return record, tidy(whole.about.get("student", ""))

    def _note(self, entry: Entry, sheet: Sheet) -> None:
        if sheet.by_order:
            self.notes.add("Numbered answers were matched to parts by order", str(entry.path))
        if unused := sheet.strays + sheet.titles:
            case = f"{entry.path} {quoted(unused[0])}"
            self.notes.add("Text that belongs to no part was not marked", case)

    def _sheet(self, entry: Entry, owner: Owner) -> Sheet:
        suffix, file = entry.path.suffix.lower(), str(entry.path)
        if suffix not in READABLE:
            raise FileError(file, "it is not YAML, text, Markdown or HTML")
        from_canvas = owner.system.startswith("Canvas")
        if from_canvas and re.fullmatch(r"[^.]*_link\.html", entry.path.name):
            raise FileError(file, "it is only a link")
        decoded = detect(entry.read(MAX_SHEET_BYTES), file, self.encoding)
        if decoded.guess:
            self.notes.add(f"Not Unicode, and read as {decoded.guess} (see --encoding)", file)
        text, name = decoded.text, ""
        if suffix in YAML:
            return self._yaml_sheet(text, file)
        if suffix in HTML:
            # Canvas heads its page "<assignment>: <student>".
            if from_canvas and (heading := _CANVAS_HEADING.search(text)):
                text, name = text[heading.end() :], html_to_text(heading[1]).rpartition(": ")[2]
            text = html_to_text(text)
        sheet = read_labelled(text, self.labels, entry.path.stem)
        sheet.about |= {"name": name} if name else {}
        return sheet

    def _yaml_sheet(self, text: str, file: str) -> Sheet:
        from grader.files.yaml_text import load_answers

        try:
            entries = load_answers(text, file)
        except FileError as error:
            # Typed maths breaks YAML easily, as [0, 1) does, while its labels stay clear.
            sheet = read_labelled(_YAML_EXTRAS.sub("", text), self.labels)
            if not sheet.answers or re.search("format|limit", error.cause):
                raise
            self.notes.add("Not valid YAML, so read as labelled text", f"{file}:{error.line or 1}")
            sheet.answers = {name: _unquoted(answer) for name, answer in sheet.answers.items()}
            return sheet
        sheet = Sheet()
        for label, answer in entries.items():
            if part := self.labels.part(label):
                sheet.add(part.name, answer.strip())
            elif label in ("student", "name"):
                sheet.about[label] = answer
            else:
                sheet.strays.append(f"{label}: {answer}")
        return sheet


def _unquoted(text: str) -> str:
    quotes = re.fullmatch(r"""(['"])((?:(?!\1).)*)\1""", text)
    return quotes[2] if quotes else text
