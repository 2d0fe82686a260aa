"""The Symbol font, which draws Greek letters and mathematical signs in the places of other characters."""

_SIGNS = {
    0x22: "∀#∃%&∋()∗+,−",
    0x40: "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    0xA0: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑",
    0xF1: "〉∫",
}
_BY_BYTE = {code: chr(code) for code in range(0x20, 0x7F)} | {
    code: sign for first, signs in _SIGNS.items() for code, sign in enumerate(signs, first)
}
# Word keeps such characters in the private use area.
_TRANSLATION = _BY_BYTE | {0xF000 + code: sign for code, sign in _BY_BYTE.items()}


def from_symbol_font(text: str) -> str:
    return text.translate(_TRANSLATION)
