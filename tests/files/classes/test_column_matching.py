import pytest

from grader.files.errors import FileError

FORM = "Timestamp,Username,{}\n1/1/2026,s01@example.edu,{}"


@pytest.mark.parametrize(
    ("headers", "answers", "how"),
    [
        ("force,speed", "ba", {"id"}),
        ("Force (N),Part speed", "ba", {"id"}),
        ("force on the cart.,2. Speed of the cart at $t=0$ (2 marks)", "ba", {"prompt"}),
        ("A cart rolls. Force on the cart?,Speed of the cart at t = 0", "ba", {"prompt"}),
        ("Q1,Q2", "ab", {"order"}),
        ("Q10,Q9", "ba", {"order"}),
        ("How fast?,Force on the cart", "ab", {"order", "prompt"}),
    ],
)
def test_id_then_prompt_then_order(classes, headers, answers, how):
    content = f"student,{headers}\ns01,a,b"
    assert classes.answers(content) == {"s01": list(answers)}
    read = classes.read(content)
    assert {match.how for match in read.mapping} == how
    assert any("by order" in warning for warning in read.warnings) == ("order" in how)


@pytest.mark.parametrize("other", ["comments", "tutor group", "Speed of the cart at t = 0.5,x"])
def test_a_stray_column_does_not_stand_in_for_a_missing_one(classes, other):
    cells = ",".join("x" * len(other.split(",")))
    assert classes.answers(f"student,{other},force\ns01,{cells},f") == {"s01": ["", "f"]}


@pytest.mark.parametrize(
    "headers", ["Force on the cart,How fast?", "forse,spead", "One,Two,Force on the cart"]
)
def test_an_export_is_refused_rather_than_guessed_at(classes, headers):
    with pytest.raises(FileError, match="--column"):
        classes.read(FORM.format(headers, "a,b"))


def test_parts_that_share_an_id_or_a_prompt(classes):
    parts = {"p.a": ("Find it", {}), "q.a": ("Find it", {})}
    assert classes.answers("student,q.a,p.a\ns01,2,1", parts) == {"s01": ["1", "2"]}
    assert classes.answers("student,Find it,Find it\ns01,1,2", parts) == {"s01": ["1", "2"]}
    with pytest.raises(FileError, match=r"could be p\.a or q\.a"):
        classes.read("student,a\ns01,1", parts)


def test_a_prompt_with_a_value_drawn_for_each_student(classes):
    parts = {"p.a": ("Speed at {{t}} from rest", {}), "p.b": ("Force at {{t}}", {})}
    content = "student,Force at 2.5 s,Speed at 2.5 s from rest\ns01,f,v"
    assert classes.answers(content, parts) == {"s01": ["v", "f"]}


def test_ids_that_differ_in_case(classes):
    parts = {"p.q": ("", {}), "p.Q": ("", {})}
    assert classes.answers("student,Q,q\ns01,2,1", parts) == {"s01": ["1", "2"]}


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("student,force,speed\ns01,v,f", {"force": "speed", "speed": "quiz.force"}),
        ("student,x,x,x\ns01,f,-,v", {"#2": "force", "#4": "speed"}),
        ("student,Q1,Q2,Q3\ns01,v,-,f", {"q2": "-"}),
        ("who,speed,force\ns01,v,f", {"who": "student"}),
        ("student,name,force\ns01,v,f", {"name": "speed"}),
        ("student,task,typed\ns01,speed,v\ns01,force,f", {"task": "part", "typed": "answer"}),
        ("Timestamp,Code,speed,force\n1/1/2026,s01,v,f", {"Code": "student"}),
    ],
)
def test_overrides(classes, content, columns):
    assert classes.answers(content, columns=columns) == {"s01": ["v", "f"]}


@pytest.mark.parametrize(
    ("columns", "message"), [({"Q7": "speed"}, "no column"), ({"Q1": "mass"}, "no part")]
)
def test_a_wrong_override_is_refused(classes, columns, message):
    with pytest.raises(FileError, match=message):
        classes.read("student,Q1,Q2\ns01,v,f", columns=columns)
