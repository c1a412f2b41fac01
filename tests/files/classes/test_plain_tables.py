import pytest

from grader.files.errors import FileError

HEAD = "student,speed,force\n"
CLEAN = {"007": ["v", "m a"], "s02": ["2,5", "12 m²"]}


@pytest.mark.parametrize(
    "content",
    [
        HEAD + '007,v,m a\ns02,"2,5",12 m²',
        '\ufeff"Student","Quiz.Speed "," FORCE"\r\n"007","v","m a"\r\n\r\n"s02","2,5","12 m²"\r\n',
        "student;speed;force\n007;v;m a\ns02;2,5;12 m²\n;;\n",
        "sep=|\nstudent|speed|force\n007|v|m a\ns02|2,5|12 m²",
        "student\tspeed\tforce\n007\tv\tm a\ns02\t2,5\t12 m²".encode("utf-16"),
        (HEAD + '007,v,m a\ns02,"2,5",12 m²').encode("cp1252"),
        "Quiz 1, week 2\nName:,Quiz\n\n" + HEAD + '007,v,m a\ns02,"2,5",12 m²\nTotal,,',
        'force, speed, Student ID,\nm a, v, 007,\n12 m², "2,5" , s02,',
        HEAD + '="007",v,m a\n' + HEAD + 's02,"2,5",12 mÂ²',
        'student,part,answer\n007,speed,v\ns02,quiz.speed,"2,5"\n007,force,m a\ns02,Force,12 m²',
        "student,part,answer\n007,speed,v\n007,force,m a\ns02,speed,2,5\ns02,force,12 m²",
    ],
)
def test_a_file_as_people_save_it(classes, content):
    assert classes.answers(content) == CLEAN


@pytest.mark.parametrize(
    ("row", "answers"),
    [
        ('s01,"a\n\nb, c",f', ["a\n\nb, c", "f"]),
        ('s01,5",f', ['5"', "f"]),
        ("s01,'-k*A,f", ["-k*A", "f"]),
        ("s01,v", ["v", ""]),
        ("s01,v,f,", ["v", "f"]),
        ("s01,max(a, b),[1,2]", ["max(a, b)", "[1,2]"]),
        ("s01,1,2,f", ["!1", "!2,f"]),
        ("s01,12,5,", ["!12", "!5,"]),
        ('s01,"v,f', ['!"v', "f"]),
        ('s01,v,"a = 1\nb = 2', ["v", '!"a = 1\nb = 2']),
        ("s01,a\0b,f", ["a\0b", "f"]),
        pytest.param(f's01,"{"x+" * 200_000}",f', ["x+" * 200_000, "f"], id="long"),
        pytest.param('s01,"' + "x\n" * 100_000 + 'x",f', ["x\n" * 100_000 + "x", "f"], id="tall"),
    ],
)
@pytest.mark.parametrize("after", ['s02,"a",b', 's02,a,b"'])
def test_one_odd_row_leaves_the_others_alone(classes, row, answers, after):
    read = classes.answers(f"{HEAD}s00,a,b\n{row}\n{after}\ns03,a,b")
    others = {"s00": ["a", "b"], "s02": ["a", after.rpartition(",")[2]], "s03": ["a", "b"]}
    assert read == {"s01": answers, **others}


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("student,speed\ns01,v", "No column for quiz.force, so it is blank"),
        ("student,speed,forse\ns01,v,f", '"forse" (did you mean quiz.force?)'),
        ("student,speed,force,notes\ns01,v,f,late", 'no part matches: "notes"'),
        ("student,speed,force,\ns01,v,f,late", '"#4"'),
        ("student,part,answer\ns01,speed,v\ns01,mass,m", '"mass"'),
        ("Week 2\n" + HEAD + "s01,v,f", 'line 1 "Week 2"'),
        (HEAD + "s01,v,f\nAverage,1,1", 'line 3 "Average"'),
        (HEAD + ",v,f", "line-2"),
        (HEAD + "s01,v", "Fewer cells"),
        (HEAD + "s01,v,f\ns01,u,f", "latest counts: s01 (line 2, line 3)"),
        (HEAD + "s01,v,f\nS01,u,f", "differ only in case"),
        ("student,name,speed,force\ns01,A,v,f\ns01,B,u,f", "different names: s01"),
        ((HEAD + "s01,v,m²").encode("cp1252"), "read as cp1252"),
    ],
)
def test_nothing_is_dropped_without_a_word(classes, content, warning):
    assert warning in classes.warnings(content)


def test_a_clean_file_has_no_warnings(classes):
    read = classes.read("student,name,email,speed,force\ns01,学生 一,s01@example.edu,v,f")
    (only,) = read.submissions
    assert (only.name, only.identities) == ("学生 一", {"email": "s01@example.edu"})
    assert read.warnings == []


def test_a_part_may_be_called_like_a_heading(classes):
    parts = {"q.name": ("", {}), "q.date": ("", {}), "q.answer": ("", {})}
    assert classes.answers("student,name,date,answer\ns01,a,b,c", parts) == {"s01": list("abc")}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (HEAD, ":1: there are no students"),
        ("who,speed,force\ns01,v,f", ':1: there is no "student" column'),
        ("student,a,b,c\ns01,1,2,3", "nothing here matches quiz.speed"),
        ("student,speed,quiz.speed\ns01,u,v", ":2: two columns answer quiz.speed"),
        ("student,part,typed\ns01,speed,v", "nothing here matches"),
        ("<html><table>", "web page"),
        (b"\xd0\xcf\x11\xe0", "old binary workbook"),
        (b"PK\x03\x04cut", "cut short"),
        pytest.param("student" + ",x" * 5000, "limit of 5,000 columns", id="wide"),
        pytest.param("\n" * 2_000_001, "limit of 2,000,000 lines", id="tall"),
    ],
)
def test_a_bad_file_gets_one_clear_message(classes, content, message):
    with pytest.raises(FileError, match=message):
        classes.read(content)
