"""AsciiDoc, reStructuredText, LaTeX and Android's strings: the prose, and none of the markup."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from samples.files import blocks_of, notes_on

ASCIIDOC = """= The Light
:keeper: Mina
// A comment.

////
The original.
////
[[start]]
== Starting

{keeper} lights *the* _lamp_ with `a_b_c` and
https://example.org[a match].footnote:[Dry ones.] See <<start,above>>.

image::lamp.png[A lamp]

NOTE: It is hot.

* One
* Two

Wick:: The part that burns.

[source,sh]
----
light --now

// kept
----

|===
|Oil |Gas
|===
"""
RST = """.. _start:

=========
The Light
=========

.. A comment,
   in two lines.

Mina lights **the** ``a*b*c`` with :func:`~strike` and
`a match <https://example.org>`_ [#]_. Run this::

    light --now

.. note:: It is
   hot.

.. code-block:: sh
   :linenos:

   ls -l

.. toctree::

   more

- One
- Two

Wick
   The part that burns.

+-----+-----+
| Oil | Gas |
| can |     |
+-----+-----+

.. [#] Dry ones.
"""
LATEX = r"""\documentclass{article}
\newcommand{\keeper}{Mina}
\begin{document}
\section*{The \emph{Light}}\label{sec:start}
% A comment.
Mina lights 50\% of the caf\'e~lamps\footnote{Dry \textbf{ones}.} --- see \cite[p.~3]{a}
and \href{https://example.org/%20}{this} or \verb|a%b|. % Another.

\begin{itemize}
\item One $x^2$
\item[Wick] ``Two''
\end{itemize}
\begin{verbatim}
light % now
\end{verbatim}
\iffalse Old text. \fi
\begin{tabular}{ll}
Oil & Gas \\
\end{tabular}
\input{more}
\end{document}
"""


def test_asciidoc(tmp_path):
    assert blocks_of(tmp_path / "a.adoc", ASCIIDOC) == [
        *("The Light", "Starting", "Mina lights the lamp with a_b_c and a match. See above.", "It is hot."),
        *("One", "Two", "Wick", "The part that burns.", "`light --now\n// kept`", "Oil", "Gas", "Dry ones."),
    ]


def test_restructured_text(tmp_path):
    assert blocks_of(tmp_path / "a.rst", RST) == [
        *("The Light", "Mina lights the a*b*c with strike and a match. Run this:", "`light --now`"),
        *(
            "It is hot.",
            "`ls -l`",
            "One",
            "Two",
            "Wick",
            "The part that burns.",
            "Oil can",
            "Gas",
            "Dry ones.",
        ),
    ]


def test_latex(tmp_path):
    assert blocks_of(tmp_path / "a.tex", LATEX) == [
        *("The Light", "Mina lights 50% of the café lamps — see and this or a%b."),
        *("One x^2", "Wick", "“Two”", "`light % now`", "Oil", "Gas", "Dry ones."),
    ]
    assert notes_on(tmp_path / "a.tex", LATEX) == [
        "Files that LaTeX would include, not read (give their folder): 1 in a.tex"
    ]


def test_android_strings(tmp_path):
    resources = r"""<resources><string name="b">Don\'t <b>go</b>\u2026</string>
    <string name="id" translatable="false">x</string><string name="c">@string/b</string>
    <string-array name="a"><item>"One"</item><item>Two</item></string-array></resources>"""
    assert blocks_of(tmp_path / "strings.xml", resources) == ["One", "Two", "Don't go…"]


SCRAPS = [
    *"\n \\{}[]$%`*_|<>:.+-=#&",
    "\n\n",
    "word",
    "::",
    "----",
    "////",
    ".. ",
    "\\begin{verbatim}",
    "\\footnote",
    "<Aa ",
    "{/*",
    "|===",
    "+---+",
]


@pytest.mark.parametrize("name", ["a.adoc", "a.rst", "a.tex", "a.md"])
@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from(SCRAPS), max_size=20).map("".join))
def test_broken_markup_spoils_nothing_before_it(tmp_path_factory, name, scraps):
    assert blocks_of(tmp_path_factory.getbasetemp() / name, f"First.\n\n{scraps}")[0] == "First."
