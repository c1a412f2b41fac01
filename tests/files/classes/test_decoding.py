import pytest

from grader.files.errors import FileError
from grader.files.text import decode, detect, read_bytes, read_text


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_guess(encoding):
    decoded = detect("s01,12 kW/m²\r\ns02,π\r".encode(encoding), "f")
    assert (decoded.text, decoded.guess) == ("s01,12 kW/m²\ns02,π\n", None)


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("s01,12 kW/m²,80 °C,1×10³ µm,größer", "cp1252"),
        ("s01,ciepło właściwe,więcej", "cp1250"),
        ("s01,тепловой поток,80 °C\ns02,скорость тележки", "cp1251"),
        ("s01,ροή θερμότητας,μ\ns02,ταχύτητα", "cp1253"),
        ("s01,80 °C,température,größer,π", "mac_roman"),
        ("s01,80 °C,12 W/m²,größer", "cp850"),
        ("s01,熱の流れ,x\ns02,はやさ と ちから", "cp932"),
        ("s01,表ソフトウェア", "cp932"),
        ("s01,속도,x\ns02,온도 분포", "cp949"),
        ("s01,温度分布,x\ns02,热流密度,速度", "gb18030"),
    ],
)
def test_a_code_page_is_guessed_and_owned_up_to(text, page):
    decoded = detect(text.encode(page), "f")
    assert (decoded.text, decoded.guess) == (text, page)


def test_one_stray_byte_leaves_other_lines_alone():
    assert decode("π\nm²\n".encode() + b"80 \xb0C", "f") == "π\nm²\n80 °C"
    assert decode("\ufeffm² ".encode() + b"\xeb", "f") == "m² \ufffd"


def test_a_named_encoding_is_used():
    assert detect("μ".encode("cp1253"), "f", "cp1253").text == "μ"


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"%PDF-1.7", None, "a PDF"),
        (bytes(range(256)), None, "not plain text"),
        (b"a\nb\xff", "utf-8", "f:2: .*not valid utf-8"),
        (b"a", "klingon", "not an encoding"),
        (b"a", "hex", "not an encoding"),
    ],
)
def test_refusals(data, encoding, message):
    with pytest.raises(FileError, match=message):
        detect(data, "f", encoding)


def test_files_that_cannot_be_read(classes, tmp_path):
    with pytest.raises(FileError, match="no such file"):
        read_text(tmp_path / "none")
    with pytest.raises(FileError, match="limit"):
        read_bytes(classes.write("big", "x" * 11), limit=10)
