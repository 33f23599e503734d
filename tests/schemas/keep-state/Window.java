class Window {
    int a, b, c, d, e, f, g, h, i, j, k, l;
    int bufferStart, restart, bufferEnd;

    void move(int start, int end) {
        a = b + c + d + e + f + g + h + i + j + k + l;
        bufferEnd = 2 * end;
    }
}
