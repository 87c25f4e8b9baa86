"""A visitor's decks: the one in use, and those that opening another has set aside."""

import secrets

from kconn.player.deck.slides import Deck, Slide

_EMPTY = Deck()


class Shelf:
    """Each deck has a key, under which the browser stores it. Only `discard` ever drops one."""

    def __init__(self) -> None:
        self.decks: dict[str, Deck] = {}
        self.deleted: list[tuple[int, Slide]] = []  # from the deck in use, each with its place
        self.start_another()

    @property
    def deck(self) -> Deck:
        return self.decks.get(self.key, _EMPTY)

    def change(self, deck: Deck) -> None:
        self.decks[self.key] = deck

    def delete(self, number: int) -> None:
        self.deleted += [(number, slide) for slide in self.deck.slides[number : number + 1]]
        self.change(self.deck.spliced(number, 1))

    def undelete(self) -> None:
        """Put the slide that was deleted last back in its place. Other changes stay."""
        if self.deleted:
            number, slide = self.deleted[-1]
            self.change(self.deck.spliced(number, 0, slide))
            self.deleted.pop()

    def use(self, key: str) -> None:
        self.key, self.deleted = key, []

    def start_another(self) -> None:
        self.use(secrets.token_hex(6))

    def discard(self) -> None:
        self.decks.pop(self.key, None)
        self.start_another()

    def open(self, deck: Deck) -> Deck | None:
        """Use this deck. Return the one that it has set aside, if any."""
        old = self.deck
        twin = next((key for key in self.decks if self.decks[key].text == deck.text), None)
        self.use(twin or secrets.token_hex(6))
        self.decks.setdefault(self.key, deck)
        return old if old.slides and old.text != deck.text else None

    def restore(self, stored: dict[str, Deck], reloaded: bool) -> Deck | None:
        """Take the browser's decks, of which the last was in use. One that has been opened since
        comes first, unless the tab was only `reloaded`. Return the one set aside, if any."""
        if not stored:
            return None
        opened = self.decks.pop(self.key, _EMPTY)
        self.decks |= stored
        self.use(list(stored)[-1])
        return self.open(opened) if opened.slides and not reloaded else None
