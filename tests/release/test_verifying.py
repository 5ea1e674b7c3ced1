import re
import zipfile

import pytest

CHANGES = {
    "data/site/index.html": b"Other",
    "data/sources/doc.xml": None,
    "data/site/new.txt": b"New",
    "bag-info.txt": b"Other",
}
NAMED = {
    "data/site/index.html": "file-changed",
    "data/sources/doc.xml": "file-missing",
    "data/site/new.txt": "file-added",
    "bag-info.txt": "file-changed",
}


def named(said):
    return dict(re.findall(r"(?m)^(.*?): error: .*\[(.*)\]$", said))


def test_the_zip_its_bag_and_the_folder_around_that_pass(frozen, unpack, run):
    bag = unpack(frozen)
    for path in (frozen, bag, bag.parent):
        assert "is as it was frozen: Log 1.0" in run("verify", path)


def test_each_difference_is_named_packed_or_not(rezip, unpack, run):
    changed = rezip(CHANGES)
    assert named(run("verify", changed, status=1)) == NAMED
    assert named(run("verify", unpack(changed), status=1)) == NAMED


def test_a_flipped_bit_names_its_file(frozen, run, tmp_path):
    with zipfile.ZipFile(frozen) as zipped:
        entry = next(each for each in zipped.infolist() if each.filename.endswith("edition.css"))
    data = bytearray(frozen.read_bytes())
    data[entry.header_offset + 500] ^= 1
    (tmp_path / "a.zip").write_bytes(data)
    said = run("verify", tmp_path / "a.zip", status=1)
    assert named(said) == {"data/site/assets/edition.css": "file-changed"}


def test_a_file_beside_the_bag_is_added(rezip, run):
    with zipfile.ZipFile(path := rezip({}), "a") as zipped:
        zipped.writestr("stray.txt", "")
    assert named(run("verify", path, status=1)) == {"stray.txt": "file-added"}


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"data/metadata/frozen.json": b'{"format": 2}'}, "archive-format"),
        ({"data/metadata/frozen.json": b"[]"}, "file-changed"),
        ({"manifest-sha256.txt": None}, "archive-damaged"),
        ({"tagmanifest-sha256.txt": b""}, "archive-damaged"),
        ({"tagmanifest-sha256.txt": None, "data/metadata/frozen.json": None}, "not-frozen"),
    ],
)
def test_a_bag_that_cannot_vouch_for_itself_fails(rezip, run, changes, code):
    assert list(named(run("verify", rezip(changes), status=1)).values()) == [code]


@pytest.mark.parametrize("length", [0, 5000, -10])
def test_a_download_that_broke_off_fails(frozen, run, tmp_path, length):
    (tmp_path / "a.zip").write_bytes(frozen.read_bytes()[:length])
    assert "[not-frozen]" in run("verify", tmp_path / "a.zip", status=1)
