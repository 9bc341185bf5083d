"""A written page as a tree of elements, to ask what a reader would find in it."""

from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

NEVER_CLOSED = {"meta", "link", "img"}


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, {name: text or "" for name, text in attrs})
        if tag in NEVER_CLOSED:
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag, f"</{tag}> closes another element"

    def handle_data(self, data):
        self.tree.data(data)


def parsed(file):
    parser = _Parser()
    parser.feed(file.read_text(encoding="utf-8"))
    return parser.tree.close()


def text(element):
    return " ".join("".join(element.itertext()).split())


def texts(element, path):
    return [text(each) for each in element.iterfind(path)]


def section(page, name):
    [only] = page.iterfind(f".//section[@id='{name}']")
    return only
