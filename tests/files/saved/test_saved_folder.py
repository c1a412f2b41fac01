import errno
import itertools
import json
import os
import shutil
from pathlib import Path

import pytest

from grader.checks.verdict import Status, Step, StepMark, Verdict
from grader.files.errors import FileError
from grader.files.saved.document import Entry
from grader.files.saved.folder import ResultsFolder
from grader.files.saved.result_data import read_result, result_data
from grader.marking.decisions import Scope
from grader.marking.results import PartResult
from tests.marked_class import marked, run, said

#: Written by the first release. Never regenerate it: add a sample beside it for a new version.
SAMPLE = Path(__file__).with_name("version-1")


@pytest.fixture
def sample(tmp_path):
    return shutil.copytree(SAMPLE, tmp_path / "results")


def test_version_1_still_opens_and_means_the_same(sample):
    ledger = ResultsFolder(sample).open()
    assert ledger.flags() == []
    assert [decision.scope for decision in ledger.decisions] == ["group", "student", "void"]
    (sample / "marks.csv").unlink()
    ResultsFolder(sample).change(ledger.record, lambda same: same)
    assert (sample / "marks.csv").read_text("utf-8") == (SAMPLE / "marks.csv").read_text("utf-8")
    for words in (["report"], ["report", "--student", "s02"], ["review", "--wrong"], ["export"]):
        assert run(words[0], sample, *words[1:]).stdout


def test_results_come_back_as_they_were_saved(sample, tmp_path):
    record = ResultsFolder(sample).open().record
    again = ResultsFolder(tmp_path / "again")
    again.save_marking(record, keep_previous=False)
    assert again.open().record == record


@pytest.mark.parametrize("name", ["results.json", "decisions.json"])
@pytest.mark.parametrize(
    "old, new, message",
    [
        ('"version": 1', '"version": 2', "version 2 of the format"),
        ('"format": "grader-', '"format": "other-', "not a grader"),
        ('"score": ', '"score": -1, "was": ', '"score" must be a number'),
        ('"answer": ', '"answer" ', "damaged: Expecting"),
    ],
)
def test_a_newer_or_damaged_file_is_named(sample, name, old, new, message):
    (sample / name).write_text((sample / name).read_text("utf-8").replace(old, new), "utf-8")
    shown = said(run("report", sample, status=2))
    assert name in shown
    assert message in shown


def test_steps_of_working_keep_their_stored_form():
    step = {"line": 2, "text": "x=3", "mark": "slip", "read_as": "x = 3", "note": "Not so."}
    stored = {"answer": "x+1=2\nx=3", "status": "incorrect", "score": 0, "out_of": 1}
    stored |= {"first_slip": 2, "steps": [step]}
    steps = (Step(2, "x=3", StepMark.SLIP, "x = 3", "Not so."),)
    result = PartResult("x+1=2\nx=3", Verdict(Status.INCORRECT, first_slip=2, steps=steps), 0, 1)
    assert result_data(result) == stored
    assert read_result(Entry(stored, SAMPLE, "")) == result


def places(data):
    keys = data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ()
    for key in list(keys)[:12]:
        yield data, key
        yield from places(data[key])


@pytest.mark.parametrize("name", ["results.json", "decisions.json"])
def test_a_value_of_the_wrong_type_anywhere_is_a_file_error_or_harmless(sample, name):
    data, refused = json.loads((sample / name).read_text("utf-8")), 0
    for (holder, key), wrong in zip(places(data), itertools.cycle([None, [[]], "x", 3, {}])):
        kept, holder[key] = holder[key], wrong
        (sample / name).write_text(json.dumps(data))
        try:
            ResultsFolder(sample).open().students()
        except FileError:
            refused += 1
        holder[key] = kept
    assert refused > 10


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
@pytest.mark.parametrize("failing", [1, 2, 3])
def test_a_full_disk_or_an_interrupt_changes_nothing(tmp_path, monkeypatch, fault, failing):
    course = marked(tmp_path)
    course.decide_unreadable()
    course.edit("u - a t", "u + a t")
    before, calls = course.saved(), itertools.count(1)

    def fsync(_):
        if next(calls) == failing:
            raise fault

    monkeypatch.setattr(os, "fsync", fsync)
    course.mark(status=2 if isinstance(fault, OSError) else 130)
    assert course.saved() == before


def test_marking_stops_rather_than_lose_decisions_that_it_cannot_read(tmp_path):
    course = marked(tmp_path)
    (course.results / "decisions.json").write_text("{")
    before = course.saved()
    course.mark(status=2)
    assert course.saved() == before


def test_two_people_reviewing_at_once_keep_each_others_decisions(tmp_path):
    folder = ResultsFolder(marked(tmp_path).results)
    one, other = folder.open().record, folder.open().record
    folder.change(one, lambda x: x.decide("trolley.rate", ["s03"], 1, "", Scope.STUDENT))
    folder.change(other, lambda x: x.decide("trolley.rate", ["s04"], 2, "", Scope.STUDENT))
    assert [(each.number, each.score) for each in folder.decisions()] == [(1, 1), (2, 2)]


def test_a_review_cannot_undo_a_marking_made_since_it_began(tmp_path):
    course = marked(tmp_path)
    folder = ResultsFolder(course.results)
    record = folder.open().record
    course.edit("u - a t", "u + a t")
    course.mark()
    with pytest.raises(FileError, match="marked again"):
        folder.change(record, lambda ledger: ledger.void("trolley.rate", ""))
