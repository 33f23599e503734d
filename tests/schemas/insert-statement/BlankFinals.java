class BlankFinals {
    private final int size;
    private final int[] cells;
    private boolean closed;

    BlankFinals(int wanted) {
        this.size = wanted;
        this.cells = new int[wanted];
        closed = false;
    }

    void clear() {
        if (closed) {
            return;
        }
        java.util.Objects.requireNonNull(this.cells);
        this.cells[0] = this.size;
    }
}
