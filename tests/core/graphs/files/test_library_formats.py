"""DOT, TGF, Excel workbooks and zip archives."""

import gzip
import io
import zipfile

import networkx as nx
import openpyxl
import pytest

from matching_core._graphs.files import limits

PATH = "p-q q-r"


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("text", "sketch", "warning"),
    [
        ("/* hi */ strict graph G { p -- q -- r; z }", PATH + " z", ""),
        ("digraph { node [shape=box]; edge [color=red]; rankdir=LR; p -> q }", "p-q", "directions"),
        ('graph { "Le Mans":n -- "a:b"; "a:b" -- r:w:s; "node" }', "Le Mans-a:b a:b-r node", ""),
        ("graph { q -- {p r} }", PATH, ""),
        ("graph { a -- {b -- c} -- d }", "a-b a-c b-c b-d c-d", ""),
        ("graph { subgraph cluster_0 { p -- q; {rank=same; z} } q -- r }", PATH + " z", ""),
        ('graph { 1 [label="p"]; 2 [label="\\N"]; 3 [label=<<b>r</b>>]; 1 -- 2 }', "2-p 3", ""),
        ("graph { p -- q } graph { r }", "p-q", "first of 2"),
        ("1 Le Mans\n2 Oslo\n3\n#\n1 2 by air\n", "Le Mans-Oslo 3", ""),
        ("p\nq\nr\n#\np q\nq r\n", PATH, ""),
        ("1 2\n#\n2 3\n", "1-2 2-3", ""),
    ],
)
def test_read_by_content_alone(read, text, sketch, warning):
    read(text).check(sketch, warning)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a", "graph {\np -- q;\nq -- ", "the DOT is truncated"),
        ("a", "graph { p -- q }\nq -- r\n", "line 2"),
        ("a", "graph " + "{" * 30 + "p" + "}" * 30, "nested deeper"),
        ("a", "1 p\n2 q\n#\n1 3\n", "line 4: an edge ends at '3'"),
        ("a.tgf", "1 p\n2 q\n", "truncated"),
    ],
)
def test_damaged_files_are_refused_and_nothing_is_printed(refusal, name, text, message, capsys):
    assert message in refusal(text, name)
    assert capsys.readouterr() == ("", "")


def test_dot_keeps_graphviz_positions(read):
    G = read('graph { p [pos="1,2!"]; q [pos="3,4"]; p -- q [pos="1,2 3,4"] }').G
    assert dict(G.nodes(data="pos")) == {"p": (1, 2), "q": (3, 4)}


@pytest.mark.parametrize(
    ("rows", "sketch", "warning"),
    [
        ([["Source", "Target", "Weight"], [1, 2.0, 0.5], [2, 3]], "1-2 2-3", ""),
        ([["Pairs"], [], [None, "from", "to"], [None, "Lee, A", "q"]], "Lee, A-q", "title"),
        ([[None, "p", "q", "r"], ["p", None, 1], ["q", True, None, "x"], ["r", 0, 1]], PATH, ""),
        ([["from;to"], ["p;q"], ["q;r"]], PATH, ""),
    ],
)
def test_a_sheet_is_read_as_a_csv_is(read, rows, sketch, warning):
    read(workbook(Data=rows), "a.xlsx").check(sketch, warning)


def test_sheets_are_chosen_by_their_header_or_by_index(read, refusal):
    book = workbook(Other=[["x", "y"]], Edges=[["Source", "Target"], ["p", "q"]])
    read(book).check("p-q", "read the sheet 'Edges' (index= chooses: 0 is 'Other', 1 is 'Edges')")
    read(book, index=0).check("x-y")
    assert "past the end" in refusal(book, index=2)
    assert "line 3" in refusal(workbook(A=[["p", "q", 1], [], [None, "q", 1]]))
    assert "empty" in refusal(workbook())
    assert "workbook is damaged" in refusal(zipped({"xl/workbook.xml": "<a"}))


def test_a_zip_gives_its_one_graph_file(read):
    clutter = {"data/": "", "README.txt": "Hi", "__MACOSX/._a.csv": "x", "data/.DS_Store": "x"}
    read(zipped(clutter | {"data/a.adjlist": "q p r\n"})).check(PATH)
    read(zipped({"a.txt.gz": gzip.compress(b"p q\nq r\n")})).check(PATH)
    read(zipped({"a.xlsx": workbook(A=[["p", "q"]])})).check("p-q")
    gml = "\n".join(nx.generate_gml(nx.path_graph("pqr")))
    read(zipped({"club.txt": "About the club", "club.gml": gml})).check(PATH)


def test_other_zips_are_refused(read, refusal, monkeypatch):
    two = zipped({"nodes.csv": "p\nq\n", "edges.csv": "p,q\n"})
    assert "index=: 0 is 'edges.csv', 1 is 'nodes.csv'" in refusal(two)
    read(two, index=0).check("p-q")
    assert "no graph file" in refusal(zipped({"README.md": "Hi"}))
    assert "damaged" in refusal(two[:-30])
    assert "inside another" in refusal(zipped({"a.zip": two}))
    assert "no .xlsx workbook" in refusal(zipped({"mimetype": "x", "content.xml": "<a/>"}))
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    assert "once unpacked" in refusal(zipped({"a.txt": "1 2\n" * 300}))
