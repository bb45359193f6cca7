"""A reader of lz-string's base-64 form, to see what a SudokuPad link holds."""

from itertools import islice
from string import ascii_lowercase, ascii_uppercase, digits

ALPHABET = ascii_uppercase + ascii_lowercase + digits + "+/"
NEW_CHARACTER, NEW_WIDE_CHARACTER, END = 0, 1, 2


def decompress(letters):
    bits = iter("".join(f"{ALPHABET.index(letter):06b}" for letter in letters))

    def read(width):
        return int("".join(islice(bits, width))[::-1], 2)

    table = dict.fromkeys([NEW_CHARACTER, NEW_WIDE_CHARACTER, END])
    text = ""
    last = ""
    while (code := read(len(table).bit_length())) != END:
        if code == NEW_CHARACTER:
            code = len(table)
            table[code] = chr(read(8))
        phrase = table.get(code) or last + last[0]
        if last:
            table[len(table)] = last + phrase[0]
        text += phrase
        last = phrase
    return text
