from datetime import datetime

import pytest

from grader.files.errors import FileError

SPEED, FORCE = "Speed of the cart at t = 0", "Force on the cart"
MOODLE = "Surname,First name,ID number,Email address,State,Started on,Grade/2.00,"
CANVAS = f"name,id,sis_id,section,submitted,attempt,71: {SPEED},1.0,72: {FORCE},1.0,n correct\n"
BLACKBOARD = "Username,Last Name,First Name,Question ID,Question,Answer,Auto Score\n"

EXPORTS = [
    (
        "Moodle",
        f"\ufeff{MOODLE}Response 1,Response 2\n"
        "01,S,007,a@example.edu,Finished,5 October 2026  1:05 PM,-,'-v,-\n"
        "01,S,007,a@example.edu,Finished,5 October 2026  11:05 AM,-,old,old\n"
        "01,S,007,a@example.edu,In progress,6 October 2026  9:00 AM,-,-,-\n"
        "02,S,008,b@example.edu,-,-,-,-,-",
    ),
    (
        "Moodle",
        "Nachname;Vorname;ID-Nummer;Status;Begonnen;Frage 1;Antwort 1;Frage 2;Antwort 2\n"
        f"01;S;007;Beendet;5. Dezember 2026 09:00;{FORCE};-;{SPEED};-_v_\n"
        f"01;S;007;Beendet;5. Oktober 2026 14:00;{FORCE};old;{SPEED};old",
    ),
    (
        "Canvas",
        CANVAS + "S 01,91,007,A,2026-10-05 14:00:00 UTC,10,"
        '[LaTeX: -v] (https://example.edu/equation_images/%252Dv?scale=1),0.0,"",0.0,0\n'
        "S 01,91,007,A,2026-10-05 13:00:00 UTC,9,old,0.0,old,0.0,0",
    ),
    (
        "Google Forms",
        f"Timestamp,Username,Total score,Your name,What is your student ID?,{SPEED} ,"
        f"{SPEED} [Score],{SPEED} [Feedback],{FORCE},{FORCE} [Score],{FORCE} [Feedback]\n"
        "2026/11/01 1:10:00 AM EST,a@example.edu,0 / 2,S 01,007,-v,-- / 0,,,-- / 0,\n"
        "2026/11/01 1:50:00 AM EDT,A@example.edu,0 / 2,S 01,007,old,-- / 0,,old,-- / 0,",
    ),
    (
        "Blackboard",
        BLACKBOARD + f"007,01,S,Question ID 1,{FORCE},<Unanswered>,0\n"
        "007,01,S,Question ID 2,Additional Content,,0\n"
        f"007,01,S,Question ID 3,<p>{SPEED}</p>,<p>-v</p>,0",
    ),
    (
        "Blackboard",
        "Username,Last Name,First Name,Question ID 1,Question 1,Answer 1,"
        "Question ID 2,Question 2,Answer 2\n"
        "007,01,S,Question ID 1,How fast?,-v,Question ID 2,How hard?,<Unanswered>",
    ),
]


@pytest.mark.parametrize(("system", "content"), EXPORTS)
def test_an_export_is_recognised(classes, system, content):
    read = classes.read(content)
    assert (read.system, read.submissions[0].name) == (system, "S 01")
    assert classes.answers(content) == {"007": ["-v", ""]}


def test_microsoft_forms(classes):
    header = ["ID", "Start time", "Completion time", "Email", "Name", "Total points", "Name2"]
    for title in (SPEED, FORCE):
        header += [title, f"Points - {title}", f"Feedback - {title}"]
    late, early = datetime(2026, 10, 5, 15), datetime(2026, 10, 5, 14)
    rows = [
        [1, early, late, "anonymous", None, 0, "S 01", "v", 0, None, 12, 0],
        [2, early, early, "anonymous", None, 0, "S 01", "old", 0, None, "old", 0],
        [3, early, early, "anonymous", None, 0, None, "u", 0],
    ]
    book = classes.workbook(Sheet1=[header, *rows])
    assert classes.read(book).system == "Microsoft Forms"
    assert classes.answers(book) == {"S 01": ["v", "12"], "line-4": ["u", ""]}


def test_a_zipped_download(classes):
    assert classes.answers(classes.zip({"Quiz.csv": EXPORTS[3][1]})) == {"007": ["-v", ""]}


def test_moodle_lists_who_did_not_start(classes):
    assert [each.id for each in classes.read(EXPORTS[0][1]).absent] == ["008"]


def test_moodle_further_tries_join_their_student(classes):
    content = (
        f"{MOODLE}Response 1,Response 2\n"
        "01,S,007,a@example.edu,Finished,5 October 2026  1:05 PM,-,old,f\n01,S,,,,,,v,f"
    )
    assert classes.answers(content) == {"007": ["v", "f"]}


def test_shuffled_questions_go_by_their_text(classes):
    rows = [("a", 1, SPEED, "v"), ("a", 2, FORCE, "f"), ("b", 1, FORCE, "g"), ("b", 2, SPEED, "u")]
    content = BLACKBOARD + "\n".join("{},,,Question ID {},{},{},0".format(*row) for row in rows)
    assert classes.answers(content) == {"a": ["v", "f"], "b": ["u", "g"]}
    with pytest.raises(FileError, match="nothing here matches"):
        classes.read(content.replace(SPEED, "How fast?").replace(FORCE, "How hard?"))


def test_canvas_questions_drawn_at_random(classes):
    content = f"name,id,71: {SPEED},1.0,72: {SPEED},1.0,{FORCE},1.0\nA,1,v,0,,,f,0\nB,2,,,u,0,g,0"
    assert classes.answers(content) == {"1": ["v", "f"], "2": ["u", "g"]}


ROWS = {
    "Moodle": MOODLE + 'Response 1\n01,S,007,,Finished,,-,"{}"',
    "Canvas": 'name,id,sis_id,71: Question,1.0\nS,1,007,"{}",0.0',
    "Blackboard": BLACKBOARD + '007,01,S,Question ID 1,Question,"{}",0',
}


@pytest.mark.parametrize(
    ("system", "keys", "exported", "typed"),
    [
        ("Moodle", {"check": "working"}, "a = 1   b = 2", "a = 1\nb = 2"),
        ("Moodle", {}, "T_a_b + k_1*x_2", "T_a_b + k_1*x_2"),
        ("Moodle", {"reference": "0 < x < L"}, "0", "!0"),
        ("Moodle", {"reference": "0 < x < L"}, "x > 0 and x", "!x > 0 and x"),
        ("Moodle", {"reference": "0 < x < L"}, "L > x > 0", "L > x > 0"),
        ("Moodle", {}, "1.2×104 W", "!1.2×104 W"),
        ("Canvas", {}, "1.2×10^4 W", "1.2×10^4 W"),
        ("Canvas", {}, "a=>2.5,b=>-3,7.5", "7.5"),
        ("Canvas", {}, r"2\,x", r"2\,x"),
        ("Canvas", {}, "2[LaTeX: f(x)^2] (/equation_images/f(x)%255E2)\n\n+\xa01", "2f(x)^2\n+ 1"),
        ("Canvas", {}, "[scan] (/users/1/files/2)", "![scan] (/users/1/files/2)"),
        ("Blackboard", {}, r"a = \nu\nb = \nabla T", "a = \\nu\nb = \\nabla T"),
        ("Blackboard", {}, "<p>T<sub>a</sub> x<sup>n+1</sup> &lt; 1</p>", "T_{a} x^(n+1) < 1"),
        ("Blackboard", {}, "a<b and c>d &gt; 0", "a<b and c>d > 0"),
        (
            "Blackboard",
            {},
            "<math><mfrac><mi>a</mi> <mrow><mn>2</mn><mi>b</mi></mrow></mfrac></math>",
            "((a)/(2b))",
        ),
        ("Blackboard", {}, "<p>0<x<L &#12345678901;</p><!-- c -->", "0<x<L &#12345678901;"),
        ("Blackboard", {}, "<p><img src=a.png></p>", "![image]"),
    ],
)
def test_what_an_export_does_to_an_answer(classes, system, keys, exported, typed):
    assert classes.answers(ROWS[system].format(exported), {"q.a": ("", keys)}) == {"007": [typed]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (MOODLE + "Q. 1 /1.00,Q. 2 /1.00\n01,S,007,,Finished,,1,1,0", "Grades report"),
        ("Student,ID,SIS Login ID,Section,Quiz (5),Final Score\nS,1,s,A,,", "gradebook"),
    ],
)
def test_the_wrong_download_is_named(classes, content, message):
    with pytest.raises(FileError, match=message):
        classes.read(content)
