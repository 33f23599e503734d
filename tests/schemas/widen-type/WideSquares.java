class WideSquares {
    double squares(int side) {
        int total = 0;
        int edge = side;
        total += edge * edge;
        return total;
    }
}
