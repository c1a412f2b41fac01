import pytest

from grader.files.classes import archive
from grader.files.errors import FileError

SHEET = "speed: v\nforce: f\n"


@pytest.mark.parametrize(
    ("name", "text", "answers"),
    [
        ("s01.yaml", "speed: 1.50\nquiz.force: [1, 2]", ["1.50", "[1, 2]"]),
        ("s01.yml", "quiz:\n  speed: v\n  force: |\n    a\n    b", ["v", "a\nb"]),
        ("s01.yaml", "# Quiz\nspeed: [0, 1)\nforce: 'f'", ["[0, 1)", "f"]),
        ("mine.yaml", "student: s01\n" + SHEET, ["v", "f"]),
        ("s01.txt", "Name: S\r\nSpeed: v\r\n\r\nforce:\r\na\r\nb".encode("utf-16"), ["v", "a\nb"]),
        ("s01.txt", "(speed) v\nforce) 1:2", ["v", "1:2"]),
        ("s01.txt", "1. v\n2) f", ["v", "f"]),
        ("s01.txt", "a) v\n(B) f", ["v", "f"]),
        ("s01.txt", "a) v", ["!", "!"]),
        ("s01.txt", "1. speed: v\n2. force: f", ["v", "f"]),
        ("s01.md", "## 1. speed\nv\n## (b) force\nf", ["v", "f"]),
        ("s01.txt", "speed = v\nforce=f", ["v", "f"]),
        ("s01.txt", "speed: v\n**Force** = f", ["v", "f"]),
        ("s01.txt", "speed:\nspeed = v\nforce: f", ["speed = v", "f"]),
        ("s01.txt", "speed:\nforce = v\nforce: f", ["force = v", "f"]),
        ("s01.md", "# Quiz 1\n## speed\n`v`\n## Force on the cart\n```\nf\n```", ["v", "f"]),
        ("s01.md", "## speed: how fast\nAnswer: v\n## force: f\n## Notes\nHard!", ["v", "f"]),
        ("s01.md", "- **speed:** v\n- **force**: f", ["v", "f"]),
        ("s01/answers.txt", SHEET, ["v", "f"]),
        ("s01.txt", "speed: v", ["v", ""]),
        ("s01.txt", "", ["", ""]),
        ("s01.txt", "speed: v\nforse: f", ["v", "!"]),
        ("s01.yaml", "speed: v\nforse: f", ["v", "!"]),
        ("s01.yaml", "format: 99\n" + SHEET, ["!", "!"]),
        ("s01.txt", SHEET + "speed: u", ["!u", "f"]),
        ("s01.txt", "it is v", ["!", "!"]),
        ("s01.pdf", "%PDF-1.7", ["!", "!"]),
        pytest.param("s01.txt", "speed: " + "x" * 2**20, ["!", "!"], id="large"),
    ],
)
@pytest.mark.parametrize("zipped", [False, True])
def test_one_file_for_each_student(classes, name, text, answers, zipped):
    files = {f"week/{name}": text, "week/s02.txt": SHEET, "week/.DS_Store": "", "README.md": "x"}
    read = classes.answers(classes.zip(files) if zipped else files)
    assert read == {"s01": answers, "s02": ["v", "f"]}


@pytest.mark.parametrize(
    "files",
    [
        {"monday/s01.txt": SHEET, "monday/s02.txt": SHEET, "friday/s03.txt": SHEET},
        {"monday/s01.txt": SHEET, "s02.txt": SHEET, "s03.txt": SHEET} | {"monday/s01.md": ""},
        {f"s0{n}/{p}.txt": text for n in "123" for p, text in [("speed", "v"), ("force", "f")]},
        {f"s0{n}.txt": "student: s01\n" + SHEET for n in "123"},
        {"../../s01.txt": SHEET, "/s02.txt": SHEET, "s03.txt": SHEET, "__MACOSX/._s03.txt": ""},
    ],
)
def test_whose_file_it_is(classes, files):
    assert classes.answers(classes.zip(files)) == {f"s0{n}": ["v", "f"] for n in "123"}


def test_headings_tell_problems_apart(classes):
    parts = {"p.a": ("", {}), "q.a": ("", {})}
    assert classes.answers({"s01.md": "# q\n(a) 2\n# p\na: 1"}, parts) == {"s01": ["1", "2"]}


def test_one_part_needs_no_label(classes):
    files = {"s01.txt": "Name: S\nx = 1\ny = 2"}
    assert classes.answers(files, {"p.a": ("", {})}) == {"s01": ["x = 1\ny = 2"]}


@pytest.mark.parametrize(
    "files",
    [
        {"s01.txt": "force:\nm a = f\nspeed = v"},
        {"s01/force.txt": "m a = f\nspeed = v", "s02/speed.txt": "v"},
    ],
)
def test_a_line_of_working_that_names_a_part_is_no_label(classes, files):
    parts = {"quiz.speed": ("", {}), "quiz.force": ("", {"check": "working"})}
    assert classes.answers(files, parts)["s01"] == ["", "m a = f\nspeed = v"]


def test_canvas_bulk_download(classes):
    page = (
        "<html><head><title>Quiz: S 01</title></head><body><h1>Quiz: S 01</h1><div>"
        '<p>speed: <img class="equation_image" data-equation-content="\\frac{a}{b}"></p>'
        "<p>force:&nbsp;10<sup>3</sup> N</p></div></body></html>"
    )
    files = {
        "one_91_text.html": page,
        "two_LATE_92_501_my answers.txt": "student: 91\n" + SHEET,
        "two_LATE_92_502_scan.png": b"\x89PNG",
        "three_93_link.html": "<a href=x>speed: v</a>",
    }
    assert classes.answers(classes.zip(files)) == {
        "91": ["\\frac{a}{b}", "10^3 N"],
        "92": ["v", "f"],
        "93": ["!", "!"],
    }
    first = classes.read(classes.zip(files)).submissions[0]
    assert (first.name, first.identities) == ("S 01", {"canvas_id": "91"})


def test_moodle_bulk_download_with_its_worksheet(classes):
    files = {
        "S 01_11_assignsubmission_onlinetext_/onlinetext.html": "<p>speed: v<br>force: f</p>",
        "S 02_12_assignsubmission_file/quiz.md": SHEET,
        "S 03_13_assignsubmission_file_quiz.txt": SHEET,
    }
    roster = "Identifier,Full name,Email address\n" + "\n".join(
        f"Participant 1{n},S 0{n},s0{n}@example.edu" for n in "1234"
    )
    read = classes.answers(classes.zip(files), roster=roster)
    assert read == {f"s0{n}@example.edu": ["v", "f"] for n in "123"}


def test_a_link_is_not_followed(classes, tmp_path):
    classes.write("class/s02.txt", SHEET)
    (tmp_path / "class/s01.txt").symlink_to(tmp_path / "class/s02.txt")
    assert classes.answers({})["s01"] == ["!", "!"]


@pytest.mark.parametrize(
    ("files", "message"), [({}, "no files"), ({"s01.pdf": "%PDF-"}, "no file in it holds")]
)
def test_a_zip_with_no_answers(classes, files, message):
    with pytest.raises(FileError, match=message):
        classes.read(classes.zip(files))


def test_zip_limits(classes, monkeypatch):
    data = classes.zip({"s01.txt": "x" * 100, "s02.txt": ""})
    with pytest.raises(FileError, match="unpacked, it is larger than the limit"):
        archive.open_zip(data, "class.zip", limit=99)
    monkeypatch.setattr(archive, "MAX_FILES", 1)
    with pytest.raises(FileError, match="limit of 1 files"):
        classes.read(data)
