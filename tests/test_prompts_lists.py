import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest

from zh2hv import InputError
from zh2hv.limits import WORKBOOK_MEGABYTES
from zh2hv.prompts.cells import shown
from zh2hv.prompts.listing import read_list
from zh2hv.prompts.names import clean_name
from zh2hv.prompts.rows import Spoiled

PAIRS = [("001", "您好,请稍候"), ("menu/bye", "时间是9:00")]


@pytest.fixture(autouse=True)
def in_empty_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


def read(content, encoding="utf-8", sheet=None):
    notes = []
    if isinstance(content, str):
        Path("list").write_bytes(content.encode(encoding))
    else:
        content.save("list")
    return read_list("list", None, sheet, notes), notes


def pairs(content, **options):
    return [(entry.name, entry.text) for entry in read(content, **options)[0]]


def book_of(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    "text",
    [
        'name,text\n001,"您好,请稍候"\nmenu/bye,时间是9:00',
        "name,text\n001,您好,请稍候\nmenu/bye,时间是9:00\n",
        "001,您好,请稍候\nmenu/bye,时间是9:00\n",
        "001\t您好,请稍候\r\nmenu/bye\t时间是9:00\r\n",
        "您好,请稍候\t001\n时间是9:00\tmenu/bye\n",
        "1;001;您好,请稍候\n2;menu/bye;时间是9:00\n",
        "语音清单;\n;\n001;您好,请稍候\nmenu/bye;时间是9:00\n",
        "001，您好,请稍候\nmenu/bye，时间是9:00\n",
        "清单, 第二版\n\n序号;内容;文件名（必填）\n1;您好,请稍候;001\n;;\n2;时间是9:00;menu/bye\n3;;\n",
        'sep=^\nFile Name^文本 Text\n="001"^您好,请稍候\nname^text\nmenu/bye^时间是9:00\n',
        "name\twording\n001\t您好,请稍候\nmenu/bye\t时间是9:00\n",
        '```csv\n"name", "text"\n"001", "您好,请稍候"\n# 备注\n menu/bye , 时间是9:00\n```\n',
        "; Sounds, version 2\n001: 您好,请稍候\n\nmenu/bye:时间是9:00\n",
        "001：您好,请稍候\nmenu/bye：时间是9:00\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16"])
def test_ordinary_forms_read_alike(text, encoding):
    assert pairs(text, encoding=encoding) == PAIRS


def test_a_prompt_named_like_a_heading_is_kept():
    assert pairs("name,请说姓名\nid,请输入编号\n") == [("name", "请说姓名"), ("id", "请输入编号")]


def test_texts_of_several_lines():
    entries, _ = read('name,text\r\na,"您好\r\n""请""稍候"\r\nb,再见\r\n')
    assert [(entry.row, entry.text) for entry in entries] == [(2, '您好\n"请"稍候'), (3, "再见")]
    assert pairs("a: 您好\n  请稍候,谢谢\n  好,好\nb: 再见") == [
        ("a", "您好 请稍候,谢谢 好,好"),
        ("b", "再见"),
    ]


def test_an_exponent_is_read_only_if_it_keeps_every_digit():
    values = read("name,text,sum,phone\na,您好,1.2345E+03,1.38E+10")[0][0].values
    assert values["sum"] == "1234.5"
    assert isinstance(values["phone"], Spoiled)


def test_what_is_guessed_or_left_unread_is_told():
    assert read("清单\na,您好,备注\n")[1] == [
        "list, row 1: skipped as a title",
        "list: only columns 1 and 2 were read; others need a header",
    ]
    assert "row 1: skipped" in read("a,您好\nname,text\nb,再见")[1][0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "holds no prompts"),
        ("name,text\n", "holds no prompts"),
        ("您好\n再见\n", "one column"),
        ('name,text\na,"您好\nb,再见\n', "row 2: a quotation mark"),
        ('name,text\na,"您好\nb,"再见"\n', "row 2: a quotation mark"),
        ("name,text,text\na,您好,再见\n", "two columns are headed text"),
        ("text,amount,speed\n您好,1,50\n", "no column is headed name"),
        ("<html><table>", "is HTML"),
        ("PK\x03\x04", "damaged"),
        ("\xd0\xcf\x11\xe0", "save it as plain .xlsx or CSV"),
    ],
)
def test_unusable_lists(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, "latin-1" if text.startswith("\xd0") else "utf-8")


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (1, "000", "001"),
        (1234, "000", "1234"),
        (7, '"menu_"00', "menu_07"),
        (13800138000.0, "General", "13800138000"),
        (13800138000, "0.00E+00", "13800138000"),
        (1055501234, r"000\-00000000", "010-55501234"),
        (0.1 + 0.2, "General", "0.3"),
        (1234.565, "#,##0.00_ ;[Red]-#,##0.00", "1234.57"),
        (-12.5, "[$¥-804]#,##0.00", "-¥12.50"),
        (12, "0.##", "12"),
        (0.125, "0.0%", "12.5%"),
        (datetime.datetime(2027, 3, 5), "mm-dd-yy", "2027-03-05"),
        (datetime.datetime(2027, 3, 5), 'm"月"d"日"', "03-05"),
        (datetime.datetime(2027, 3, 5, 9, 30), "yyyy/m/d h:mm", "2027-03-05 9:30"),
        (datetime.time(14, 5), "h:mm", "14:05"),
        ("您好_x000D_\n再见", "@", "您好\n再见"),
    ],
)
def test_cells_read_as_shown(value, number_format, text):
    assert shown(value, number_format) == text


def test_a_workbook_as_people_keep_it():
    book = book_of(["名称", "文本"], ["old", "旧的"])
    book.active.sheet_state = "hidden"
    book.create_sheet("空")
    sheet = book.create_sheet("清单")
    book.active = sheet
    for row in [
        ["语音清单"],
        ["音色", "名称", "文本"],
        ["主菜单"],
        ["K1", 1, PAIRS[0][1]],
        [None, *PAIRS[1]],
    ]:
        sheet.append(row)
    for cells in "A1:C1", "A3:C3", "A4:A5":
        sheet.merge_cells(cells)
    sheet["B4"].number_format = "000"
    assert pairs(book) == PAIRS
    assert [(entry.row, entry.voice) for entry in read(book)[0]] == [(4, "K1"), (5, "K1")]
    assert pairs(book, sheet="1") == pairs(book, sheet="sheet") == [("old", "旧的")]
    with pytest.raises(InputError, match="it has Sheet, 空, 清单"):
        read(book, sheet="4")


def test_formulas_give_their_saved_results_and_lost_cells_are_marked():
    book_of(["name", "text", "n"], ["a", "=A1", 10**17], ["b", "=A2", "#N/A"]).save("plain")
    with zipfile.ZipFile("plain") as plain, zipfile.ZipFile("list", "w") as saved:
        for name in plain.namelist():
            xml = plain.read(name).decode().replace("<v />", "<v></v>").replace("<v/>", "<v></v>")
            saved.writestr(name, xml.replace('"B2"><f>A1</f><v>', '"B2" t="str"><f>A1</f><v>您好'))
    first, second = read_list("list", None, None, [])
    assert first.text == "您好"
    assert all(isinstance(cell, Spoiled) for cell in (second.text, first.values["n"], second.values["n"]))


def test_a_workbook_that_unpacks_too_far():
    with zipfile.ZipFile("list", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("sheet", bytes(WORKBOOK_MEGABYTES * 10**6 + 1))
    with pytest.raises(InputError, match="unpacks to over 50 MB"):
        read_list("list", None, None, [])


@pytest.mark.parametrize("typed", ["menu/v1.2", "menu\\v1.2.WAV", "./menu//v1.2.ulaw", "\ufeffmenu / v1.2"])
def test_names_are_cleaned(typed):
    assert clean_name(typed) == "menu/v1.2"


@pytest.mark.parametrize("typed", ["", ".wav", "/a", "..\\a", "a/../../b", "C:a", "a/", "a\nb", "长" * 90])
def test_unfit_names(typed):
    with pytest.raises(InputError):
        clean_name(typed)
