package jelixir.tester;

import jelixir.frameworks.Selection;

/** A test as the engine describes it, with the limits of one run. Each is its own key in a map. */
final class Subject {
    private final String entry;
    private final Selection selection;
    private final String name;
    private Limits limits;

    Subject(String entry, Selection selection, String name) {
        this.entry = entry;
        this.selection = selection;
        this.name = name;
    }

    String entry() {
        return entry;
    }

    Selection selection() {
        return selection;
    }

    String name() {
        return name;
    }

    Limits limits() {
        return limits;
    }

    void limit(Limits next) {
        limits = next;
    }
}
