"""Readers of the five real sets. Each yields (user, resource, tag) as text."""

import csv
import io
import re
import unicodedata
import zipfile
from xml.etree import ElementTree

import numpy as np

KINDS = ["user", "resource", "tag"]


def rows(text, **dialect):
    """The rows of a table, without its header."""
    return list(csv.reader(io.StringIO(text), **dialect))[1:]


def member(path, name):
    with zipfile.ZipFile(path) as archive:
        [found] = [each for each in archive.namelist() if each.split("/")[-1] == name]
        return archive.read(found).decode("utf-8")


def question(owner, post, tags):
    """A question's owner is taken to have given its tags, which are written <a><b>."""
    return [(owner, post, tag) for tag in re.findall("<([^>]+)>", tags)]


def lastfm(path):
    return (row[:3] for row in rows(member(path, "user_taggedartists.dat"), delimiter="\t"))


def movielens(path):
    return (row[:3] for row in rows(member(path, "tags.csv")))


def stack_overflow(path):
    for post, _, _, _, owner, tags, *_ in rows(path.read_text("utf-8")):
        yield from question(owner, post, tags)


def stack_exchange(path):
    for row in ElementTree.parse(path).getroot():
        if row.get("PostTypeId") == "1":
            yield from question(row.get("OwnerUserId", ""), row.get("Id"), row.get("Tags", ""))


def sciencewise(path):
    return rows(path.read_text("utf-8"))


READERS = {
    "hetrec2011-lastfm-2k.zip": lastfm,
    "ml-latest-small.zip": movielens,
    "stackoverflow/QueryResults.csv": stack_overflow,
    "stackexchange-beer/Posts.xml": stack_exchange,
    "sciencewise/bookmarks.csv": sciencewise,
}


def read_columns(folder, name):
    """For each kind, the number of its vertex in each distinct tagging."""
    triples = {
        tuple(unicodedata.normalize("NFC", key.strip()) for key in (user, resource, tag.lower()))
        for user, resource, tag in READERS[name](folder / name)
    }
    keys = zip(*sorted(triple for triple in triples if all(triple)))
    return {kind: np.unique(each, return_inverse=True)[1] for kind, each in zip(KINDS, keys)}
