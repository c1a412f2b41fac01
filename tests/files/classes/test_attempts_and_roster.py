import pytest

from grader.files.errors import FileError

GRADEBOOK = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (5)\n,,,,,Manual Posting\n"
    '    Points Possible,,,,,2.00\n"01, S",91,007,a@example.edu,A,\n'
    '"02, S",92,008,b@example.edu,A,\n"Student, Test",99,,f00d,A,'
)


def speeds(read):
    return [each.answers["quiz.speed"] for each in read.submissions]


@pytest.mark.parametrize(("rule", "kept"), [("latest", "c"), ("first", "a"), ("best", "abc")])
@pytest.mark.parametrize(
    "content",
    [
        "student,speed,force\ns,a,f\ns,b,f\ns,c,f",
        "student,attempt,speed,force\ns,10,c,f\ns,1,a,f\ns,2,b,f",
        "student,part,answer\ns,speed,a\ns,force,f\ns,speed,b\ns,speed,c",
        "student,part,answer,attempt\ns,speed,c,3\ns,force,f,1\ns,speed,a,1\ns,speed,b,2",
    ],
)
def test_which_attempt_counts(classes, content, rule, kept):
    read = classes.read(content, attempt=rule)
    assert speeds(read) == list(kept)
    assert {each.answers["quiz.force"] for each in read.submissions} == {"f"}


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("5 October 2026  12:05 PM", "5 October 2026  12:30 AM"),
        ("mardi 1 décembre 2026 09:00", "lundi 5 octobre 2026 14:00"),
        ("2026/10/05 2:10:11 PM GMT+5:30", "2026/10/05 9:10:11 AM GMT+5:30"),
        ("2026-10-05T10:00:00Z", "2026-10-05T11:00:00+02:00"),
        ("10/2/2026 7:37:57", "9/16/2026 17:00:00"),
        ("2/10/2026 7:37:57", "16/9/2026 17:00:00"),
        ("01.10.2026 07:00", "02.09.2026 07:00"),
        ("46300.75", "46300.5"),
    ],
)
def test_attempts_go_by_time(classes, later, earlier):
    content = f"student,timestamp,speed,force\ns,{later},new,f\ns,{earlier},old,f"
    assert speeds(classes.read(content)) == ["new"]


@pytest.mark.parametrize(
    ("one", "two", "warning"),
    [("1/2/2026", "2/1/2026", "day or month first"), ("soon", "late", "cannot be read")],
)
def test_doubtful_dates_are_owned_up_to(classes, one, two, warning):
    read = classes.read(f"student,timestamp,speed,force\ns,{one},a,f\ns,{two},b,f")
    assert speeds(read) == ["b"]
    assert warning in "".join(read.warnings)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("student", "007"),
        ("student", "7"),
        ("student", "91"),
        ("Email", "A@Example.edu"),
        ("Username", "a"),
        ("Canvas ID", "91"),
        ("Name", "S 01"),
    ],
)
def test_the_roster_gives_one_id(classes, header, cell):
    read = classes.read(f"{header},speed,force\n{cell},v,f", roster=GRADEBOOK)
    (only,) = read.submissions
    assert (only.id, only.name, only.identities["canvas_id"]) in [
        ("007", name, "91") for name in ("S 01", "01, S")
    ]
    assert [each.id for each in read.absent] == ["008"]


def test_the_roster_joins_rows_and_names_strangers(classes):
    content = "student,speed,force\n007,old,f\na@example.edu,v,f\na@other.example,u,f"
    assert classes.answers(content, roster=GRADEBOOK) == {
        "007": ["v", "f"],
        "a@other.example": ["u", "f"],
    }
    assert "Not on the roster, but marked: a@other" in classes.warnings(content, roster=GRADEBOOK)


def test_leading_zeros_count_when_they_tell_students_apart(classes):
    content = "student,speed,force\n7,v,f"
    assert list(classes.answers(content, roster="student\n07\n007")) == ["7"]


@pytest.mark.parametrize(
    ("roster", "ids"), [(None, ["a@example.edu", "b@example.edu"]), (GRADEBOOK, ["007", "008"])]
)
def test_typing_another_students_id_replaces_nothing(classes, roster, ids):
    content = (
        "Timestamp,Username,Student ID,speed,force\n"
        "2026/10/05,a@example.edu,007,v,f\n2026/10/06,b@example.edu,007,u,g"
    )
    assert classes.answers(content, roster=roster) == {ids[0]: ["v", "f"], ids[1]: ["u", "g"]}


@pytest.mark.parametrize(
    ("roster", "message"),
    [("a,b\n1,2", "needs a header"), ("student,name\n1,A\n1,B", ":3: two different students")],
)
def test_a_bad_roster(classes, roster, message):
    with pytest.raises(FileError, match=message):
        classes.read("student,speed,force\ns01,v,f", roster=roster)


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        (",,,Manual Posting\n    Points Possible,,,5\n", False),
        ("    Points Possible,,,5\n", False),
        (",,,5\n", True),
    ],
)
def test_a_gradebooks_own_header_rows_are_not_warned_of(classes, rows, warned):
    roster = f"Student,ID,Section,Quiz (1)\n{rows}S 01,91,A,\n"
    warnings = classes.warnings("student,speed,force\n91,v,f", roster=roster)
    assert ("name no student" in warnings) == warned
