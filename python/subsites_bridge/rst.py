"""reStructuredText to HTML and metadata."""
import os
import urllib.request

import docutils
from docutils import core, languages, nodes, utils
from docutils.parsers.rst import languages as parser_languages
from docutils.parsers.rst import roles
from docutils.readers import standalone
from docutils.writers import html4css1

from .rst_markup import Translator, pygments, register

register()
NEVER = 5


class Reader(standalone.Reader):
    """Keeps the document's problems for Node to report, so that they are neither printed nor put on the page."""

    def __init__(self):
        super().__init__()
        self.messages = []

    def new_document(self):
        document = super().new_document()
        document.reporter.attach_observer(self.messages.append)
        return document


def is_known_language(code):
    try:
        # Older versions answer with English for a language that they lack.
        return languages.get_language(code) is not None and parser_languages.get_language(code) is not None
    except ImportError:
        return False


def is_standard_include(path):
    return os.path.abspath(path).startswith(os.path.dirname(docutils.__file__) + os.sep)


class NoNetwork:
    """Stands in for urllib's opener, which the :url: option of raw and csv-table would use."""

    def open(self, *_args, **_keywords):
        raise OSError("a build does not use the network; save the file and use :file:")


def convert(codec, text, file, language_codes, settings, code_options, formatted):
    dependencies = utils.DependencyList()
    overrides = {
        "initial_header_level": 2,
        "syntax_highlight": "short" if pygments else "none",
        "input_encoding": "utf-8-sig",
        "language_code": next(filter(is_known_language, language_codes), "en"),
        "halt_level": NEVER,
        **settings,
        "report_level": NEVER,
        "traceback": True,
        "embed_stylesheet": False,
        "record_dependencies": dependencies,
        "code_block_options": code_options,
        # A docutils.conf in somebody's home folder must not change the site.
        "_disable_config": True,
    }
    reader, writer = Reader(), html4css1.Writer()
    writer.translator_class = Translator
    # Docutils keeps a role that one document defines for all later ones, which a cache could not reproduce.
    known_roles = dict(roles._roles)
    urllib.request.install_opener(NoNetwork())
    try:
        parts = core.publish_parts(text, source_path=file, reader=reader, writer=writer, settings_overrides=overrides)
    finally:
        urllib.request.install_opener(None)
        roles._roles.clear()
        roles._roles.update(known_roles)

    document = writer.document
    fields = dict(docinfo(document))
    threshold = settings.get("report_level")
    threshold = threshold if isinstance(threshold, int) else 2
    libraries = [module.__file__ for module in (docutils, pygments) if module]
    return {
        "html": parts["body"],
        "titleHtml": parts["title"],
        "titleText": document[0].astext() if parts["title"] else "",
        "metadata": {name: plain_value(name, body) for name, body in fields.items()},
        "fields": {name: inner_html(body, document) for name, body in fields.items() if name in formatted},
        "messages": [describe(message, file) for message in reader.messages if message["level"] >= threshold],
        "isHighlighted": pygments is not None,
        "isComplete": not any(lacks_file(message) for message in reader.messages),
        "included": [os.path.abspath(path) for path in dependencies.list if not is_standard_include(path)],
        # A library's __init__.py holds its version.
        "dependencies": [os.path.abspath(path) for path in dependencies.list + libraries],
    }


def docinfo(document):
    for block in document.children:
        for item in block.children if isinstance(block, nodes.docinfo) else ():
            if isinstance(item, nodes.field):
                yield item[0].astext().lower(), item[1]
            else:
                yield item.tagname, item


def plain_value(name, body):
    if isinstance(body, nodes.authors):
        return [author.astext() for author in body.children]
    if name in ("tags", "authors") and len(body) == 1 and isinstance(body[0], nodes.bullet_list):
        return [item.astext() for item in body[0].children]
    return body.astext()


def inner_html(body, document):
    translator = Translator(document)
    translator.compact_p = None
    for child in body.children:
        child.walkabout(translator)
    return "".join(translator.body)


def lacks_file(message):
    return message["level"] >= 4 or "No such file" in message.astext()


def describe(message, file):
    source = message.get("source") or file
    return {
        "file": os.path.abspath(source) if os.path.isfile(source) else file,
        "line": message.get("line"),
        "message": " ".join(message[0].astext().split()),
    }
